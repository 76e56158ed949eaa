//! Three ways to have the bodies in tree order after a step, all on one thread.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use quadtree::{Bump, Options, Quadtree};

use super::repair::RepairedTree;
use crate::report::{Table, figure, grouped};

const LEAF_CAPACITY: usize = 64;

pub(super) fn compare(counts: &[usize]) -> Result<Table> {
    let mut table = Table::new([
        "Bodies",
        "Leave their leaf (%)",
        "Repair (ms)",
        "Rebuild from the last order (ms)",
        "Rebuild (ms)",
        "A whole step (ms)",
    ]);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    for &count in counts {
        let means = pool.install(|| measure(count))?;
        table.row(std::iter::once(grouped(count)).chain(means.map(figure)));
    }
    Ok(table)
}

fn measure(count: usize) -> Result<[f64; 5]> {
    let steps = (8_000_000 / count).clamp(5, 200);
    let mut simulation = super::simulation(count, Some(LEAF_CAPACITY), 0.0)?;
    let mut tree = RepairedTree::new(&simulation.bodies().positions, LEAF_CAPACITY);
    let (mut arena, options) = (Bump::new(), Options::new(LEAF_CAPACITY));
    let mut last_order = tree.order().to_vec();
    let (mut sorted, mut nearly_sorted) = (Vec::new(), Vec::new());
    let mut sums = [0.0; 5];
    for _ in 0..steps {
        sums[4] += milliseconds(|| Ok(simulation.step()?))?;
        let positions = &simulation.bodies().positions;
        sums[1] += milliseconds(|| {
            sums[0] += 100.0 * tree.repair(positions) as f64 / count as f64;
            gather(tree.order(), positions, &mut sorted);
            Ok(())
        })?;
        sums[2] += milliseconds(|| {
            arena.reset();
            gather(&last_order, positions, &mut nearly_sorted);
            let order = Quadtree::build(&arena, &nearly_sorted, &options)?.order();
            gather(order, &nearly_sorted, &mut sorted);
            last_order = order.iter().map(|&place| last_order[place as usize]).collect();
            Ok(())
        })?;
        sums[3] += milliseconds(|| {
            arena.reset();
            gather(Quadtree::build(&arena, positions, &options)?.order(), positions, &mut sorted);
            Ok(())
        })?;
    }
    Ok(sums.map(|sum| sum / steps as f64))
}

fn milliseconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let start = Instant::now();
    work().map(|()| 1e3 * start.elapsed().as_secs_f64())
}

fn gather(order: &[u32], points: &[[f64; 2]], sorted: &mut Vec<[f64; 2]>) {
    sorted.clear();
    sorted.extend(order.iter().map(|&index| points[index as usize]));
    black_box(sorted);
}
