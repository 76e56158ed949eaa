//! The steps of Miller, Teng, Thurston and Vavasis that take place on the unit sphere. It lies
//! in `N` dimensions, one more than the positions have.

use fm3_graph::random::Random;
use nalgebra::{Const, DimMin, SMatrix, SVector, Vector3};

use crate::piece::{Piece, gather};

type Point<const N: usize> = SVector<f64, N>;

/// What nalgebra asks of a size before it takes determinants.
pub(super) trait Square: DimMin<Self, Output = Self> {}
impl Square for Const<3> {}
impl Square for Const<4> {}

/// Each round replaces N + 2 points by their Radon point.
const RADON_ROUNDS: u32 = 4;

/// Stereographic projection, with `centre` at the south pole and the mean radius on the equator.
pub(super) fn project<const N: usize>(piece: &Piece, centre: Vector3<f64>) -> Vec<Point<N>> {
    let offsets = || piece.positions.iter().map(|&position| Vector3::from(position) - centre);
    let radius = offsets().map(|offset| offset.norm()).sum::<f64>() / offsets().len() as f64;
    let lift = |offset: Vector3<f64>| {
        let point = offset / radius.max(1e-100);
        let square = point.norm_squared();
        Point::from_fn(|axis, _| if axis + 1 < N { 2.0 * point[axis] } else { square - 1.0 })
            / (square + 1.0)
    };
    offsets().map(lift).collect()
}

/// Nodes drawn with chances in proportion to their weights.
pub(super) fn sample<const N: usize>(weights: &[f64], random: &mut Random) -> Vec<u32> {
    let count = (N + 2).pow(RADON_ROUNDS);
    let step = weights.iter().sum::<f64>() / count as f64;
    let (mut node, mut reached) = (0, weights[0]);
    let draw = |stratum: usize| {
        let mark = (stratum as f64 + random.unit()) * step;
        while reached <= mark && node + 1 < weights.len() {
            node += 1;
            reached += weights[node];
        }
        node as u32
    };
    let mut nodes: Vec<u32> = (0..count).map(draw).collect();
    random.shuffle(&mut nodes);
    nodes
}

/// The points after the conformal map that takes their centre point to the origin.
///
/// The rotation and dilation are one Möbius map, x ↦ (1 − |a|²)(x − a)/|x − a|² − a, where
/// a = c / (1 + √(1 − |c|²)) for the centre point c.
pub(super) fn centred<const N: usize>(points: &[Point<N>], sample: &[u32]) -> Vec<Point<N>>
where
    Const<N>: Square,
{
    let centre = centre_point(gather(points, sample)).cap_magnitude(1.0 - 1e-9);
    let pole = centre / (1.0 + (1.0 - centre.norm_squared()).sqrt());
    let scale = 1.0 - pole.norm_squared();
    points.iter().map(|x| (x - pole) * (scale / (x - pole).norm_squared()) - pole).collect()
}

/// Random normals of great circles. They lean towards the long axis of the points, since circles
/// across it are short.
pub(super) fn normals<const N: usize>(
    points: &[Point<N>],
    sample: &[u32],
    count: u64,
    random: &Random,
) -> Vec<Point<N>> {
    let inertia: SMatrix<f64, N, N> =
        gather(points, sample).iter().map(|x| x * x.transpose()).sum();
    let normal = |key| {
        let mut random = random.keyed(key);
        inertia * (inertia * Point::<N>::from_fn(|_, _| random.signed() + random.signed()))
    };
    (0..count).map(normal).collect()
}

/// Iterated Radon points approach a point that no plane through it leaves far from the middle.
fn centre_point<const N: usize>(mut points: Vec<Point<N>>) -> Point<N>
where
    Const<N>: Square,
{
    while points.len() > 1 {
        points = points.chunks(N + 2).map(radon_point).collect();
    }
    points[0]
}

/// A point in the hulls of two disjoint subsets: those with positive and with negative λ, where
/// Σλ = 0 and Σλx = 0. Cramer's rule gives λ.
fn radon_point<const N: usize>(points: &[Point<N>]) -> Point<N>
where
    Const<N>: Square,
{
    let (mut sum, mut total) = (Point::zeros(), 0.0);
    for (index, point) in points.iter().enumerate() {
        let other = |step: usize| points[(index + 1 + step) % points.len()];
        let edges: [_; N] = std::array::from_fn(|step| other(step + 1) - other(0));
        let lambda = SMatrix::<f64, N, N>::from_columns(&edges).determinant().abs();
        sum += point * lambda;
        total += lambda;
    }
    if total > 0.0 { sum / total } else { points.iter().sum::<Point<N>>() / points.len() as f64 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_radon_point_of_a_simplex_and_an_inner_point_is_that_point() {
        let inner = Vector3::new(0.1, 0.2, 0.3);
        let points = [Vector3::x(), Vector3::zeros(), inner, Vector3::y(), Vector3::z()];
        assert!((radon_point(&points) - inner).norm() < 1e-12);
        let inner = inner.push(0.15);
        let mut points = vec![inner, Point::zeros()];
        points.extend((0..4).map(|axis| Point::<4>::ith(axis, 1.0)));
        assert!((radon_point(&points) - inner).norm() < 1e-12);
    }

    #[test]
    fn every_great_circle_halves_a_lopsided_cloud_roughly() {
        let mut random = Random::new(1);
        let near_pole = |_| Vector3::new(random.signed(), random.signed().powi(3), 9.0).normalize();
        let cloud: Vec<_> = (0..4000).map(near_pole).collect();
        let points = centred(&cloud, &sample::<3>(&[1.0; 4000], &mut random));
        assert!(points.iter().all(|point| (point.norm() - 1.0).abs() < 1e-9));
        for _ in 0..100 {
            let normal = Vector3::from_fn(|_, _| random.signed());
            let above = points.iter().filter(|point| point.dot(&normal) > 0.0).count();
            assert!((1000..=3000).contains(&above), "{above}");
        }
    }
}
