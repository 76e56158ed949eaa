//! Prints how fast each format is read and written, at two sizes ten times apart.
#![allow(clippy::print_stdout, reason = "the table is the result")]

use std::error::Error;
use std::time::Instant;

use fm3_graph::Family;
use fm3_io::{Document, Format, Input, ReadOptions};

/// The best of three runs, in seconds.
fn best(mut run: impl FnMut() -> Result<f64, Box<dyn Error>>) -> Result<f64, Box<dyn Error>> {
    Ok(run()?.min(run()?).min(run()?))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{:<10}{:>10}{:>10}{:>12}{:>12}", "format", "nodes", "MB", "read MB/s", "write MB/s");
    let grid = |family: &str| family.parse().map(|f: Family| Document::from_graph(&f.generate(1)));
    let documents = [grid("grid:316")?, grid("grid:1000")?];
    for &format in Format::ALL.iter().filter(|format| format.is_writable()) {
        for document in &documents {
            let mut bytes = Vec::new();
            let write = best(|| {
                bytes.clear();
                let start = Instant::now();
                fm3_io::write(document, format, None, &mut bytes)?;
                Ok(start.elapsed().as_secs_f64())
            })?;
            let read = best(|| {
                let input = Input::from_bytes(&format!("grid.{format}"), bytes.clone());
                let start = Instant::now();
                let copy = fm3_io::read(input, &ReadOptions::default())?;
                assert_eq!(copy.edge_count(), document.edge_count());
                Ok(start.elapsed().as_secs_f64())
            })?;
            let (nodes, size) = (document.node_count(), bytes.len() as f64 / 1e6);
            println!(
                "{format:<10}{nodes:>10}{size:>10.1}{:>12.0}{:>12.0}",
                size / read,
                size / write
            );
        }
    }
    Ok(())
}
