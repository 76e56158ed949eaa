//! Greengard and Rokhlin's method: every leaf is on one level, however the points lie.

use std::f64::consts::FRAC_1_SQRT_2;

use anyhow::{Context, Result};
use fmm_core::Charges;
use fmm_solver::Options;
use fmm_solver::engine::{
    Cell, CellTree, Coulomb, Expansions, Interactions, Relation, Rule, Settings,
};
use fmm_tilings::{Squares, Tile, Tiling};
use rayon::prelude::*;

use super::LEAF_CAPACITY;

/// Squares of one level are far unless they touch.
struct SameLevel;

impl Rule for SameLevel {
    fn relate(&self, target: &Cell, source: &Cell) -> Relation {
        let (here, there) = (target.disc(), source.disc());
        let apart =
            |axis: usize| (here.centre[axis] - there.centre[axis]).abs() > 2.0 * here.radius;
        if there.radius > here.radius {
            Relation::SplitSource
        } else if apart(0) || apart(1) {
            Relation::M2L
        } else if target.is_leaf() {
            Relation::P2P
        } else {
            Relation::SplitTarget
        }
    }
}

/// For points with no negative coordinate. The depth is ⌊log₄(N / 25)⌋, and empty squares are left out.
pub(super) fn solve(terms: usize, sources: Charges<'_>, fields: &mut [[f64; 2]]) -> Result<()> {
    let depth = (fields.len() / LEAF_CAPACITY).max(4).ilog(4);
    let side = 1.000_001 * sources.points.as_flattened().iter().copied().fold(0.0, f64::max);
    let (middle, radius) = (side / 2.0, side * FRAC_1_SQRT_2 * 1.000_000_1);
    let entry = |(index, point): (usize, &[f64; 2])| {
        let leaf = Squares.tile_at(point.map(|value| (value - middle) / radius), depth)?;
        Some((leaf.index(), index as u32))
    };
    let entries: Option<Vec<_>> = sources.points.par_iter().enumerate().map(entry).collect();
    let mut entries = entries.context("a point has a negative coordinate")?;
    entries.par_sort_unstable();

    let (mut tree, mut tiles) = (CellTree::default(), vec![Tile::ROOT]);
    tree.rebuild(entries.len(), |cell, range, children| {
        let level = tiles[cell as usize].level() + 1;
        let Some(below) = depth.checked_sub(level) else { return };
        for run in entries[range].chunk_by(|a, b| a.0 >> (2 * below) == b.0 >> (2 * below)) {
            children.push(run.len());
            tiles.extend(Squares.tile(level, run[0].0 >> (2 * below)));
        }
    });
    for (cell, tile) in (0..).zip(tiles) {
        let centre = Squares.centre(tile).map(|value| middle + value * radius);
        tree.set_disc(cell, centre, radius * Squares.shape().radius(tile.level()));
    }

    let order: Vec<_> = entries.iter().map(|entry| entry.1).collect();
    let (points, charges): (Vec<_>, Vec<_>) =
        order.iter().map(|&i| (sources.points[i as usize], sources.charges[i as usize])).unzip();
    let (settings, sorted) = (
        Settings::new(&Options::with_terms(terms))?,
        Charges { points: &points, charges: &charges },
    );
    let kernel = Coulomb::new(&settings, sorted, &points, &order, fields, None);
    let (mut interactions, mut expansions) = (Interactions::default(), Expansions::default());
    interactions.rebuild(&tree, &tree, &SameLevel);
    expansions.upward(&kernel, &tree);
    expansions.downward(&kernel, &tree, &tree, &interactions);
    Ok(())
}
