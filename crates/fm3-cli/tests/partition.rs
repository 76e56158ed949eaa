//! `fm3 partition`, as a user runs it.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::assert::Assert;

const TRIANGLES: &str = "graph { a -- b -- c -- a; c -- d; d -- e -- f -- d }";

fn partition(folder: &Path, flags: &str, graph: &str) -> Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(folder).args(["partition", "-"]).args(flags.split(' '));
    command.write_stdin(graph).assert()
}

/// Which nodes share the first one's part, as `x`, and the report.
fn halves(flags: &str, graph: &str) -> (String, String) {
    let run = partition(Path::new("."), &format!("--parts 2 {flags}"), graph).success();
    let [parts, report] = [&run.get_output().stdout, &run.get_output().stderr]
        .map(|bytes| String::from_utf8(bytes.clone()).unwrap());
    assert!(parts.lines().all(|part| part == "0" || part == "1"));
    (parts.lines().map(|part| if parts.starts_with(part) { 'x' } else { '.' }).collect(), report)
}

#[test]
fn every_method_cuts_the_bridge_of_a_graph_without_positions() {
    for method in ["spectral", "geometric", "coordinate", "inertial"] {
        let (parts, report) = halves(&format!("--method {method}"), TRIANGLES);
        assert_eq!((&*parts, &*report), ("xxx...", "cut: 1\nbalance: 1.0000\n"), "{method}");
    }
}

#[test]
fn the_positions_in_the_file_decide_an_unrefined_cut() {
    let folded = r#"graph { a [pos="0,0"]; b [pos="90,0"]; c [pos="90,9"]; d [pos="0,9"];
        a -- b -- c -- d }"#;
    assert_eq!(halves("--method inertial --no-refine", folded).0, "x..x");
    assert_eq!(halves("--method inertial", folded).0, "xx..");
}

#[test]
fn z_counts_in_the_graph_and_in_a_table_of_any_order() {
    let tall = r#"graph { a [pos="0,0,0"]; b [pos="1,0,90"]; c [pos="8,0,91"]; d [pos="9,0,1"] }"#;
    assert_eq!(halves("--method coordinate --no-refine", tall).0, "x..x");

    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("at.csv");
    let flags = format!("--method inertial --no-refine --positions {}", table.display());
    let path = "graph { a -- b -- c -- d }";
    let write = |last: &str| {
        fs::write(&table, format!("id,x,y,z\nb,1,0,90\na,0,0,0\nc,8,0,91\nd,9,0,{last}\n"))
            .unwrap();
    };
    write("1");
    assert_eq!(halves(&flags, path), ("x..x".into(), "cut: 2\nbalance: 1.0000\n".into()));
    write("");
    let (parts, report) = halves(&flags, path);
    assert!(parts == "xx.." && report.contains("only 3 of 4 nodes have a z"), "{report}");
    write("high");
    let run = partition(folder.path(), &format!("--parts 2 {flags}"), path).code(1);
    let message = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(message.contains("at.csv: node \"d\" has z \"high\""), "{message}");
}

#[test]
fn metis_weights_count_unasked_and_others_when_named() {
    let path = "4 3 011\n3 2 7\n1 1 7 3 1\n1 2 1 4 1\n1 3 1\n";
    assert_eq!(halves("--from metis", path), ("x...".into(), "cut: 7\nbalance: 1.0000\n".into()));
    let ring = "graph { a [load=3]; a -- b [cost=9]; b -- c [cost=0.1]; c -- d; d -- a }";
    assert_eq!(
        halves("--weight cost", ring),
        ("xx..".into(), "cut: 1.1\nbalance: 1.0000\n".into())
    );
    assert_eq!(halves("--node-weight load", ring).0, "x...");
}

#[test]
fn a_limit_that_cannot_be_met_gets_a_warning() {
    let (_, report) = halves("--node-weight load", "graph { a [load=9]; a -- b }");
    assert!(report.contains("warning: a part is 80.0% above"), "{report}");
}

#[test]
fn one_run_writes_parts_a_picture_and_a_separator() {
    let folder = tempfile::tempdir().unwrap();
    let flags = "--parts 2 -o a.part.2 -o a.csv -o a.svg --separator between";
    partition(folder.path(), flags, TRIANGLES).success().stdout("");
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(text("a.part.2").lines().count(), 6);
    assert_eq!(text("a.csv"), text("a.part.2"));
    assert!(text("a.svg").contains(">part</text>"));
    assert!(["001000", "000100"].contains(&&*text("between").replace('\n', "")));
}

#[test]
fn a_pdf_can_be_asked_for_by_name() {
    let folder = tempfile::tempdir().unwrap();
    partition(folder.path(), "--parts 2 --to pdf -o a", TRIANGLES).success();
    assert!(fs::read(folder.path().join("a")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn a_wrong_request_gets_one_line_and_no_file() {
    for (flags, cause) in [
        ("--parts 0", "at least 1"),
        ("--parts 3", "more parts (3) than there are nodes (2)"),
        ("--parts 2 --imbalance nan", "imbalance"),
        ("--parts 2 --imbalance -0.1", "error: the imbalance is -0.1"),
        ("--parts 2 --node-weight mass", "node \"b\" has mass \"1e200\""),
        ("--parts 2 --separator a.part", "a file of its own"),
        ("--parts 2 --weight cost", "no edge has the attribute"),
        ("--parts 2 --node-weight size", "no node has the attribute"),
        ("--parts 2 --node-weight load", "node \"a\" has load \"-1\""),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let flags = format!("{flags} -o a.part");
        let run =
            partition(folder.path(), &flags, "graph { a [load=-1]; b [mass=\"1e200\"]; a -- b }")
                .code(1);
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
