//! Thins crowded regions by solving one-dimensional problems exactly.
//!
//! The plane is cut into strips of width W. Within a strip a box of area A needs a length A / W,
//! and the least movement that gives every box its length is an isotonic regression. That reaches
//! across any crowd in one step, however dense. Each round turns the strips and narrows them, so
//! crowds swell evenly in all directions, large ones first.

use std::f64::consts::FRAC_PI_2;

use fm3_graph::plane::{Rect, Vec2};
use fm3_graph::random::Random;
use rayon::prelude::*;

use super::boxes::{Boxes, Cancelled};

/// The share of a crowded region that its boxes are to cover. Pushing neighbours apart jams above it.
const FILL: f64 = 0.62;
/// The same for boxes that overlapped nothing: they have shown that they fit as they are.
const FILL_UNCROWDED: f64 = 0.9;
/// From round to round. Narrowing faster leaves crowds that the next strips are too thin for.
const NARROWING: f64 = 0.9;
/// Enough to narrow the strips 300,000 times.
const MAX_ROUNDS: usize = 120;
/// The two directions of a round each see the whole excess, so each removes only a share.
const DAMPING: f64 = 0.6;
/// The golden section of a right angle, so that no direction comes twice.
const TURN: f64 = FRAC_PI_2 * 0.618_033_988_749_895;

/// How far a crowded box is shaken, as a share of its half size.
const NUDGE: f64 = 0.02;

struct Need {
    area: f64,
    is_crowded: bool,
}

pub(super) fn spread(boxes: &mut Boxes, crowded: &[bool], cancelled: Cancelled) -> Option<()> {
    enlarge(boxes, crowded);
    let movable: Vec<usize> = (0..boxes.len()).filter(|&v| !boxes.pinned[v]).collect();
    let need = |v: usize| boxes.area(v) / if crowded[v] { FILL } else { FILL_UNCROWDED };
    let needs: Vec<Need> =
        movable.iter().map(|&v| Need { area: need(v), is_crowded: crowded[v] }).collect();
    let mut points: Vec<Vec2> = movable
        .iter()
        .map(|&v| if crowded[v] { nudged(boxes, v) } else { boxes.centres[v] })
        .collect();

    let crowded_needs = || movable.iter().filter(|&&v| crowded[v]).map(|&v| need(v));
    let mut width = 2.0 * crowded_needs().sum::<f64>().sqrt();
    let narrowest = 2.0 * crowded_needs().filter(|&a| a > 0.0).fold(f64::MAX, f64::min).sqrt();
    for round in 0..MAX_ROUNDS {
        if !(narrowest..f64::MAX).contains(&width) {
            break;
        }
        if cancelled() {
            return None;
        }
        let (sin, cos) = libm::sincos(round as f64 * TURN);
        let along = Vec2::new(cos, sin);
        let (first, second) = rayon::join(
            || shifts(&points, &needs, along, width),
            || shifts(&points, &needs, along.left(), width),
        );
        for (point, (a, b)) in points.iter_mut().zip(first.into_iter().zip(second)) {
            *point += (along * a + along.left() * b) * DAMPING;
        }
        width *= NARROWING;
    }
    for (&v, point) in movable.iter().zip(points) {
        boxes.centres[v] = point;
    }
    Some(())
}

/// Scales a drawing that is too small as a whole, which keeps its outline; spreading would round it.
fn enlarge(boxes: &mut Boxes, crowded: &[bool]) {
    let Some(bounds) = Rect::around(boxes.centres.iter().copied()) else { return };
    let longest = bounds.size().larger_part();
    // A thin drawing has room beside it.
    let area = bounds.size().area().max(longest * longest / 4.0);
    let need: f64 = (0..boxes.len()).filter(|&v| crowded[v]).map(|v| boxes.area(v) / FILL).sum();
    let factor = (need / area).sqrt();
    if factor > 1.0 && factor.is_finite() && !boxes.pinned.contains(&true) {
        let middle = bounds.min.zip(bounds.max, f64::midpoint);
        for centre in &mut boxes.centres {
            *centre = middle + (*centre - middle) * factor;
        }
    }
}

/// Coincident and collinear points need a second dimension to spread into.
fn nudged(boxes: &Boxes, v: usize) -> Vec2 {
    let shake = Random::new(v as u64).in_square();
    boxes.centres[v] + (boxes.halves[v] * NUDGE).zip(shake, |reach, share| reach * share)
}

/// A box's part in one strip.
struct Member {
    node: usize,
    along: f64,
    share: f64,
    length: f64,
    is_crowded: bool,
}

/// A point's strip, its place along it and its number, packed so that they sort quickly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u128);

impl Key {
    fn new(across: f64, along: f64, node: usize) -> Self {
        // Strips that are 2³² apart get one number, and their points merely share their room.
        let band = (across.floor() as i64 as u32) ^ 1 << 31;
        let along =
            if along.is_sign_negative() { !along.to_bits() } else { along.to_bits() | 1 << 63 };
        Self(u128::from(band) << 96 | u128::from(along) << 32 | node as u128)
    }

    fn band(self) -> u32 {
        (self.0 >> 96) as u32
    }

    fn node(self) -> usize {
        self.0 as u32 as usize
    }
}

/// How far each point must move along `direction`. A point is shared between the two nearest
/// strips, so the shift is continuous across them and tears no neighbours apart.
fn shifts(points: &[Vec2], needs: &[Need], direction: Vec2, width: f64) -> Vec<f64> {
    let across = |node: usize| direction.cross(points[node]) / width;
    let key = |node: usize| Key::new(across(node), points[node].dot(direction), node);
    let mut placed: Vec<Key> = (0..points.len()).map(key).collect();
    placed.par_sort_unstable();

    let mut shifts = vec![0.0; points.len()];
    let member = |node: usize, along, share: f64| {
        let Need { area, is_crowded } = needs[node];
        // A box wider than the strip got its room in earlier rounds.
        let length = if area > width * width { 0.0 } else { share * area / width };
        Member { node, along, share, length, is_crowded }
    };
    let mut strip: Vec<Member> = Vec::new();
    let mut last_band = None;
    let mut upper = Vec::new();
    for band in placed.chunk_by(|a, b| a.band() == b.band()) {
        if last_band != band[0].band().checked_sub(1) {
            give_room(&mut strip, &mut shifts);
        }
        for node in band.iter().map(|key| key.node()) {
            let (along, up) = (points[node].dot(direction), across(node) - across(node).floor());
            strip.push(member(node, along, 1.0 - up));
            upper.push(member(node, along, up));
        }
        give_room(&mut strip, &mut shifts);
        strip.append(&mut upper);
        last_band = Some(band[0].band());
    }
    give_room(&mut strip, &mut shifts);
    shifts
}

/// Pools adjacent violators: runs of members that touch move as one, about their mean.
/// Empties `strip`.
fn give_room(strip: &mut Vec<Member>, shifts: &mut [f64]) {
    // Two sorted runs, which the stable sort merges.
    strip.sort_by(|a, b| a.along.total_cmp(&b.along));
    // With the lengths before each member taken away, the positions only have to rise.
    let mut taken = 0.0;
    for member in strip.iter_mut() {
        member.along -= taken + member.length / 2.0;
        taken += member.length;
    }
    let mut runs: Vec<(usize, f64, f64)> = Vec::new();
    for member in strip.iter() {
        let (mut count, mut weight, mut mean) = (1, member.share + 1e-9, member.along);
        while let Some((more, its_weight, its_mean)) = runs.pop_if(|run| run.2 > mean) {
            count += more;
            weight += its_weight;
            mean += (its_mean - mean) * its_weight / weight;
        }
        runs.push((count, weight, mean));
    }
    let mut rest = strip.as_slice();
    for (count, _, mean) in runs {
        let run;
        (run, rest) = rest.split_at(count);
        // Without a crowd in it, a run is only boxes that lie side by side.
        if run.iter().any(|member| member.is_crowded) {
            run.iter().for_each(|m| shifts[m.node] += m.share * (mean - m.along));
        }
    }
    strip.clear();
}
