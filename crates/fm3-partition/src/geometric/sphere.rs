//! The steps of Miller, Teng, Thurston and Vavasis that take place on the unit sphere.

use fm3_graph::random::Random;
use nalgebra::{Matrix3, Vector2, Vector3};

use crate::piece::{Piece, gather};

type Point = Vector3<f64>;

/// Any five points in space have a Radon point.
const GROUP: usize = 5;
const SAMPLE: usize = GROUP.pow(4);

/// Stereographic projection, with `centre` at the south pole and the mean radius on the equator.
pub(super) fn project(piece: &Piece, centre: Vector2<f64>) -> Vec<Point> {
    let offsets = || piece.positions.iter().map(|&position| Vector2::from(position) - centre);
    let radius = offsets().map(|offset| offset.norm()).sum::<f64>() / offsets().len() as f64;
    let lift = |offset: Vector2<f64>| {
        let point = offset / radius.max(1e-100);
        let square = point.norm_squared();
        (2.0 * point).push(square - 1.0) / (square + 1.0)
    };
    offsets().map(lift).collect()
}

/// Nodes drawn with chances in proportion to their weights.
pub(super) fn sample(weights: &[f64], random: &mut Random) -> Vec<u32> {
    let step = weights.iter().sum::<f64>() / SAMPLE as f64;
    let (mut node, mut reached) = (0, weights[0]);
    let draw = |stratum: usize| {
        let mark = (stratum as f64 + random.unit()) * step;
        while reached <= mark && node + 1 < weights.len() {
            node += 1;
            reached += weights[node];
        }
        node as u32
    };
    let mut nodes: Vec<u32> = (0..SAMPLE).map(draw).collect();
    random.shuffle(&mut nodes);
    nodes
}

/// The points after the conformal map that takes their centre point to the origin.
///
/// The rotation and dilation are one Möbius map, x ↦ (1 − |a|²)(x − a)/|x − a|² − a, where
/// a = c / (1 + √(1 − |c|²)) for the centre point c.
pub(super) fn centred(points: &[Point], sample: &[u32]) -> Vec<Point> {
    let centre = centre_point(gather(points, sample)).cap_magnitude(1.0 - 1e-9);
    let pole = centre / (1.0 + (1.0 - centre.norm_squared()).sqrt());
    let scale = 1.0 - pole.norm_squared();
    points.iter().map(|x| (x - pole) * (scale / (x - pole).norm_squared()) - pole).collect()
}

/// Random normals of great circles. They lean towards the long axis of the points, since circles
/// across it are short.
pub(super) fn normals(points: &[Point], sample: &[u32], count: u64, random: &Random) -> Vec<Point> {
    let inertia: Matrix3<f64> = gather(points, sample).iter().map(|x| x * x.transpose()).sum();
    let normal = |key| {
        let mut random = random.keyed(key);
        inertia * (inertia * Point::from_fn(|_, _| random.signed() + random.signed()))
    };
    (0..count).map(normal).collect()
}

/// Iterated Radon points approach a point that no plane through it leaves far from the middle.
fn centre_point(mut points: Vec<Point>) -> Point {
    while points.len() > 1 {
        points = points.as_chunks().0.iter().map(radon_point).collect();
    }
    points[0]
}

/// A point in the hulls of two disjoint subsets: those with positive and with negative λ, where
/// Σλ = 0 and Σλx = 0. Cramer's rule gives λ.
fn radon_point(points: &[Point; GROUP]) -> Point {
    let (mut sum, mut total) = (Point::zeros(), 0.0);
    for (index, point) in points.iter().enumerate() {
        let [a, b, c, d] = [1, 2, 3, 4].map(|step| points[(index + step) % GROUP]);
        let lambda = Matrix3::from_columns(&[b - a, c - a, d - a]).determinant().abs();
        sum += point * lambda;
        total += lambda;
    }
    if total > 0.0 { sum / total } else { points.iter().sum::<Point>() / GROUP as f64 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_radon_point_of_a_tetrahedron_and_an_inner_point_is_that_point() {
        let inner = Point::new(0.1, 0.2, 0.3);
        let points = [Point::x(), Point::zeros(), inner, Point::y(), Point::z()];
        assert!((radon_point(&points) - inner).norm() < 1e-12);
    }

    #[test]
    fn every_great_circle_halves_a_lopsided_cloud_roughly() {
        let mut random = Random::new(1);
        let near_pole = |_| Point::new(random.signed(), random.signed().powi(3), 9.0).normalize();
        let cloud: Vec<Point> = (0..4000).map(near_pole).collect();
        let points = centred(&cloud, &sample(&[1.0; 4000], &mut random));
        assert!(points.iter().all(|point| (point.norm() - 1.0).abs() < 1e-9));
        for _ in 0..100 {
            let normal = Point::from_fn(|_, _| random.signed());
            let above = points.iter().filter(|point| point.dot(&normal) > 0.0).count();
            assert!((1000..=3000).contains(&above), "{above}");
        }
    }
}
