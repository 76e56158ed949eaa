//! Turns a drawing to its smallest box, which has a side along an edge of the convex hull.

use multilevel::Point;

/// The cosine and sine of the direction that becomes the x axis. The box is then no taller than wide.
pub(crate) fn best_direction(positions: &[Point]) -> [f64; 2] {
    let hull = convex_hull(outline(positions));
    let mut best = (f64::INFINITY, [1.0, 0.0]);
    for (from, to) in hull.iter().zip(hull.iter().cycle().skip(1)).filter(|(from, to)| from != to) {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let [cos, sin] = [dx, dy].map(|part| part / (dx * dx + dy * dy).sqrt());
        let (width, height) = (extent(&hull, [cos, sin]), extent(&hull, [-sin, cos]));
        if width * height < best.0 {
            best = (width * height, if width >= height { [cos, sin] } else { [-sin, cos] });
        }
    }
    best.1
}

fn extent(points: &[[f64; 2]], direction: [f64; 2]) -> f64 {
    let along = points.iter().map(|point| point[0] * direction[0] + point[1] * direction[1]);
    along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
}

/// The lowest and highest point of each of many columns, which have nearly the hull of all.
fn outline(positions: &[Point]) -> Vec<[f64; 2]> {
    const COLUMNS: usize = 512;
    if positions.len() <= 2 * COLUMNS {
        return positions.iter().map(|point| point.map(f64::from)).collect();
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
        .map(|point| point.map(f64::from))
        .collect()
}

/// Andrew's monotone chain.
fn convex_hull(mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    points.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull: Vec<[f64; 2]> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[start..]
                && (b[0] - a[0]) * (point[1] - a[1]) <= (b[1] - a[1]) * (point[0] - a[0])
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
