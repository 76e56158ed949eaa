//! Bodies as a table.

use fm3_io::NumberColumn;
use fmm_nbody::Bodies;

pub(super) const NAMES: [&str; 5] = ["x", "y", "vx", "vy", "mass"];

pub(super) const COLUMNS: [NumberColumn<'_>; 5] = [
    NumberColumn::required(&["x"]),
    NumberColumn::required(&["y"]),
    NumberColumn::required(&["vx"]),
    NumberColumn::required(&["vy"]),
    NumberColumn::optional(&["mass", "m"]),
];

/// From the [`COLUMNS`] of some rows of a table that has `total`.
pub(super) fn bodies([x, y, vx, vy, mut masses]: [Vec<f64>; 5], total: usize) -> Bodies {
    masses.resize(x.len(), 1.0 / total as f64);
    let pairs = |x: Vec<f64>, y| x.into_iter().zip(y).map(|(x, y)| [x, y]).collect();
    Bodies { positions: pairs(x, y), velocities: pairs(vx, vy), masses }
}

pub(super) fn cell(bodies: &Bodies, body: usize, column: usize) -> f64 {
    match column {
        0 | 1 => bodies.positions[body][column],
        2 | 3 => bodies.velocities[body][column - 2],
        _ => bodies.masses[body],
    }
}
