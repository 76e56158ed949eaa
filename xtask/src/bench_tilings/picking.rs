//! The paper's points: the optimal number in each of the first so many tiles, picked as in figure 12.

use fm3_graph::random::Random;
use fmm_tilings::Tiling;

/// The radius of a root whose deepest tiles have a radius of 1e-2.
pub(super) fn root_radius(tiling: &dyn Tiling) -> f64 {
    1e-2 / tiling.shape().radius(tiling.shape().depth)
}

/// Fills tiles of the deepest level, where those of a septree are true hexagons.
pub(super) fn points(
    tiling: &dyn Tiling,
    terms: usize,
    count: usize,
    random: &mut Random,
) -> Vec<[f64; 2]> {
    let (shape, scale) = (tiling.shape(), root_radius(tiling));
    let density = shape.optimal_density(terms, count, count).round() as usize;
    let mut points = Vec::with_capacity(count + density);
    for tile in
        (0..count.div_ceil(density) as u64).filter_map(|index| tiling.tile(shape.depth, index))
    {
        let (centre, corners) = (tiling.centre(tile), tiling.corners(tile));
        points.extend(
            (0..density).map(|_| pick(centre, &corners, random).map(|value| value * scale)),
        );
    }
    points.truncate(count);
    points
}

/// A uniform point in a regular polygon. Each edge makes an isosceles triangle with the centre, and
/// the halves of that make a rectangle.
fn pick(centre: [f64; 2], corners: &[[f64; 2]], random: &mut Random) -> [f64; 2] {
    let (along, out, edge) = (random.unit(), random.unit(), random.below(corners.len()));
    let (along, out) = if along <= out { (along, out) } else { (along - 1.0, 1.0 - out) };
    let (a, b) = (corners[edge], corners[(edge + 1) % corners.len()]);
    [0, 1]
        .map(|k| centre[k] + out * ((a[k] + b[k]) / 2.0 - centre[k]) + along * (b[k] - a[k]) / 2.0)
}

#[test]
fn points_fill_their_tiles_evenly() {
    let mut random = Random::new(1);
    for tiling in fmm_tilings::TILINGS {
        let depth = tiling.shape().depth;
        let tile = tiling.tile(depth, 5).unwrap();
        let (centre, corners) = (tiling.centre(tile), tiling.corners(tile));
        // The polygon at half the size has a quarter of the area.
        let mut inner = 0;
        for point in (0..8000).map(|_| pick(centre, &corners, &mut random)) {
            assert_eq!(tiling.tile_at(point, depth), Some(tile));
            let doubled = [0, 1].map(|k| 2.0 * point[k] - centre[k]);
            inner += usize::from(tiling.tile_at(doubled, depth) == Some(tile));
        }
        assert!((1850..2150).contains(&inner), "{tiling:?}: {inner}");
    }
}
