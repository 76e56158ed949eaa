//! The call that draws a graph.

use std::mem::MaybeUninit;

use fm3::Graph;

use crate::arguments::{Output, nodes, optional, required};
use crate::options::Options;
use crate::pool::Pool;
use crate::progress::watch;
use crate::report::Report;
use crate::status::guard;

/// Draws a graph, on threads that end before it returns.
///
/// - `edges` has the two nodes of each edge. Loops and repeats are allowed.
/// - `lengths` has the desired length of each edge, from 1e-15 to 1e15, or is NULL.
/// - `weights` likewise. Heavier edges are shorter.
/// - `positions` receives the x and y of each node's centre. The y axis points up.
/// - `report`, unless NULL, receives a new report, for `fm3_report_free` to free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_layout(
    options: Option<&Options>,
    node_count: i32,
    edge_count: i32,
    edges: *const i32,
    lengths: *const f64,
    weights: *const f64,
    positions: *mut f64,
    report: Option<&mut MaybeUninit<Box<Report>>>,
) -> i32 {
    guard(|| {
        let options = required("options", options)?;
        // SAFETY: the caller's arrays are as long as their counts say, and the inputs are last read
        // before the output is filled.
        let (edges, lengths, weights, positions) = unsafe {
            (
                nodes("edges", edges, edge_count)?,
                optional("lengths", lengths, edge_count)?,
                optional("weights", weights, edge_count)?,
                Output::new("positions", positions.cast(), node_count)?,
            )
        };
        let mut graph = Graph::builder(positions.len(), edges);
        graph = lengths.map_or(graph, |lengths| graph.lengths(lengths));
        graph = weights.map_or(graph, |weights| graph.weights(weights));
        let Options { layout: how, threads, .. } = options;
        let layout = watch(
            &Pool::new(*threads)?,
            |share| options.cancels(share),
            |board| fm3::layout_with_progress(&graph.build()?, how, |share| board.post(share)),
        )?;
        positions.fill(layout.positions());
        if let Some(report) = report {
            report.write(Box::new(Report(layout)));
        }
        Ok(())
    })
}
