//! Sorts nodes into leaves by median cuts, each across the longer side of the nodes' box.
//!
//! A cut finds its threshold by counting, and then parts the nodes without changing their order. Both
//! steps take whole vectors, and neither depends on their width.

use fearless_simd::prelude::*;
use fmm_core::{InstructionSet, vectorised};
use multilevel::Point;
use rayon::prelude::*;

use crate::relax::lanes::LANES;

/// Each run of this many leaves is one cell.
pub(super) const GROUP: usize = LANES;

const NODES_PER_TASK: usize = 2048;

/// The key of the idle nodes, which keeps them last.
const IDLE: i32 = i32::MAX;

/// Interpolation finds the threshold among evenly spread keys in fewer rounds than this. After that,
/// every other round bisects.
const HOPEFUL_ROUNDS: usize = 6;

/// The sizes of the two sides of a cut, unless there is only one leaf. The first has whole groups,
/// or within a group, whole leaves.
pub(super) fn halves(nodes: usize) -> Option<[usize; 2]> {
    let grain = if nodes > GROUP * LANES { GROUP * LANES } else { LANES };
    let first = nodes.div_ceil(grain) / 2 * grain;
    (first > 0).then_some([first, nodes - first])
}

/// x, y and the numbers of some nodes, in whole leaves, and as much spare room. Coordinates are held as
/// keys: integers in the same order.
struct Part<'a> {
    columns: [&'a mut [i32]; 3],
    spare: [&'a mut [i32]; 3],
}

/// `order` holds whole leaves. Its nodes without a position are idle, and stand last. `room` is five
/// buffers as long as it.
pub(super) fn sort(
    order: &mut [u32],
    positions: &[Point],
    room: [&mut [f32]; 5],
    instructions: InstructionSet,
) {
    let [xs, ys, spare @ ..] = room.map(bytemuck::cast_slice_mut::<f32, i32>);
    let runs = (xs.par_chunks_mut(NODES_PER_TASK), ys.par_chunks_mut(NODES_PER_TASK));
    runs.into_par_iter().zip(order.par_chunks(NODES_PER_TASK)).for_each(|((xs, ys), nodes)| {
        for ((x, y), &node) in xs.iter_mut().zip(ys).zip(nodes) {
            (*x, *y) =
                positions.get(node as usize).map_or((IDLE, IDLE), |&[x, y]| (key(x), key(y)));
        }
    });
    Part { columns: [xs, ys, bytemuck::cast_slice_mut(order)], spare }.sort(instructions);
}

impl Part<'_> {
    fn sort(mut self, instructions: InstructionSet) {
        let Some([first, _]) = halves(self.columns[0].len()) else { return };
        vectorised!(instructions, simd => self.cut(simd, first));
        let Self { columns: [x, y, nodes], spare: [a, b, c] } = self;
        let (x, y, nodes) =
            (x.split_at_mut(first), y.split_at_mut(first), nodes.split_at_mut(first));
        let (a, b, c) = (a.split_at_mut(first), b.split_at_mut(first), c.split_at_mut(first));
        let low = Part { columns: [x.0, y.0, nodes.0], spare: [a.0, b.0, c.0] };
        let high = Part { columns: [x.1, y.1, nodes.1], spare: [a.1, b.1, c.1] };
        if 2 * first >= NODES_PER_TASK {
            rayon::join(|| low.sort(instructions), || high.sort(instructions));
        } else {
            low.sort(instructions);
            high.sort(instructions);
        }
    }

    /// Moves the `first` lowest nodes along the longer side to the front.
    #[inline(always)]
    fn cut<S: Simd>(&mut self, simd: S, first: usize) {
        let ranges = [range(simd, self.columns[0]), range(simd, self.columns[1])];
        let extent = |[min, max]: [i32; 2]| coordinate(max) - coordinate(min);
        let axis = usize::from(extent(ranges[1]) > extent(ranges[0]));
        let (threshold, mut ties) = threshold(simd, self.columns[axis], ranges[axis], first);

        let (count, width) = (self.columns[0].len(), S::i32s::LEN);
        let mut low = 0;
        for start in (0..count).step_by(width) {
            let keys = S::i32s::from_slice(simd, &self.columns[axis][start..][..width]);
            let mut is_low = keys.simd_lt(threshold);
            if ties > 0 {
                let (equal, mut left) = (keys.simd_eq(threshold).to_bitmask(), 0);
                for lane in (0..width).filter(|lane| equal >> lane & 1 == 1).take(ties) {
                    left |= 1 << lane;
                }
                ties -= u64::count_ones(left) as usize;
                is_low |= S::mask32s::from_bitmask(simd, left);
            }
            // The surplus lanes of a store fall on what has been read, or will be written again.
            for (column, spare) in self.columns.iter_mut().zip(&mut self.spare) {
                let values = S::i32s::from_slice(simd, &column[start..][..width]);
                values.compress(is_low).store_slice(&mut column[low..][..width]);
                values.compress(!is_low).store_slice(&mut spare[start - low..][..width]);
            }
            low += is_low.to_bitmask().count_ones() as usize;
        }
        for (column, spare) in self.columns.iter_mut().zip(&self.spare) {
            column[first..].copy_from_slice(&spare[..count - first]);
        }
    }
}

/// The least and the greatest key of the nodes that are not idle.
#[inline(always)]
fn range<S: Simd>(simd: S, keys: &[i32]) -> [i32; 2] {
    let (mut min, mut above) = (S::i32s::splat(simd, IDLE), S::i32s::splat(simd, i32::MIN));
    for keys in keys.chunks_exact(S::i32s::LEN) {
        let keys = S::i32s::from_slice(simd, keys);
        // Adding one wraps an idle key round to the least.
        (min, above) = (min.min(keys), above.max(keys + 1));
    }
    [min.reduce_min(), above.reduce_max() - 1]
}

/// A key, and how many of its equals make `wanted` together with all that are lower.
#[inline(always)]
fn threshold<S: Simd>(simd: S, keys: &[i32], [min, max]: [i32; 2], wanted: usize) -> (i32, usize) {
    // Each bound, with the number of keys below it.
    let (mut low, mut high) = ((min, 0), (max + 1, keys.len()));
    let mut round = 0;
    while low.1 != wanted && low.0 + 1 < high.0 {
        let guess = if round < HOPEFUL_ROUNDS || round % 2 == 1 {
            let share = (wanted - low.1) as f32 / (high.1 - low.1) as f32;
            key(coordinate(low.0) + share * (coordinate(high.0) - coordinate(low.0)))
        } else {
            low.0.midpoint(high.0)
        };
        let guess = guess.max(low.0 + 1).min(high.0 - 1);
        let mut below = 0;
        for keys in keys.chunks_exact(S::i32s::LEN) {
            below +=
                S::i32s::from_slice(simd, keys).simd_lt(guess).to_bitmask().count_ones() as usize;
        }
        (low, high) = if below <= wanted { ((guess, below), high) } else { (low, (guess, below)) };
        round += 1;
    }
    (low.0, wanted - low.1)
}

#[inline(always)]
fn key(coordinate: f32) -> i32 {
    flip(coordinate.to_bits() as i32)
}

#[inline(always)]
fn coordinate(key: i32) -> f32 {
    f32::from_bits(flip(key) as u32)
}

/// Maps the bits of floats to integers in the same order, and back.
#[inline(always)]
fn flip(bits: i32) -> i32 {
    bits ^ ((bits >> 31) as u32 >> 1) as i32
}

#[cfg(test)]
mod tests {
    use fm3_graph::random::Random;

    use super::*;

    /// The same cuts by stable sorts.
    fn by_sorting(order: &mut [u32], positions: &[Point]) {
        let Some([first, _]) = halves(order.len()) else { return };
        let along = |axis: usize| order.iter().map(move |&node| positions[node as usize][axis]);
        let extent =
            |axis| along(axis).fold(f32::MIN, f32::max) - along(axis).fold(f32::MAX, f32::min);
        let mut ranked: Vec<(usize, f32)> =
            along(usize::from(extent(1) > extent(0))).enumerate().collect();
        ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
        ranked[..first].sort_by_key(|entry| entry.0);
        ranked[first..].sort_by_key(|entry| entry.0);
        let parted: Vec<u32> = ranked.iter().map(|entry| order[entry.0]).collect();
        order.copy_from_slice(&parted);
        by_sorting(&mut order[..first], positions);
        by_sorting(&mut order[first..], positions);
    }

    #[test]
    fn cuts_are_those_of_a_stable_sort_on_even_tied_and_skewed_points() {
        let mut random = Random::new(1);
        let spreads: [fn(f32) -> f32; 4] =
            [|x| x, |x| (3.0 * x).round(), |x| 1e-3 / (x * x * x), |_| 0.0];
        for (count, spread) in
            [3usize, 17, 260, 5003].into_iter().flat_map(|n| spreads.map(|f| (n, f)))
        {
            let positions: Vec<Point> =
                (0..count).map(|_| [(); 2].map(|()| spread(random.signed() as f32))).collect();
            let start: Vec<u32> = (0..count.next_multiple_of(LANES) as u32).collect();
            let mut expected = start.clone();
            by_sorting(&mut expected[..count], &positions);
            for instructions in InstructionSet::available() {
                let mut order = start.clone();
                let mut room = [(); 5].map(|()| vec![0.0; order.len()]);
                sort(&mut order, &positions, room.each_mut().map(Vec::as_mut_slice), instructions);
                assert!(order == expected, "{count} on {instructions:?}");
            }
        }
    }
}
