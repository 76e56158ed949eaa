//! Removes crossings that the forces leave, since they see nodes but not edges.
//!
//! In each pass, every node whose edges cross looks for a better place nearby, in parallel. The
//! moves that do not disturb each other are then made, in the order of the nodes.

mod grid;
mod search;
#[cfg(test)]
mod tests;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use multilevel::Point;
use rayon::prelude::*;

use crate::LayoutError;
use crate::edge_averages::typical_edge;
use crate::progress::Tracker;
use grid::Grid;
use search::{Finding, Scene, Surroundings};

/// Moving a node with more edges makes as many crossings as it removes.
const MOST_DEGREE: usize = 32;

/// A node that has found no better place so often is left alone.
const MOST_FAILURES: u8 = 5;

/// A node whose edges may cross, and how often it has found no better place.
#[derive(Clone, Copy)]
struct Suspect {
    node: u32,
    failures: u8,
}

/// How hard to try.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pub(crate) passes: usize,
    /// How many segments the trials of all passes may look at, for each node of the graph.
    pub(crate) segments: f32,
}

pub(super) fn untangle(
    graph: &Graph,
    positions: &mut [Point],
    effort: Search,
    seed: u64,
    tracker: &Tracker<'_>,
) -> Result<(), LayoutError> {
    if graph.node_count() < 4 {
        return Ok(());
    }
    let (original, edges, side) =
        (positions.to_vec(), graph.edges().collect::<Vec<_>>(), typical_edge(graph, positions));
    let mut active: Vec<Suspect> = graph
        .nodes()
        .filter(|&node| graph.degree(node) <= MOST_DEGREE)
        .map(|node| Suspect { node, failures: 0 })
        .collect();
    let mut budget = (effort.segments * graph.node_count() as f32) as usize;
    for pass in 0..effort.passes {
        tracker.advance(0.0)?;
        let grid = &Grid::new(positions, &edges, side);
        let scene = Scene { graph, positions, original: &original, grid };
        let random = Random::new(seed).keyed(pass as u64);
        let search = |around: &mut Surroundings, &suspect: &Suspect| {
            Some((suspect, scene.search(suspect.node, around, random.keyed(suspect.node.into()))?))
        };
        if pass == 0
            && !is_worthwhile(&active, budget, |suspect| {
                search(&mut Surroundings::default(), suspect)
            })
        {
            break;
        }
        let findings: Vec<_> = active
            .par_iter()
            .with_min_len(64)
            .map_init(Surroundings::default, search)
            .flatten_iter()
            .collect();
        for (node, shift) in compatible_moves(scene, &findings) {
            positions[node as usize] = (Vec2::from(positions[node as usize]) + shift.into()).into();
        }
        let spent: usize = findings.iter().map(|(_, finding)| finding.segments).sum();
        let counted = |(Suspect { node, failures }, finding): (Suspect, Finding)| Suspect {
            node,
            failures: failures + u8::from(finding.shift.is_none()),
        };
        active = findings
            .into_iter()
            .map(counted)
            .filter(|suspect| suspect.failures < MOST_FAILURES)
            .collect();
        budget = budget.saturating_sub(spent);
        if budget < spent / 2 || active.is_empty() {
            break;
        }
    }
    Ok(())
}

/// Whether a pass would stay within the budget, and on a large graph find anything, by a sample.
fn is_worthwhile(
    suspects: &[Suspect],
    budget: usize,
    search: impl Fn(&Suspect) -> Option<(Suspect, Finding)>,
) -> bool {
    const SAMPLE: usize = 512;
    /// From this stride on, a pass that probably finds nothing would cost noticeable time.
    const LARGE: usize = 100;
    let stride = suspects.len() / SAMPLE + 1;
    let cost: usize = suspects
        .iter()
        .step_by(stride)
        .filter_map(search)
        .map(|(_, finding)| finding.segments)
        .sum();
    (cost > 0 || stride < LARGE) && cost * stride <= budget
}

/// The shifts of single nodes, carried leaves included, from searches whose edges share no square.
fn compatible_moves(scene: Scene<'_>, findings: &[(Suspect, Finding)]) -> Vec<(u32, Point)> {
    let mut taken = vec![false; scene.grid.squares.count()];
    let mut moves = Vec::new();
    for &(Suspect { node, .. }, ref finding) in findings {
        let Some(shift) = finding.shift else { continue };
        let squares = || {
            scene
                .edges(node, [0.0; 2])
                .chain(scene.edges(node, shift))
                .flat_map(|(_, ends)| scene.grid.squares.along(ends, 0.0))
        };
        if squares().all(|run| !taken[run].contains(&true)) {
            squares().for_each(|run| taken[run].fill(true));
            let carried =
                scene.graph.neighbours(node).iter().filter(|&&other| scene.is_carried(other));
            moves.extend(carried.chain([&node]).map(|&mover| (mover, shift)));
        }
    }
    moves
}
