//! Trees, which can be drawn without crossings.
//!
//! Forces see nodes but not edges, so a branch would settle across the long edge that it hangs on.
//! A tree is therefore drawn with a fence of extra nodes along each edge that carries a large branch.

use fm3_graph::Graph;
use multilevel::Coarsening;

use super::even::Even;
use crate::relax::{Course, Schedule, Shape};

/// An edge is cut into this many pieces for each step that it must span: a branch of s nodes has a
/// radius of about √s.
const PIECES_PER_STEP: f32 = 0.8;

/// Each of k pieces has k to minus this power of the edge's length. A longer fence lets branches stand
/// clearer of each other, and makes the edges less even.
const SHORTENING: f32 = 0.35;

/// Steps on the fenced tree are this short, in edges, so that no node jumps a fence.
const FENCED_REACH: f32 = 0.25;

/// Placement puts new leaves at full length, from where they take longer to fold in than a mesh's nodes.
const COARSE_PATIENCE: usize = 2;

/// Without its fences, the tree takes a few tiny steps to close the gaps that they left.
const CLOSING_ITERATIONS: usize = 8;
const CLOSING_REACH: f32 = 0.03;

/// A drawing that was made with fences is not at rest without them, so a warm start hardly moves it.
const SETTLING_REACH: f32 = 0.01;

pub(super) struct Tree(pub(super) Even);

impl Schedule for Tree {
    /// Down to one edge, since stress descent would not keep a tree free of crossings.
    fn coarsening(&self) -> multilevel::Options {
        let mut options = multilevel::Options::default();
        (options.coarsening, options.coarsest_nodes) = (Coarsening::Branches, 2);
        options
    }

    /// There is no spreading: the 1/d field is too smooth to notice a fence.
    fn scaffold(&self, tree: &Graph) -> Option<(Graph, Course)> {
        let phase = self.0.finishing(tree).with_reach(FENCED_REACH);
        Some((fenced(tree)?, Course::new(self.0.shape(), [phase])))
    }

    /// All charges are alike, since a fence must hold against the heaviest branch.
    fn coarse(&self, level: &Graph) -> Course {
        let course = self.0.coarse(level);
        let phases = course.phases.into_iter().map(|phase| phase.lasting(|n| COARSE_PATIENCE * n));
        Course::new(Shape { mass: 0.0, degree: 0.0, ..course.shape }, phases)
    }

    fn finest(&self, tree: &Graph) -> Course {
        let phase =
            self.0.finishing(tree).with_reach(CLOSING_REACH).lasting(|_| CLOSING_ITERATIONS);
        Course::new(self.0.shape(), [phase])
    }

    fn resuming(&self, tree: &Graph) -> Course {
        self.0.finest(tree)
    }

    fn settling(&self, tree: &Graph) -> Course {
        Course::new(self.0.shape(), [self.0.finishing(tree).with_reach(SETTLING_REACH)])
    }

    fn holding_lengths(&self, tree: &Graph) -> Course {
        self.0.holding_lengths(tree)
    }
}

/// The nodes of `tree` are in breadth-first order, so each one's first neighbour is its parent.
fn fenced(tree: &Graph) -> Option<Graph> {
    let count = tree.nodes().end;
    let (mut sizes, mut heaviest) = (vec![1u32; count as usize], vec![0u32; count as usize]);
    let (mut edges, mut lengths, mut nodes) = (Vec::new(), Vec::new(), count);
    for node in (1..count).rev() {
        let (parent, length) = tree.neighbours_with_lengths(node).next()?;
        let size = sizes[node as usize];
        sizes[parent as usize] += size;
        heaviest[parent as usize] = heaviest[parent as usize].max(size);
        // The edges further out span the radius of the heaviest branch there, and this one the rest.
        let branch = size.min(count - size);
        let steps = (branch as f32).sqrt() - (heaviest[node as usize].min(branch) as f32).sqrt();
        let pieces = (PIECES_PER_STEP * steps).round().max(1.0);
        let piece = f64::from(length / libm::powf(pieces, SHORTENING));
        let posts = nodes..nodes + pieces as u32 - 1;
        nodes = posts.end;
        posts.chain([node]).fold(parent, |from, to| {
            edges.push([from, to]);
            lengths.push(piece);
            to
        });
    }
    Graph::builder(nodes as usize, &edges).lengths(&lengths).build().ok()
}
