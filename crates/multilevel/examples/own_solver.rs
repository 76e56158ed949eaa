//! Draws a grid with a small spring embedder of our own as the single-level solver.
#![allow(clippy::print_stdout)]

use std::convert::Infallible;

use fm3_graph::Family;
use multilevel::{Hierarchy, Level, Options, Point, SingleLevel};

struct Embedder;

impl SingleLevel for Embedder {
    type Error = Infallible;

    fn start(&mut self, level: Level<'_>) -> Vec<Point> {
        level.graph.nodes().map(|node| [(node as f32).cos(), (node as f32).sin()]).collect()
    }

    fn refine(&mut self, level: Level<'_>, positions: &mut [Point]) -> Result<(), Infallible> {
        println!("level {}: {} nodes", level.index, positions.len());
        let repulsion = 400.0 / (positions.len() * positions.len()) as f32;
        for _ in 0..50 << level.index {
            for node in level.graph.nodes() {
                let here = positions[node as usize];
                let offset = |other: &Point| [here[0] - other[0], here[1] - other[1]];
                let pushes = positions
                    .iter()
                    .map(offset)
                    .map(|d| (d, repulsion / (1e-3 + d[0] * d[0] + d[1] * d[1])));
                let pulls = level
                    .graph
                    .neighbours(node)
                    .iter()
                    .map(|&other| (offset(&positions[other as usize]), -1.0));
                let step = 0.5 / level.graph.degree(node) as f32;
                positions[node as usize] = pushes
                    .chain(pulls)
                    .fold(here, |at, (d, k)| [at[0] + step * k * d[0], at[1] + step * k * d[1]]);
            }
        }
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = "grid:30".parse::<Family>()?.generate(1);
    let positions = Hierarchy::build(&graph, &Options::default()).draw(&mut Embedder)?;
    println!("corners: {:.1?}", [0, 29, 899, 870].map(|node| positions[node]));
    Ok(())
}
