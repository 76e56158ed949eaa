//! `fm3 simulate`, as a user runs it.

use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;

fn simulate(arguments: &str, input: impl Into<Vec<u8>>) -> Output {
    cargo_bin_cmd!("fm3")
        .arg("simulate")
        .args(arguments.split(' '))
        .write_stdin(input)
        .output()
        .unwrap()
}

#[test]
fn a_run_resumes_from_its_output_bit_for_bit() {
    let whole = simulate("--bodies 500 --steps 6", "");
    assert!(whole.stdout.starts_with(b"x,y,vx,vy,mass\n"));
    assert!(String::from_utf8_lossy(&whole.stderr).starts_with("drift after 6 steps: energy "));
    let early = simulate("--bodies 500 --steps 2", "").stdout;
    assert!(early != whole.stdout);
    assert!(simulate("- --steps 4", early).stdout == whole.stdout);
}

#[test]
fn any_bodies_get_a_picture_and_a_film() {
    for rows in ["", "1e90,1e90,0,0,1\n", "0,0,0,0,1\n0,0,0,0,1\n5,5,1e20,0,0\n"] {
        let table = format!("x,y,vx,vy,mass\n{rows}");
        let still = simulate("- --steps 1 --width 32 --to png", table.clone());
        assert!(still.stdout.starts_with(b"\x89PNG"), "{still:?}");
        let film = simulate("- --steps 7 --frames 3 --width 32 --to html", table).stdout;
        assert_eq!(String::from_utf8_lossy(&film).matches("\"iVBOR").count(), 4);
    }
}

#[test]
fn bad_rows_and_steps_are_named() {
    for (arguments, second_row, cause) in [
        ("-", "1,0,0,nan,1", "vy must be a finite number"),
        ("-", "1,0,0,0,-1", "data row 2 must have a mass"),
        ("- --dt -0.5", "1,0,0,0,1", "--dt: the step size"),
        ("- --dt 1e200", "1,0,0,0,1", "step 1: standard input: the body of data row 1"),
        ("- --tolerance -1e-3", "1,0,0,0,1", "the tolerance must be"),
        ("- --softening nan", "1,0,0,0,1", "softening"),
    ] {
        let output = simulate(arguments, format!("x,y,vx,vy,mass\n0,0,0,0,1\n{second_row}\n"));
        assert!(!output.status.success() && output.stdout.is_empty());
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}
