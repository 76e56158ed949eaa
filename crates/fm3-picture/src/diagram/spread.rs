//! How far apart the positions of a diagram must be moved for its boxes, which keep their size.

use kurbo::Size;
use rayon::prelude::*;

/// The points between boxes that had to be moved apart: enough for an arrowhead.
const GAP: f64 = 14.0;
/// A drawing may be spread to this many times the area of its boxes, or to `SMALL` points a side.
const MAX_AIR: f64 = 50.0;
const SMALL: f64 = 1200.0;
/// No page shows a longer side legibly, so such positions are drawn together if the boxes allow.
const LARGE: f64 = 10_000.0;
/// In points. Past this, the positions are no diagram's.
const MAX_SIDE: f64 = 1e6;

pub(super) struct Spread {
    pub(super) factor: f64,
    /// The boxes that overlap another all the same.
    pub(super) overlaps: usize,
}

/// `side` is the longer side of the box around the positions. Boxes of no size take no room.
/// Two that overlap at the sizes in `meant`, which may be empty, are meant to.
pub(super) fn find(
    positions: &[[f64; 2]],
    sizes: &[Size],
    meant: &[Size],
    side: f64,
) -> Option<Spread> {
    // For each box, the least factor that frees it of all others, and the same with a gap.
    let needs = |node: usize| {
        let others = (0..sizes.len()).filter(|&other| other != node);
        let solid = others.filter(|&other| sizes[other] != Size::ZERO && sizes[node] != Size::ZERO);
        solid.fold([0.0f64; 2], |most, other| {
            let [x, y] = [0, 1].map(|k| (positions[node][k] - positions[other][k]).abs());
            let own = meant.get(node).map(|&size| (size + meant[other]) / 2.0);
            if own.is_some_and(|reach| x < reach.width && y < reach.height) {
                return most;
            }
            let Size { width, height } = (sizes[node] + sizes[other]) / 2.0;
            let need = |gap: f64| ((width + gap) / x).min((height + gap) / y);
            [most[0].max(need(-0.01)), most[1].max(need(GAP))]
        })
    };
    let needs: Vec<[f64; 2]> = (0..sizes.len()).into_par_iter().map(needs).collect();
    // No factor parts boxes at one place.
    let most =
        |k: usize| needs.iter().map(|need| need[k]).filter(|n| n.is_finite()).fold(0.0, f64::max);
    let area: f64 = sizes.iter().map(|size| size.area()).sum();
    let factor = if most(0) > 1.0 {
        most(1).min((MAX_AIR * area).sqrt().max(SMALL) / side).max(1.0)
    } else if side > LARGE {
        (2.0 * most(1)).max(SMALL / side).min(1.0)
    } else {
        1.0
    };
    let overlaps = needs.iter().filter(|need| need[0] > factor).count();
    let is_in_range = factor * side < MAX_SIDE && area < MAX_SIDE * MAX_SIDE;
    is_in_range.then_some(Spread { factor, overlaps })
}
