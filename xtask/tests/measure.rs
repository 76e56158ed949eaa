//! The hidden subcommand that measures a process, here another xtask.

use std::process::{Command, Output};

const XTASK: &str = env!("CARGO_BIN_EXE_xtask");

fn measure(argument: &str) -> Output {
    Command::new(XTASK).args(["measure", "--", XTASK, argument]).output().unwrap()
}

#[test]
fn the_peak_leaves_out_the_callers_memory() {
    let ballast = std::hint::black_box(vec![1u8; 200_000_000]);
    let usage: xtask::measure::Usage = serde_json::from_slice(&measure("--help").stdout).unwrap();
    assert!((0.5..100.0).contains(&usage.peak_mb), "{usage:?}");
    drop(ballast);
}

#[test]
fn a_command_that_fails_gives_no_figures() {
    let output = measure("--no-such-flag");
    assert!(!output.status.success() && output.stdout.is_empty());
}
