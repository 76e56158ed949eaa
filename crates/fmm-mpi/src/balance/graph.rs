//! The communication graph: boxes weighed by work, and their interaction pairs weighed by bytes.

use fm3_graph::Graph;
use fm3_partition::{Method, Options, Problem};
use fmm_solver::engine::{Cell, CellTree, Interactions, Relation, Settings};

use super::Split;
use crate::tally::Tally;
use crate::tree;
use crate::work::Costs;

const IMBALANCE: f64 = 0.01;

/// Two rows of cells along a border send their expansions, and the levels above as many again.
const EXPANSIONS_PER_BORDER_LEAF: f64 = 4.0;

type Failure = Box<dyn std::error::Error>;

pub(super) struct CommunicationGraph {
    centres: Vec<[f64; 2]>,
    work: Vec<f64>,
    /// The boxes along the Morton curve.
    curve: Vec<u32>,
    /// The receiving and the sending box of each interaction pair.
    pairs: Vec<[u32; 2]>,
    /// What each pair sends beyond the expansion of the box as a whole.
    border_bytes: Vec<f64>,
    expansion_bytes: f64,
}

impl CommunicationGraph {
    pub(super) fn new(boxes: &[Tally], settings: &Settings) -> Result<Self, Failure> {
        let costs = Costs::new(settings);
        let centres: Vec<_> = boxes.iter().map(Tally::centre).collect();
        let mut tree = CellTree::default();
        let curve = tree::shape(&mut tree, &centres, 1, 2)?;
        let corners = curve.iter().flat_map(|&at| [boxes[at as usize].min, boxes[at as usize].max]);
        tree.fit(&corners.collect::<Vec<_>>());
        let mut interactions = Interactions::default();
        interactions.rebuild(&tree, &tree, &settings.rule);

        let work = |tally: &Tally| match tally.work {
            1.. => tally.work as f64,
            0 if tally.is_point() => costs.of_points(tally.count as f64),
            0 => costs.of_box(tally.count as f64),
        };
        let mut graph = Self {
            centres,
            work: boxes.iter().map(work).collect(),
            curve,
            pairs: Vec::new(),
            border_bytes: Vec::new(),
            expansion_bytes: 16.0 * (settings.terms + 1) as f64,
        };
        for target in tree.cells() {
            for relation in [Relation::M2L, Relation::P2L, Relation::M2P, Relation::P2P] {
                for &source in interactions.list(target.index(), relation) {
                    let pair = [target, &tree.cells()[source as usize]].map(|c| graph.host(c));
                    let [near, far] = pair.map(|at| &boxes[at as usize]);
                    let is_near = relation == Relation::P2P;
                    let bytes = if is_near { graph.border(near, far, &costs) } else { 0.0 };
                    graph.pairs.push(pair);
                    graph.border_bytes.push(bytes);
                }
            }
        }
        Ok(graph)
    }

    /// A cell above the boxes counts as part of the middle one of its boxes.
    fn host(&self, cell: &Cell) -> u32 {
        self.curve[(cell.points().start + cell.points().end - 1) / 4]
    }

    /// The bytes for the leaves of an evenly filled `source` that border on `target`.
    fn border(&self, target: &Tally, source: &Tally, costs: &Costs) -> f64 {
        // Boxes that meet only at a corner want leaves that their common neighbours count already.
        let is_apart = |axis: usize| {
            source.min[axis] > target.max[axis] || target.min[axis] > source.max[axis]
        };
        if source.is_point() || is_apart(0) && is_apart(1) {
            return 0.0;
        }
        let across = costs.leaves_across(source.count as f64);
        let reach = source.side() / across;
        let share = |axis: usize| {
            let (low, high) = (source.min[axis], source.max[axis]);
            let overlap = high.min(target.max[axis] + reach) - low.max(target.min[axis] - reach);
            if high > low { overlap.max(0.0) / (high - low) } else { f64::from(overlap >= 0.0) }
        };
        let expansions = EXPANSIONS_PER_BORDER_LEAF * across * across;
        share(0) * share(1) * (8.0 * source.count as f64 + expansions * self.expansion_bytes)
    }

    /// The part of each box.
    pub(super) fn split(&self, parts: usize, split: Split) -> Result<Vec<u32>, Failure> {
        if split == Split::Morton || self.work.len() <= parts {
            return Ok(self.split_curve(parts));
        }
        let bytes: Vec<f64> = self.border_bytes.iter().map(|b| b + self.expansion_bytes).collect();
        let graph = Graph::builder(self.work.len(), &self.pairs).weights(&bytes).build()?;
        let mut options = Options::default();
        (options.method, options.imbalance) = (Some(Method::Geometric), IMBALANCE);
        let problem = Problem::graph(&graph).weights(&self.work).positions(&self.centres);
        Ok(problem.partition(parts, &options)?.parts().to_vec())
    }

    fn split_curve(&self, parts: usize) -> Vec<u32> {
        let share = self.work.iter().sum::<f64>() / parts as f64;
        let (mut owners, mut before) = (vec![0; self.work.len()], 0.0);
        for &at in &self.curve {
            let work = self.work[at as usize];
            owners[at as usize] = (((before + work / 2.0) / share) as u32).min(parts as u32 - 1);
            before += work;
        }
        owners
    }
}
