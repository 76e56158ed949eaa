//! A reader that has had enough, as `head` does, is no reason to panic.

use std::process::Command;

fn code_with_closed_pipes(arguments: &[&str]) -> Option<i32> {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.args(arguments).stdout(writer.try_clone().unwrap()).stderr(writer);
    xtask.status().unwrap().code()
}

#[test]
fn an_error_keeps_its_exit_code() {
    assert_eq!(code_with_closed_pipes(&["bench-scaling", "--program", "absent"]), Some(1));
}

#[cfg(unix)]
#[test]
fn a_benchmark_runs_to_its_end() {
    let arguments = ["bench-diagrams", "--boxes", "3", "--runs", "1"];
    assert_eq!(code_with_closed_pipes(&arguments), Some(0));
}
