//! `fm3 draw`, as a user runs it.

use std::fs;

use assert_cmd::Command;

const PLACED: &str = r#"graph { a [pos="0,0", kind=x]; b [pos="90,40", kind=y]; a -- b }"#;

#[test]
fn one_run_writes_pictures_and_graph_files() {
    let folder = tempfile::tempdir().unwrap();
    let flags = "draw - --color-by kind --width 300 -o a.png -o a.svg -o a.html -o a.csv";
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(&folder).args(flags.split(' ')).write_stdin(PLACED).assert().success();
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(fs::read(folder.path().join("a.png")).unwrap()[16..20], 300u32.to_be_bytes());
    assert!(text("a.svg").contains(">kind</text>"));
    assert!(text("a.html").contains("<canvas"));
    assert!(text("a.csv").starts_with("id,x,y\n"));
}

#[test]
fn a_wrong_request_gets_one_line_and_no_file() {
    for (flags, graph, cause) in [
        ("-o a.jpg", PLACED, "png, svg, html"),
        ("--color-by size", PLACED, "no node has the attribute \"size\""),
        ("--size-by kind", PLACED, "needs a number"),
        ("--width 1", PLACED, "between 16 and"),
        ("--theme dark", "graph { a -- b }", "no position"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
        command.current_dir(&folder).args(["draw", "-", "-o", "a.png"]).args(flags.split(' '));
        let run = command.write_stdin(graph).assert().code(1);
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
