//! Prints any graph file as GraphML: `cargo run -p fm3-io --example convert -- network.gml`.
#![allow(clippy::print_stderr, reason = "warnings are for the user")]

use fm3_io::{Format, Input, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let input = match std::env::args_os().nth(1) {
        Some(path) => Input::open(path)?,
        None => Input::from_bytes("example", "digraph { a -> {b c} [weight=2] }"),
    };
    let document = fm3_io::read(input, &ReadOptions::default())?;
    let lost = fm3_io::write(&document, Format::GraphMl, None, &mut std::io::stdout())?;
    document.warnings().iter().chain(&lost).for_each(|warning| eprintln!("warning: {warning}"));
    Ok(())
}
