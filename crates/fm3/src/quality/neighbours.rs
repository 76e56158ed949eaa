//! Neighbourhood preservation: are the nodes within two hops also the nearest in the drawing?

use fm3_graph::Graph;
use rayon::prelude::*;

use super::kd_tree::{Content, KdTree};
use super::{Point, sample, squared_distance};

const SAMPLE_SIZE: usize = 2000;

pub(super) fn preserved(graph: &Graph, linked: &[u32], positions: &[Point]) -> f64 {
    let mut points: Vec<_> = positions.iter().copied().zip(0..).collect();
    let tree = KdTree::new(&mut points);
    let indices: Vec<f64> = sample(linked, SAMPLE_SIZE)
        .par_iter()
        .with_min_len(32)
        .enumerate()
        .map_init(
            || vec![0; graph.node_count()],
            |marks, (turn, &node)| {
                let mark = turn as u16 + 1;
                let count = mark_two_hops(graph, node, marks, mark);
                let drawn = Nearest::find(&tree, node, positions[node as usize], count);
                let shared = drawn.filter(|&other| marks[other as usize] == mark).count();
                shared as f64 / (2 * count - shared) as f64
            },
        )
        .collect();
    indices.iter().sum::<f64>() / indices.len() as f64
}

/// Returns the number of other nodes within two hops.
fn mark_two_hops(graph: &Graph, node: u32, marks: &mut [u16], mark: u16) -> usize {
    marks[node as usize] = mark;
    let mut count = 0;
    for via in graph.neighbours(node).iter().chain([&node]) {
        for &other in graph.neighbours(*via) {
            count += usize::from(std::mem::replace(&mut marks[other as usize], mark) != mark);
        }
    }
    count
}

/// A search for the `count` nodes nearest to `node`. Beside a hub that is many thousands, so
/// candidates are thinned out in batches rather than kept in a heap.
struct Nearest {
    node: u32,
    centre: Point,
    count: usize,
    /// At least `count` candidates are no further than this squared distance.
    bound: f64,
    candidates: Vec<(f64, u32)>,
}

impl Nearest {
    fn find(tree: &KdTree<2>, node: u32, centre: Point, count: usize) -> impl Iterator<Item = u32> {
        let candidates = Vec::with_capacity(2 * count);
        let mut search = Self { node, centre, count, bound: f64::INFINITY, candidates };
        search.visit(tree);
        search.thin_out();
        search.candidates.into_iter().map(|(_, node)| node)
    }

    fn visit(&mut self, tree: &KdTree<2>) {
        match &tree.content {
            Content::Leaf(items) => items.iter().for_each(|&(point, node)| self.offer(point, node)),
            Content::Halves(halves) => {
                let gaps = halves.each_ref().map(|half| self.squared_gap(half));
                let nearer = usize::from(gaps[1] < gaps[0]);
                for half in [nearer, 1 - nearer] {
                    // Strictly less, or a pile of coincident nodes would be searched in full.
                    if gaps[half] < self.bound {
                        self.visit(&halves[half]);
                    }
                }
            }
        }
    }

    fn squared_gap(&self, tree: &KdTree<2>) -> f64 {
        let closest = [0, 1].map(|axis| self.centre[axis].max(tree.low[axis]).min(tree.high[axis]));
        squared_distance(self.centre, closest)
    }

    #[inline]
    fn offer(&mut self, point: Point, node: u32) {
        let squared = squared_distance(self.centre, point);
        if squared < self.bound && node != self.node {
            self.candidates.push((squared, node));
            if self.candidates.len() == 2 * self.count {
                self.thin_out();
            }
        }
    }

    fn thin_out(&mut self) {
        // The bits of non-negative floats sort as the floats do.
        let last = self.candidates.select_nth_unstable_by_key(self.count - 1, |c| c.0.to_bits()).1;
        self.bound = last.0;
        self.candidates.truncate(self.count);
    }
}
