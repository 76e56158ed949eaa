//! Bisection by lines and circles, which in space are planes and spheres.

mod sphere;

use fm3_graph::random::Random;
use nalgebra::{Const, Matrix3, Vector3};
use rayon::prelude::*;

use crate::dense::lowest_eigenvector;
use crate::partition::cut;
use crate::piece::Piece;
use crate::split::{Goal, loads, sort_key, split};

const CENTRE_POINTS: u64 = 2;
const CIRCLES_PER_CENTRE: u64 = 12;

/// The best of the cuts across an axis.
pub(crate) fn by_coordinate(piece: &Piece, goal: &Goal) -> Vec<u8> {
    let axes = (0..dimensions(piece)).into_par_iter().map(|axis| Vector3::ith(axis, 1.0));
    best(piece, goal, axes.map(|axis| across(piece, goal, axis)))
}

/// The line across the direction in which the weight is most spread.
pub(crate) fn by_inertia(piece: &Piece, goal: &Goal) -> Vec<u8> {
    let centre = centre_of_mass(piece, |_| true);
    let mut inertia = Matrix3::zeros();
    for (&position, &weight) in piece.positions.iter().zip(&piece.weights) {
        let offset = Vector3::from(position) - centre;
        inertia += offset * offset.transpose() * weight;
    }
    across(piece, goal, lowest_eigenvector(-inertia).unwrap_or_else(Vector3::x))
}

/// The best of several great circles, and of the inertial line, which is a circle through infinity.
pub(crate) fn by_circles(piece: &Piece, goal: &Goal, random: &Random) -> Vec<u8> {
    match dimensions(piece) {
        2 => on_sphere::<3>(piece, goal, random),
        _ => on_sphere::<4>(piece, goal, random),
    }
}

/// Points at one height have no Radon points in space, and no use for a third axis.
fn dimensions(piece: &Piece) -> usize {
    if piece.positions.iter().all(|position| position[2] == piece.positions[0][2]) { 2 } else { 3 }
}

fn on_sphere<const N: usize>(piece: &Piece, goal: &Goal, random: &Random) -> Vec<u8>
where
    Const<N>: sphere::Square,
{
    let projected = sphere::project::<N>(piece, centre_of_mass(piece, |_| true));
    let circles = (0..CENTRE_POINTS).into_par_iter().flat_map(|attempt| {
        let random = random.keyed(1 + attempt);
        let sample = sphere::sample::<N>(&piece.weights, &mut random.clone());
        let points = sphere::centred(&projected, &sample);
        let normals = sphere::normals(&points, &sample, CIRCLES_PER_CENTRE, &random);
        normals.into_par_iter().map(move |normal| {
            split(points.iter().map(|point| point.dot(&normal)), &piece.weights, goal)
        })
    });
    best(piece, goal, rayon::iter::once(by_inertia(piece, goal)).chain(circles))
}

fn across(piece: &Piece, goal: &Goal, axis: Vector3<f64>) -> Vec<u8> {
    split(
        piece.positions.iter().map(|&position| axis.dot(&Vector3::from(position))),
        &piece.weights,
        goal,
    )
}

/// The first of the balanced candidates with the least cut, or without edges, the most compact.
fn best(piece: &Piece, goal: &Goal, candidates: impl ParallelIterator<Item = Vec<u8>>) -> Vec<u8> {
    let rated = candidates.map(|sides| {
        let has_edges = piece.graph.edge_count() > 0;
        let cost = if has_edges { cut(&piece.graph, &sides) } else { spread(piece, &sides) };
        ([goal.overload(loads(&piece.weights, &sides)), cost].map(sort_key), sides)
    });
    rated.reduce_with(|a, b| if b.0 < a.0 { b } else { a }).expect("there is a candidate").1
}

/// The moments of inertia of both sides about their own centres.
fn spread(piece: &Piece, sides: &[u8]) -> f64 {
    let centres = [0, 1].map(|side| centre_of_mass(piece, |node| sides[node] == side));
    let moment = |node: usize| {
        let offset = Vector3::from(piece.positions[node]) - centres[sides[node] as usize];
        piece.weights[node] * offset.norm_squared()
    };
    (0..sides.len()).map(moment).sum()
}

fn centre_of_mass(piece: &Piece, counts: impl Fn(usize) -> bool) -> Vector3<f64> {
    let (mut sum, mut mass) = (Vector3::zeros(), f64::MIN_POSITIVE);
    for node in (0..piece.weights.len()).filter(|&node| counts(node)) {
        sum += Vector3::from(piece.positions[node]) * piece.weights[node];
        mass += piece.weights[node];
    }
    sum / mass
}
