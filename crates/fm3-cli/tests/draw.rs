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
        ("--color-by team", PLACED, "community are computed, and --nodes"),
        ("--edge-width-by w", PLACED, "no edge has the attribute \"w\""),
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

fn run(folder: &tempfile::TempDir, flags: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    let run = command.current_dir(folder).args(flags.split(' ')).assert().success();
    String::from_utf8_lossy(&run.get_output().stderr).into_owned()
}

#[test]
fn layout_and_draw_give_a_network_the_same_look() {
    let folder = tempfile::tempdir().unwrap();
    run(&folder, "generate communities:1200 -o n.graph");
    run(&folder, "layout n.graph -o n.csv -o laid.svg");
    run(&folder, "draw n.graph --positions n.csv -o drawn.svg");
    run(&folder, "draw n.graph --positions n.csv --style even -o even.svg");
    run(&folder, "draw n.graph --positions n.csv --style even --color-by community -o key.svg");
    run(&folder, "partition n.graph -k 2 --positions n.csv --color-by community -o parts.svg");
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let colours = |name| {
        let svg = text(name);
        let fills = svg.lines().filter(|line| line.starts_with("<circle"));
        let fills = fills.map(|line| line.split("fill=").nth(1).unwrap()[..9].to_owned());
        fills.collect::<std::collections::BTreeSet<_>>().len()
    };
    assert!(text("laid.svg") == text("drawn.svg") && text("laid.svg").contains("<text"));
    assert!(colours("laid.svg") > 3 && colours("even.svg") == 1);
    assert_eq!([colours("key.svg"), colours("parts.svg")], [colours("laid.svg"); 2]);
    assert!(text("key.svg").contains(">community</text>") && !text("laid.svg").contains("legend"));
}

#[test]
fn what_pictures_leave_out_is_said_once() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.dot"), PLACED.replace("kind=x", "image=x")).unwrap();
    let flags = "draw a.dot --title T --font-size 9.5 --transparent -o a.pdf -o a.png";
    assert_eq!(run(&folder, flags), "warning: a.pdf: not drawn: 1 image\n");
    assert!(fs::read(folder.path().join("a.pdf")).unwrap().starts_with(b"%PDF"));
}
