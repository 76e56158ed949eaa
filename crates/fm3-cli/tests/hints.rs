//! The first commands that a newcomer tries, and what the program answers.

use std::process::Command;

fn complaint(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_fm3")).args(arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(2), "{arguments:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_file_without_a_command_points_to_layout() {
    assert!(complaint(&["edges.csv"]).contains("`fm3 layout edges.csv -o drawing.png`"));
    assert!(complaint(&["--timings", "my net.gml", "a.png"]).contains("layout 'my net.gml' -o"));
    let slip = complaint(&["layuot"]);
    assert!(slip.contains("'layout'") && !slip.contains("this file"), "{slip}");
}

#[test]
fn a_second_file_points_to_the_flag_where_there_is_one() {
    for command in ["layout", "draw", "convert", "partition", "field", "simulate"] {
        assert!(complaint(&[command, "edges.csv", "a.png"]).contains("`-o a.png`"), "{command}");
    }
    assert!(!complaint(&["info", "edges.csv", "a.png"]).contains("-o a.png"));
    assert!(!complaint(&["layout", "edges.csv", "--gone"]).contains("this file"));
}

#[test]
fn a_family_without_its_size_gets_an_example() {
    assert!(complaint(&["generate", "grid"]).contains("as in `grid:100`"));
    assert!(complaint(&["generate", "tree:3"]).contains("as in `tree:6:5`"));
    assert!(complaint(&["generate", "lattice"]).contains("is no graph family"));
}
