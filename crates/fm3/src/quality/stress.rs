//! Normalised stress. With r = drawn distance / hops, the mean of (s·r − 1)² is least at
//! s = Σr / Σr², where it is 1 − (Σr)² / (pairs · Σr²).

use fm3_graph::Graph;
use rayon::prelude::*;

use super::{Point, sample, squared_distance};

const EXACT_UP_TO: usize = 1000;
const PIVOTS: usize = 48;

/// The number of pairs, Σr and Σr².
type Sums = [f64; 3];

pub(super) fn at_best_scale(graph: &Graph, linked: &[u32], positions: &[Point]) -> f64 {
    let pivots = sample(linked, if linked.len() <= EXACT_UP_TO { EXACT_UP_TO } else { PIVOTS });
    let sums: Vec<Sums> = pivots
        .par_iter()
        .map_init(|| vec![0; linked.len() + 1], |queue, &p| sums_from(p, graph, positions, queue))
        .collect();
    let [pairs, ratios, squares] = [0, 1, 2].map(|k| sums.iter().map(|sums| sums[k]).sum::<f64>());
    if squares > 0.0 { (1.0 - ratios * ratios / (pairs * squares)).max(0.0) } else { 1.0 }
}

/// Searches breadth first. `queue` has room for one node more than can be reached.
fn sums_from(pivot: u32, graph: &Graph, positions: &[Point], queue: &mut [u32]) -> Sums {
    let origin = positions[pivot as usize];
    let mut seen = vec![false; graph.node_count()];
    seen[pivot as usize] = true;
    queue[0] = pivot;
    let (mut level, mut hops) = (0..1, 0.0);
    let (mut ratios, mut squares) = (0.0, 0.0);
    while !level.is_empty() {
        let mut end = level.end;
        for place in level.clone() {
            // No branch on `seen`: it would be mispredicted half the time.
            for &next in graph.neighbours(queue[place]) {
                queue[end] = next;
                end += usize::from(!std::mem::replace(&mut seen[next as usize], true));
            }
        }
        (level, hops) = (level.end..end, hops + 1.0);
        let (mut distances, mut squared_distances) = (0.0, 0.0);
        for &node in &queue[level.clone()] {
            let squared = squared_distance(origin, positions[node as usize]);
            distances += squared.sqrt();
            squared_distances += squared;
        }
        ratios += distances / hops;
        squares += squared_distances / (hops * hops);
    }
    [(level.end - 1) as f64, ratios, squares]
}
