//! Turns a drawing to its smallest box, which has a side along an edge of the convex hull.

use fm3_graph::plane::Vec2;
use multilevel::Point;

/// The unit vector that becomes the x axis. The box is then no taller than wide.
pub(super) fn best_direction(positions: &[Point]) -> Vec2 {
    let hull = convex_hull(outline(positions));
    let mut best = (f64::INFINITY, Vec2::new(1.0, 0.0));
    for (&from, &to) in hull.iter().zip(hull.iter().cycle().skip(1)).filter(|(a, b)| a != b) {
        let along = (to - from) / (to - from).length();
        let (width, height) = (extent(&hull, along), extent(&hull, along.left()));
        if width * height < best.0 {
            best = (width * height, if width >= height { along } else { along.left() });
        }
    }
    best.1
}

fn extent(points: &[Vec2], direction: Vec2) -> f64 {
    let along = points.iter().map(|point| point.dot(direction));
    along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
}

/// The lowest and highest point of each of many columns, which have nearly the hull of all.
fn outline(positions: &[Point]) -> Vec<Vec2> {
    const COLUMNS: usize = 512;
    if positions.len() <= 2 * COLUMNS {
        return positions.iter().map(|&point| Vec2::from(point).widen()).collect();
    }
    let (left, right) = positions
        .iter()
        .fold((f32::MAX, f32::MIN), |(min, max), point| (min.min(point[0]), max.max(point[0])));
    let per_column = (COLUMNS - 1) as f32 / (right - left);
    let mut columns = [[[0.0, f32::MAX], [0.0, f32::MIN]]; COLUMNS];
    for &point in positions {
        let [low, high] =
            &mut columns[(((point[0] - left) * per_column) as usize).min(COLUMNS - 1)];
        if point[1] < low[1] {
            *low = point;
        }
        if point[1] > high[1] {
            *high = point;
        }
    }
    columns
        .iter()
        .filter(|[low, high]| low[1] <= high[1])
        .flatten()
        .map(|&point| Vec2::from(point).widen())
        .collect()
}

/// Andrew's monotone chain.
fn convex_hull(mut points: Vec<Vec2>) -> Vec<Vec2> {
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Vec2> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).cross(point - a) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
