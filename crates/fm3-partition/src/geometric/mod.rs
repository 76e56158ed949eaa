//! Bisection by lines and circles.

mod sphere;

use fm3_graph::random::Random;
use nalgebra::{Matrix3, Vector2, Vector3};
use rayon::prelude::*;

use crate::dense::lowest_eigenvector;
use crate::partition::cut;
use crate::piece::Piece;
use crate::split::{Goal, loads, sort_key, split};

const CENTRE_POINTS: u64 = 2;
const CIRCLES_PER_CENTRE: u64 = 12;

/// The better of a vertical and a horizontal line.
pub(crate) fn by_coordinate(piece: &Piece, goal: &Goal) -> Vec<u8> {
    let axes = [Vector2::x(), Vector2::y()];
    best(piece, goal, axes.into_par_iter().map(|axis| across(piece, goal, axis)))
}

/// The line across the direction in which the weight is most spread.
pub(crate) fn by_inertia(piece: &Piece, goal: &Goal) -> Vec<u8> {
    let centre = centre_of_mass(piece, |_| true);
    let mut inertia = Matrix3::zeros();
    for (&position, &weight) in piece.positions.iter().zip(&piece.weights) {
        let offset = (Vector2::from(position) - centre).push(0.0);
        inertia += offset * offset.transpose() * weight;
    }
    across(piece, goal, lowest_eigenvector(-inertia).unwrap_or_else(Vector3::x).xy())
}

/// The best of several great circles, and of the inertial line, which is a circle through infinity.
pub(crate) fn by_circles(piece: &Piece, goal: &Goal, random: &Random) -> Vec<u8> {
    let projected = sphere::project(piece, centre_of_mass(piece, |_| true));
    let circles = (0..CENTRE_POINTS).into_par_iter().flat_map(|attempt| {
        let random = random.keyed(1 + attempt);
        let sample = sphere::sample(&piece.weights, &mut random.clone());
        let points = sphere::centred(&projected, &sample);
        let normals = sphere::normals(&points, &sample, CIRCLES_PER_CENTRE, &random);
        normals.into_par_iter().map(move |normal| {
            split(points.iter().map(|point| point.dot(&normal)), &piece.weights, goal)
        })
    });
    best(piece, goal, rayon::iter::once(by_inertia(piece, goal)).chain(circles))
}

fn across(piece: &Piece, goal: &Goal, axis: Vector2<f64>) -> Vec<u8> {
    split(piece.positions.iter().map(|[x, y]| x * axis.x + y * axis.y), &piece.weights, goal)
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
        let offset = Vector2::from(piece.positions[node]) - centres[sides[node] as usize];
        piece.weights[node] * offset.norm_squared()
    };
    (0..sides.len()).map(moment).sum()
}

fn centre_of_mass(piece: &Piece, counts: impl Fn(usize) -> bool) -> Vector2<f64> {
    let (mut sum, mut mass) = (Vector2::zeros(), f64::MIN_POSITIVE);
    for node in (0..piece.weights.len()).filter(|&node| counts(node)) {
        sum += Vector2::from(piece.positions[node]) * piece.weights[node];
        mass += piece.weights[node];
    }
    sum / mass
}
