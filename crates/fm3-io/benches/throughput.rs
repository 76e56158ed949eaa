//! Prints how fast each format is read and written, at two sizes ten times apart.
#![allow(clippy::print_stdout, reason = "the table is the result")]

use std::error::Error;
use std::time::Instant;

use fm3_graph::Family;
use fm3_graph::random::Random;
use fm3_io::{Document, Format, Input, ReadOptions};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const GRIDS: [&str; 2] = ["grid:316", "grid:1000"];

/// The sizes alternate, so that a busy spell hits both alike.
const ROUNDS: usize = 7;

/// The hard case for the caches: names for ids, and edges in random order.
fn scrambled(grid: &Document) -> Result<Document> {
    let name = |node| format!("user_{:08x}", (node as u32).wrapping_mul(0x9e37_79b1));
    let names: Vec<_> = (0..grid.node_count()).map(name).collect();
    let mut edges = grid.edges().to_vec();
    Random::new(1).shuffle(&mut edges);
    Ok(Document::from_ids(&names, edges, false)?)
}

/// In MB/s, reading and writing. `bytes` is a buffer.
fn speeds(document: &Document, format: Format, bytes: &mut Vec<u8>) -> Result<[f64; 2]> {
    bytes.clear();
    let start = Instant::now();
    fm3_io::write(document, format, None, bytes)?;
    let write = start.elapsed();
    let input = Input::from_bytes(&format!("grid.{format}"), bytes.clone());
    let start = Instant::now();
    let copy = fm3_io::read(input, &ReadOptions::default())?;
    let read = start.elapsed();
    assert_eq!(copy.edge_count(), document.edge_count());
    Ok([read, write].map(|time| bytes.len() as f64 / 1e6 / time.as_secs_f64()))
}

fn median_speeds(documents: [&Document; 2], format: Format) -> Result<[[f64; 2]; 2]> {
    let (mut runs, mut bytes) = ([Vec::new(), Vec::new()], Vec::new());
    for _ in 0..ROUNDS {
        for (runs, document) in runs.iter_mut().zip(documents) {
            runs.push(speeds(document, format, &mut bytes)?);
        }
    }
    Ok(runs.map(|mut runs| {
        [0, 1].map(|k| {
            runs.sort_by(|a, b| a[k].total_cmp(&b[k]));
            runs[ROUNDS / 2][k]
        })
    }))
}

fn main() -> Result<()> {
    let grid = |family: &str| family.parse().map(|f: Family| Document::from_graph(&f.generate(1)));
    let numbered = [grid(GRIDS[0])?, grid(GRIDS[1])?];
    let named = [scrambled(&numbered[0])?, scrambled(&numbered[1])?];
    for (title, [small, large]) in [("numbers, in order", numbered), ("names, shuffled", named)] {
        println!("\nMB/s at {} and {} nodes: {title}", small.node_count(), large.node_count());
        println!("{:<10}{:>16}{:>8}{:>16}", "format", "read", "ratio", "write");
        for &format in Format::ALL.iter().filter(|format| format.is_writable()) {
            let [a, b] = median_speeds([&small, &large], format)?;
            let ratio = b[0] / a[0];
            println!(
                "{format:<10}{:>8.0}{:>8.0}{ratio:>8.2}{:>8.0}{:>8.0}",
                a[0], b[0], a[1], b[1]
            );
        }
    }
    Ok(())
}
