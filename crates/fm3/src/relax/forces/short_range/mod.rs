//! The field (d + core / d) / (1 + d²)².
//!
//! Its bounded, heavy-tailed first term is from t-FDP (Zhong et al., 2023). The second keeps nodes
//! with the same neighbours from piling up.
//!
//! Near leaves act node by node, at every step. Far cells act as point charges, and their push is
//! kept for several steps.

mod clusters;
mod cuts;
#[cfg(test)]
mod tests;

use fearless_simd::{f32x16, prelude::*};
use fmm_core::{Fused, InstructionSet, vectorised};
use fmm_solver::engine::{Cell, Interactions, Relation, Rule};
use multilevel::Point;
use rayon::prelude::*;

use crate::relax::force::Bodies;
use crate::relax::lanes::{LANES, MOST_CHUNKS, gather, load_points, store_points, total};
use clusters::Clusters;
use cuts::GROUP;

/// Added to d², which bounds the core and lets a node meet itself.
const SOFTENING: f32 = 0.002;

/// Added to the squared distance of a cell, so that a tiny one is far at any distance and a pile is
/// not quadratic.
const PILE: f64 = 0.01;

const LEAVES_PER_COPY: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    pub(crate) core: f32,
    /// A cell is far when its radius is below this times its distance.
    pub(crate) opening: f32,
}

/// What to sum over the pairs, each times its two charges.
#[derive(Clone, Copy)]
pub(super) enum Tally {
    /// Field · distance.
    Virial,
    /// 1 / (1 + d²).
    Closeness,
}

/// Takes a source as a point charge once it looks small from every point of the target.
struct Opening {
    /// The square of the largest radius / distance.
    ratio: f64,
}

impl Rule for Opening {
    #[inline]
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        use Relation::{M2L, P2P, SplitSource, SplitTarget};
        let there = source.disc();
        // Only a leaf feels a far cell node by node, so beside any other target no cell counts as tiny.
        let least = if target.is_leaf() { 0.0 } else { target.disc().radius.min(1.0) };
        let radius = there.radius.max(least);
        let is_far = radius * radius < self.ratio * (target.squared_distance(there.centre) + PILE);
        let can_split =
            !source.is_leaf() & (target.is_leaf() | (there.radius > target.disc().radius));
        // Three unpredictable branches would cost more than the rest.
        let case =
            usize::from(target.is_leaf()) + 2 * usize::from(can_split) + 4 * usize::from(is_far);
        [SplitTarget, P2P, SplitSource, SplitSource, M2L, M2L, M2L, M2L][case]
    }
}

/// The far field on a leaf.
#[derive(Clone, Copy, Default)]
struct Held {
    push: [[f32; LANES]; 2],
    /// Near pairs included.
    tally: f32,
}

pub(super) struct ShortRange {
    instructions: InstructionSet,
    core: f32,
    tally: Tally,
    opening: Opening,
    clusters: Clusters,
    interactions: Interactions,
    /// In units and in the order of the tree, like the next three.
    points: Vec<[Point; LANES]>,
    charges: Vec<[f32; LANES]>,
    held: Vec<Held>,
    pushes: Vec<[Point; LANES]>,
    /// The centre of charge and the charge of each cell.
    monopoles: Vec<[f32; 3]>,
}

impl ShortRange {
    /// What a node adds to the [`Tally::Closeness`] by meeting itself.
    pub(super) const OWN_CLOSENESS: f64 = 1.0 / (1.0 + SOFTENING as f64);

    pub(super) fn new(
        Kernel { core, opening }: Kernel,
        node_count: usize,
        instructions: InstructionSet,
    ) -> Self {
        let leaves = node_count.div_ceil(LANES);
        Self {
            instructions,
            core,
            tally: Tally::Virial,
            opening: Opening { ratio: f64::from(opening * opening) },
            clusters: Clusters::new(node_count, instructions),
            interactions: Interactions::default(),
            points: vec![[[0.0; 2]; LANES]; leaves],
            charges: vec![[0.0; LANES]; leaves],
            held: rayon::iter::repeat_n(Held::default(), leaves)
                .with_min_len(LEAVES_PER_COPY)
                .collect(),
            pushes: vec![[[0.0; 2]; LANES]; leaves],
            monopoles: Vec::new(),
        }
    }

    /// Evaluates the near and the far field, and returns the tally.
    pub(super) fn update_all(
        &mut self,
        Bodies { positions, charges, unit }: Bodies<'_>,
        tally: Tally,
    ) -> f64 {
        self.tally = tally;
        let is_grouped = self.clusters.is_grouped();
        if is_grouped {
            self.copy_points(positions, unit);
        }
        if !is_grouped || !self.clusters.refit(&self.points, unit) {
            // These arrays are about to be filled anew.
            let charges_room = self.charges.as_flattened_mut();
            let [(a, b), (c, d)] = [&mut self.points, &mut self.pushes].map(|points| {
                points.as_flattened_mut().as_flattened_mut().split_at_mut(charges_room.len())
            });
            self.clusters.regroup(positions, [a, b, c, d, charges_room]);
            self.clusters.arrange(charges, &mut self.charges, |_| {});
            self.copy_points(positions, unit);
            self.clusters.refit(&self.points, unit);
        }
        self.sum_monopoles();
        let tree = &self.clusters.tree;
        self.interactions.rebuild(tree, tree, &self.opening);
        self.evaluate::<true>();
        self.held.iter().map(|held| f64::from(held.tally)).sum::<f64>() / 2.0
    }

    pub(super) fn update_near(&mut self, Bodies { positions, unit, .. }: Bodies<'_>) {
        self.copy_points(positions, unit);
        self.evaluate::<false>();
    }

    /// Writes the field at the nodes from `first` on.
    pub(super) fn read(&self, first: usize, fields: &mut [[Point; LANES]]) {
        gather(self.pushes.as_flattened(), self.clusters.places[first..].as_chunks().0, fields);
    }

    fn copy_points(&mut self, positions: &[Point], unit: f32) {
        let per_unit = unit.recip();
        self.clusters.arrange(positions, &mut self.points, |points| {
            points.as_flattened_mut().iter_mut().for_each(|value| *value *= per_unit);
        });
        // Idle nodes would widen the last leaf.
        let (nodes, idle) =
            self.points.as_flattened_mut().split_at_mut(self.clusters.tree.cells()[0].points().end);
        idle.fill(nodes[nodes.len() - 1]);
    }

    fn sum_monopoles(&mut self) {
        let cells = self.clusters.tree.cells();
        let of_leaf = |cell: &Cell| {
            if !cell.is_leaf() {
                return [0.0; 3];
            }
            let leaf = cell.points().start / LANES;
            vectorised!(self.instructions, simd => {
                let ((x, y), charges) = (load_points(simd, &self.points[leaf]), f32x16::load_array(simd, self.charges[leaf]));
                let centre = centre_of(cell);
                monopole(centre, [total((x - centre[0]) * charges), total((y - centre[1]) * charges), total(charges)])
            })
        };
        cells
            .par_iter()
            .with_min_len(LEAVES_PER_COPY)
            .map(of_leaf)
            .collect_into_vec(&mut self.monopoles);
        for cell in cells.iter().rev().filter(|cell| !cell.is_leaf()) {
            let centre = centre_of(cell);
            let children = cell.children().map(|child| self.monopoles[child as usize]);
            let moments = children.fold([0.0; 3], |sum, [x, y, charge]| {
                [
                    sum[0] + charge * (x - centre[0]),
                    sum[1] + charge * (y - centre[1]),
                    sum[2] + charge,
                ]
            });
            self.monopoles[cell.index() as usize] = monopole(centre, moments);
        }
    }

    fn evaluate<const ALL: bool>(&mut self) {
        let (mut held, mut pushes) =
            (std::mem::take(&mut self.held), std::mem::take(&mut self.pushes));
        let groups = held
            .par_chunks_mut(GROUP)
            .zip(pushes.par_chunks_mut(GROUP))
            .enumerate()
            .with_max_len(MOST_CHUNKS)
            .with_min_len(2);
        groups.for_each(|(group, (held, pushes))| {
            vectorised!(self.instructions, simd => {
                if ALL {
                    self.far_field(simd, group * GROUP, held);
                }
                for (leaf, (held, pushes)) in (group * GROUP..).zip(held.iter_mut().zip(pushes)) {
                    self.near_field::<_, ALL>(simd, leaf, held, pushes);
                }
            });
        });
        (self.held, self.pushes) = (held, pushes);
    }

    /// What is far from the whole group is evaluated only at the centre of each leaf, a leaf to a lane.
    #[inline(always)]
    fn far_field<S: Simd>(&self, simd: S, first: usize, held: &mut [Held]) {
        let (cells, leaves) =
            (self.clusters.tree.cells(), &self.clusters.tree.leaves()[first..][..held.len()]);
        let lineage =
            |cell: u32| std::iter::successors(Some(cell), |&cell| cells[cell as usize].parent());
        let nodes = cells[leaves[0] as usize].points().start
            ..cells[leaves[leaves.len() - 1] as usize].points().end;
        let is_group = |cell: &u32| {
            cells[*cell as usize].points() == nodes && !cells[*cell as usize].is_leaf()
        };
        // A last group of one leaf has no cell of its own.
        let top = lineage(leaves[0]).find(is_group);

        let mut centres = [[0.0; 2]; LANES];
        for (centre, &leaf) in centres.iter_mut().zip(leaves) {
            centre.copy_from_slice(&self.monopoles[leaf as usize][..2]);
        }
        let mut shared = self.sums_at(simd, &centres);
        for ancestor in top.into_iter().flat_map(lineage) {
            self.add_far_cells(&mut shared, ancestor);
        }
        for (lane, (held, &leaf)) in held.iter_mut().zip(leaves).enumerate() {
            let mut sums = self.sums_at(simd, &self.points[first + lane]);
            for ancestor in lineage(leaf).take_while(|&cell| Some(cell) != top) {
                self.add_far_cells(&mut sums, ancestor);
            }
            held.push =
                [(sums.x + shared.x[lane]).to_array(), (sums.y + shared.y[lane]).to_array()];
            held.tally = total(
                (sums.tally + shared.tally[lane])
                    * f32x16::load_array(simd, self.charges[first + lane]),
            );
        }
    }

    #[inline(always)]
    fn sums_at<S: Simd>(&self, simd: S, points: &[Point; LANES]) -> Sums<S> {
        let (at, zero) = (load_points(simd, points), f32x16::splat(simd, 0.0));
        Sums { at, core: self.core, kind: self.tally, x: zero, y: zero, tally: zero }
    }

    #[inline(always)]
    fn add_far_cells<S: Simd>(&self, sums: &mut Sums<S>, cell: u32) {
        for &source in self.interactions.list(cell, Relation::M2L) {
            sums.add::<true>(self.monopoles[source as usize]);
        }
    }

    #[inline(always)]
    fn near_field<S: Simd, const TALLY: bool>(
        &self,
        simd: S,
        leaf: usize,
        held: &mut Held,
        pushes: &mut [Point; LANES],
    ) {
        let mut sums = self.sums_at(simd, &self.points[leaf]);
        (sums.x, sums.y) =
            (f32x16::load_array(simd, held.push[0]), f32x16::load_array(simd, held.push[1]));
        for &source in self.interactions.list(self.clusters.tree.leaves()[leaf], Relation::P2P) {
            let source = self.clusters.ranks[source as usize] as usize;
            for (&[x, y], &charge) in self.points[source].iter().zip(&self.charges[source]) {
                sums.add::<TALLY>([x, y, charge]);
            }
        }
        if TALLY {
            held.tally += total(sums.tally * f32x16::load_array(simd, self.charges[leaf]));
        }
        store_points(sums.x, sums.y, pushes);
    }
}

#[inline(always)]
fn centre_of(cell: &Cell) -> Point {
    let [x, y] = cell.disc().centre;
    [x as f32, y as f32]
}

/// From the moments about a cell's centre, which stay exact far from the origin.
#[inline(always)]
fn monopole(centre: Point, [x, y, charge]: [f32; 3]) -> [f32; 3] {
    let share = charge.max(f32::MIN_POSITIVE).recip();
    [centre[0] + x * share, centre[1] + y * share, charge]
}

/// Sixteen points and what they have received.
struct Sums<S: Simd> {
    at: (f32x16<S>, f32x16<S>),
    core: f32,
    kind: Tally,
    x: f32x16<S>,
    y: f32x16<S>,
    tally: f32x16<S>,
}

impl<S: Simd> Sums<S> {
    #[inline(always)]
    fn add<const TALLY: bool>(&mut self, [x, y, charge]: [f32; 3]) {
        let simd = self.x.simd;
        let (dx, dy) = (self.at.0 - x, self.at.1 - y);
        let cored = dx.fma(dx, dy.fma(dy, f32x16::splat(simd, SOFTENING)));
        let softened = cored + 1.0;
        let rate = (cored + self.core) * charge / (cored * (softened * softened));
        self.x = rate.fma(dx, self.x);
        self.y = rate.fma(dy, self.y);
        if TALLY {
            self.tally = match self.kind {
                Tally::Virial => rate.fma(cored, self.tally),
                Tally::Closeness => self.tally + f32x16::splat(simd, charge) / softened,
            };
        }
    }
}
