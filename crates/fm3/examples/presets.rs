//! Draws one generated graph with each preset, and prints the time and the quality.
#![allow(clippy::print_stdout)]

use std::time::Instant;

use fm3::{Family, Options, Preset, quality};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let family: Family = std::env::args().nth(1).as_deref().unwrap_or("sierpinski:9").parse()?;
    let graph = family.generate(1);
    let mut options = Options::default();
    for &preset in Preset::ALL {
        options.preset = preset;
        let start = Instant::now();
        let drawing = fm3::layout(&graph, &options)?;
        println!(
            "{preset:8} {:8.1?} {:.3?}",
            start.elapsed(),
            quality::score(&graph, drawing.positions())?
        );
    }
    Ok(())
}
