//! `fm3 layout`, as a user runs it.

use std::fs;
use std::process::Output;

use assert_cmd::Command;
use tempfile::TempDir;

fn run(folder: &TempDir, flags: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command
        .current_dir(folder)
        .args(["layout", "-"])
        .args(flags.split_whitespace())
        .write_stdin(input)
        .output()
        .unwrap()
}

fn positions(output: &Output) -> Vec<[f64; 2]> {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = str::from_utf8(&output.stdout).unwrap();
    let point =
        |line: &str| [1, 2].map(|column| line.split(',').nth(column).unwrap().parse().unwrap());
    text.strip_prefix("id,x,y\n").unwrap().lines().map(point).collect()
}

fn lay_out(flags: &str, input: &str) -> Vec<[f64; 2]> {
    positions(&run(&TempDir::new().unwrap(), flags, input))
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn the_program_gives_the_positions_of_the_library() {
    let graph = "sierpinski:4".parse::<fm3::Family>().unwrap().generate(1);
    let rows = graph.nodes().map(|node| {
        graph.neighbours(node).iter().map(|v| format!("{} ", v + 1)).collect::<String>() + "\n"
    });
    let metis =
        format!("{} {}\n{}", graph.node_count(), graph.edge_count(), rows.collect::<String>());
    for &preset in fm3::Preset::ALL {
        let mut options = fm3::Options::default();
        (options.preset, options.seed) = (preset, 7);
        let flags = format!("--from metis --seed 7 --threads 3 --preset {preset}");
        assert_eq!(lay_out(&flags, &metis), fm3::layout(&graph, &options).unwrap().positions());
    }
}

#[test]
fn lengths_come_from_dot_in_inches_or_from_an_attribute_in_points() {
    for (flags, input) in [
        ("", "graph { a -- b [len=2]; b -- c }"),
        ("--length km", "source,target,km\na,b,144\nb,c,72\n"),
    ] {
        let [a, b, c] = lay_out(flags, input)[..] else { panic!() };
        assert!((distance(a, b) - 144.0).abs() < 7.0 && (distance(b, c) - 72.0).abs() < 4.0);
    }
}

#[test]
fn weights_shorten_edges() {
    let [a, b, c] = lay_out("--weight w", "source,target,w\na,b,27\nb,c,1\n")[..] else { panic!() };
    assert!(distance(a, b) < 0.6 * distance(b, c));
}

#[test]
fn pins_come_from_the_file_and_from_init() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("start.csv"), "id,x,y,pin\nc,-1e-7,300.125,1\nd,5,5,0\n").unwrap();
    let drawn = positions(&run(
        &folder,
        "--init start.csv",
        r#"graph { a [pos="0.1,0.7!"]; a -- b; c -- d -- e }"#,
    ));
    assert_eq!([drawn[0], drawn[2]], [[0.1 * 72.0, 0.7 * 72.0], [-1e-7, 300.125]]);
}

#[test]
fn labels_get_room_and_overlapping_pins_get_a_warning() {
    let leaves: String =
        (0..40).map(|leaf| format!("hub -- \"a rather long label {leaf}\";")).collect();
    let drawn = lay_out("--remove-overlaps", &format!("graph {{ {leaves} }}"));
    for (index, a) in drawn.iter().enumerate().skip(1) {
        assert!(
            drawn[1..index]
                .iter()
                .all(|b| (a[0] - b[0]).abs() > 100.0 || (a[1] - b[1]).abs() > 14.0)
        );
    }
    let output = run(
        &TempDir::new().unwrap(),
        "--remove-overlaps",
        r#"graph { a [pos="0,0!"]; b [pos="1,1!"] }"#,
    );
    assert_eq!(positions(&output), [[0.0, 0.0], [1.0, 1.0]]);
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("warning: 2 pinned nodes overlap"));
}

#[test]
fn timings_go_to_stderr() {
    let output = run(&TempDir::new().unwrap(), "--timings", "1 2\n");
    let phases = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(
        phases.lines().map(|line| line.split_once(": ").unwrap().0).collect::<Vec<_>>(),
        ["read", "layout", "write"]
    );
    assert_eq!(positions(&output), [[0.0, 0.0], [72.0, 0.0]]);
}

#[test]
fn a_bad_request_gets_one_line_and_leaves_the_old_file() {
    for (flags, input, cause) in [
        ("-o b.xyz", "graph { a }", "xyz"),
        ("-o missing/b.csv", "graph { a }", "missing"),
        ("", "graph {\n a -- \n", "standard input:"),
        ("--length km", "source,target,km\na,b,1\nb,c,-2\n", "\"b\""),
        ("--weight km", "source,target,km\na,b,far\n", "far"),
        ("--edge-length 0", "graph { a }", "edge length"),
        ("--init nowhere.csv", "graph { a }", "nowhere.csv"),
    ] {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("a.csv"), "old").unwrap();
        let output = run(&folder, &format!("-o a.csv {flags}"), input);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && message.contains(cause) && message.lines().count() == 1,
            "{message}"
        );
        assert_eq!(fs::read_to_string(folder.path().join("a.csv")).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
