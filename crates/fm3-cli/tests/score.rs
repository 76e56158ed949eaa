//! `fm3 score`.

use assert_cmd::Command;

/// A square with both diagonals, once its nodes stand at `CORNERS`.
const CLIQUE: &str = "source,target\na,b\nb,c\nc,d\nd,a\na,c\nb,d\n";
const CORNERS: &str = "id,x,y\nd,0,72\na,0,0\nc,72,72\nb,72,0\n";

/// Standard output, or standard error after a failure.
fn score(graph: &str, positions: Option<&str>, flags: &[&str]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(&folder).args(["score", "-"]).args(flags).write_stdin(graph);
    if let Some(positions) = positions {
        std::fs::write(folder.path().join("at.csv"), positions).unwrap();
        command.args(["--positions", "at.csv"]);
    }
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn positions_are_matched_by_id() {
    // With lengths 1, 1, 1, 1, √2, √2: stress is (3 − 2√2) / 6, and edge_cv is 3 − 2√2.
    let expected = "crossings: 0.1667\nstress: 0.0286\nneighbours: 1.0000\nedge_cv: 0.1716\n";
    assert_eq!(score(CLIQUE, Some(CORNERS), &[]).unwrap(), expected);
}

#[test]
fn a_files_own_positions_serve_and_json_is_exact() {
    let drawn = r#"graph { a [pos="0,0"] b [pos="1,0"] c [pos="4,0"] a -- b -- c -- c; b -- a }"#;
    let json: serde_json::Value = score(drawn, None, &["--json"]).unwrap().parse().unwrap();
    assert_eq!([&json["crossings"], &json["neighbours"], &json["edge_cv"]], [0.0, 1.0, 0.5]);
    // The ratios are 1, 2 and 3.
    assert!((json["stress"].as_f64().unwrap() - 1.0 / 7.0).abs() < 1e-12);
}

#[test]
fn a_node_without_a_position_is_an_error() {
    assert!(score(CLIQUE, None, &[]).unwrap_err().contains("no position for 4 of the 4 nodes"));
    let message = score(CLIQUE, Some("id,x,y\na,0,0\nb,1,0\nc,1,1\n"), &[]).unwrap_err();
    assert!(message.contains("at.csv") && message.contains("\"d\""), "{message}");
}
