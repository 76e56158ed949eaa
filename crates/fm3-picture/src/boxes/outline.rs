//! The lines of each shape.

use std::f64::consts::{PI, TAU};

use kurbo::{BezPath, Point, Rect};

use crate::figure::{corners, ellipse, polyline, quarter, rounded};
use crate::node_shape::{Kind, Shape};

/// In points: the radius of a rounded corner, and the size of a fold or a tab.
const ROUND: f64 = 9.0;
const PILL: f64 = 12.0;
const FOLD: f64 = 6.0;

/// The closed outline of `shape` in `rect`, and the lines within it.
pub(super) fn trace(shape: Shape, rect: Rect) -> (BezPath, BezPath) {
    let Rect { x0, y0, x1, y1 } = rect;
    let fold = FOLD.min(rect.width() / 4.0).min(rect.height() / 4.0);
    let mut inner = BezPath::new();
    let mut line = |points: &[(f64, f64)]| inner.extend(polyline(points.iter().copied()));
    let points = |list: &[(f64, f64)]| list.iter().copied().map(Point::from).collect();
    let corners: Vec<Point> = match shape.kind {
        Kind::Ellipse | Kind::Egg | Kind::Point => {
            // The chords at 0.75 of the radius end at 0.66 of it.
            let (centre, half) = (rect.center(), rect.size() / 2.0);
            for side in [-0.75, 0.75].into_iter().filter(|_| shape.has_diagonals) {
                line(
                    &[-0.66, 0.66]
                        .map(|x| (centre.x + x * half.width, centre.y + side * half.height)),
                );
            }
            return (ellipse(rect), inner);
        }
        Kind::Cylinder => return cylinder(rect),
        Kind::Pill => return (rounded(&corners(rect), PILL.min(rect.height() / 2.0)), inner),
        Kind::Box | Kind::Text | Kind::Bare => corners(rect).into(),
        Kind::Underline => {
            line(&[(x0, y1), (x1, y1)]);
            corners(rect).into()
        }
        Kind::Polygon { sides, skew, taper, degrees } => {
            let (sine, cosine) = libm::sincos(degrees.to_radians());
            let corner = |index: u32| {
                let (x, y) = libm::sincos((f64::from(index) + 0.5) * TAU / f64::from(sides));
                let x = x * (1.0 + taper * y) - skew * y;
                Point::new(x * cosine - y * sine, x * sine + y * cosine)
            };
            stretched((0..sides).map(corner).collect(), rect)
        }
        Kind::Star => {
            let corner = |index: u32| {
                let (x, y) = libm::sincos(f64::from(index) * PI / 5.0);
                let radius = if index.is_multiple_of(2) { 1.0 } else { 0.382 };
                Point::new(radius * x, -radius * y)
            };
            stretched((0..10).map(corner).collect(), rect)
        }
        Kind::Note => {
            line(&[(x1 - fold, y0), (x1 - fold, y0 + fold), (x1, y0 + fold)]);
            points(&[(x0, y0), (x1 - fold, y0), (x1, y0 + fold), (x1, y1), (x0, y1)])
        }
        Kind::Tab => {
            let (right, top) = (x0 + 2.0 * fold, y0 + fold / 2.0);
            line(&[(x0, top), (right, top)]);
            points(&[(x0, y0), (right, y0), (right, top), (x1, top), (x1, y1), (x0, y1)])
        }
        Kind::Folder => {
            let (left, top, slope) = (x1 - 4.0 * fold, y0 + fold / 2.0, fold / 2.0);
            let tab = [(left, top), (left + slope, y0), (x1 - slope, y0), (x1, top)];
            points(&[&[(x0, top)], &tab[..], &[(x1, y1), (x0, y1)]].concat())
        }
        Kind::Cube => {
            let depth = fold * 2.0 / 3.0;
            let (right, top) = (x1 - depth, y0 + depth);
            line(&[(x0, top), (right, top), (right, y1)]);
            line(&[(right, top), (x1, y0)]);
            points(&[
                (x0, top),
                (x0 + depth, y0),
                (x1, y0),
                (x1, y1 - depth),
                (right, y1),
                (x0, y1),
            ])
        }
        Kind::Component => {
            let (left, step) = (x0 + fold / 2.0, fold * 2.0 / 3.0);
            let mut list = vec![(left, y0), (x1, y0), (x1, y1), (left, y1)];
            for [low, high] in [[y1 - step, y1 - 2.0 * step], [y0 + 2.0 * step, y0 + step]] {
                list.extend([(left, low), (x0, low), (x0, high), (left, high)]);
                line(&[(left, low), (x0 + fold, low), (x0 + fold, high), (left, high)]);
            }
            points(&list)
        }
        Kind::Sign(way) => {
            let (back, tip) = if way > 0.0 { (x0, x1) } else { (x1, x0) };
            let neck = tip - way * rect.height().min(rect.width()) / 3.0;
            points(&[(back, y0), (neck, y0), (tip, rect.center().y), (neck, y1), (back, y1)])
        }
    };
    for (index, &corner) in corners.iter().enumerate().filter(|_| shape.has_diagonals) {
        inner.extend(polyline([corners.len() - 1, 1].map(|step| {
            let other = corners[(index + step) % corners.len()];
            corner.lerp(other, (PILL / corner.distance(other)).min(1.0 / 3.0))
        })));
    }
    let radius = ROUND.min(rect.width().min(rect.height()) / 3.0);
    (rounded(&corners, if shape.is_rounded { radius } else { 0.0 }), inner)
}

/// `corners` stretched about the origin, which becomes the centre, until they touch `rect`.
fn stretched(corners: Vec<Point>, rect: Rect) -> Vec<Point> {
    let reach = |of: fn(&Point) -> f64| corners.iter().map(|p| of(p).abs()).fold(0.0, f64::max);
    let scale = [rect.width() / 2.0 / reach(|p| p.x), rect.height() / 2.0 / reach(|p| p.y)];
    corners.iter().map(|p| rect.center() + (p.x * scale[0], p.y * scale[1])).collect()
}

fn cylinder(rect: Rect) -> (BezPath, BezPath) {
    let (Rect { x0, y0, x1, y1 }, bulge) = (rect, rect.height() / 11.0);
    let half_ellipse = |path: &mut BezPath, [from, to]: [f64; 2], level: f64, peak: f64| {
        let middle = Point::new(rect.center().x, peak);
        quarter(path, Point::new(from, level), Point::new(from, peak), middle);
        quarter(path, middle, Point::new(to, peak), Point::new(to, level));
    };
    let (mut outline, mut lid) = (BezPath::new(), BezPath::new());
    half_ellipse(&mut outline, [x0, x1], y0 + bulge, y0);
    half_ellipse(&mut outline, [x1, x0], y1 - bulge, y1);
    outline.close_path();
    half_ellipse(&mut lid, [x0, x1], y0 + bulge, y0 + 2.0 * bulge);
    (outline, lid)
}
