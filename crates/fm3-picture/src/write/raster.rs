//! Draws edges and nodes straight into pixels, a band of rows to each task.

use std::ops::Range;

use fm3_document::Rgba;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::drawing::Drawing;
use crate::edges::{Edges, Segment, span};
use crate::mark::{Mark, length};
use crate::theme::{Theme, mix};

/// Rows in a band: few enough for its sums to stay in cache.
const BAND: usize = 32;
/// With more pixels of line than this, long lines are sampled. Each is then far too faint to
/// be seen alone, and their sum is kept.
const MAX_INK: f32 = 6e7;
/// With more lines than this on the mean pixel, a sample of the long lines stands for all.
const MAX_LINES: f32 = 100.0;
/// A line of this length, in pixels, costs no more to draw than to pass over.
const SHORT: f32 = 2.0;
/// The edges that one task sorts into bands.
const RUN: usize = 1 << 18;
/// Past this optical depth lines cover a pixel, and more of them show as a turn towards the ink.
const SOLID: f32 = 4.0;

/// Draws over `pixels`, which are RGBA, premultiplied, row by row.
pub(super) fn draw(drawing: &Drawing, theme: Theme, pixels: &mut [[u8; 4]]) {
    let (Drawing { edges, marks, .. }, [width, height]) =
        (drawing, drawing.frame.size.map(|side| side as usize));
    let sampling = Sampling::new(edges.ink, pixels.len());
    let line = |edge: usize| {
        let [a, b] = edges.segments[edge];
        let shows = edges.colours[edge].0[3] > 0 && sampling.keeps(edge, [a, b]);
        shows.then(|| (edge, [a[1], b[1]], edges.width_of(edge)))
    };
    let run = |edges: Range<usize>| by_band(height, edges.filter_map(line));
    let count = edges.segments.len();
    let runs = (0..count.div_ceil(RUN)).into_par_iter().map(|k| k * RUN..count.min((k + 1) * RUN));
    let (lines, shapes): (Vec<_>, _) = rayon::join(
        || runs.map(run).collect(),
        || {
            by_band(
                height,
                drawing.shown_marks().map(|(node, m)| (node, [m.centre[1]; 2], m.half[1])),
            )
        },
    );
    let bands = pixels.par_chunks_mut(width * BAND).enumerate();
    bands.for_each_init(Vec::new, |sums, (index, pixels)| {
        let rows = index * BAND..index * BAND + pixels.len() / width;
        let band = Band { spans: [0..width, rows], theme };
        let mut lines = lines.iter().flat_map(|run| &run[index]).copied().peekable();
        if lines.peek().is_some() {
            sums.resize(width * BAND, [0.0; 4]);
            band.draw_edges(edges, lines, sampling, sums, pixels);
        }
        shapes[index].iter().for_each(|&node| band.draw_mark(&marks[node as usize], pixels));
    });
}

/// Bounds the work on lines, however many and long they are, and keeps the ink to be expected.
#[derive(Clone, Copy)]
struct Sampling {
    /// One in so many long lines is drawn,
    thinning: f32,
    /// and one in so many of its pixels.
    stride: usize,
}

impl Sampling {
    fn new(ink: f32, pixels: usize) -> Self {
        let thinning = (ink / (MAX_LINES * pixels as f32).max(MAX_INK)).max(1.0);
        Self { thinning, stride: (ink / thinning / MAX_INK) as usize + 1 }
    }

    /// How many lines like it `segment` stands for.
    #[inline]
    fn weight(self, segment: Segment) -> f32 {
        (length(span(segment)) / SHORT).clamp(1.0, self.thinning)
    }

    #[inline]
    fn keeps(self, edge: usize, segment: Segment) -> bool {
        self.thinning == 1.0
            || Random::new(edge as u64).unit() * f64::from(self.weight(segment)) < 1.0
    }
}

/// For each band, the items that reach into it, given the y of their ends and their thickness.
fn by_band(height: usize, items: impl Iterator<Item = (usize, [f32; 2], f32)>) -> Vec<Vec<u32>> {
    let mut bands = vec![Vec::new(); height.div_ceil(BAND)];
    let last = bands.len() - 1;
    for (item, [a, b], reach) in items {
        let band = |y: f32| (y as usize / BAND).min(last);
        let reached = band(a.min(b) - reach - 1.0)..=band(a.max(b) + reach + 1.0);
        bands[reached].iter_mut().for_each(|band| band.push(item as u32));
    }
    bands
}

struct Band {
    /// Its columns and rows.
    spans: [Range<usize>; 2],
    theme: Theme,
}

impl Band {
    /// The pixels along `axis` that the interval touches.
    #[inline]
    fn touched(&self, axis: usize, low: f32, high: f32) -> Range<usize> {
        let span = &self.spans[axis];
        (low as u32 as usize).max(span.start)..((high + 1.0) as u32 as usize).min(span.end)
    }

    /// Lines add up optical depth, and colour weighted by it, so none hides another.
    /// Leaves `sums` zero.
    fn draw_edges(
        &self,
        edges: &Edges,
        lines: impl Iterator<Item = u32>,
        sampling: Sampling,
        sums: &mut [[f32; 4]],
        out: &mut [[u8; 4]],
    ) {
        let depth = |opacity: f32| opacity / (1.0 - 0.75 * opacity);
        for edge in lines {
            let segment = edges.segments[edge as usize];
            let [red, green, blue, alpha] = edges.colours[edge as usize].0.map(f32::from);
            let depth =
                depth(edges.opacity * (alpha / 255.0)) * sampling.weight(segment) * edges.thinness;
            let ink = [red, green, blue, 1.0].map(|channel| channel * depth);
            let phase = (edge.wrapping_mul(0x9e37_79b9) >> 16) as usize;
            self.add_line(
                segment,
                edges.width_of(edge as usize),
                ink,
                [sampling.stride, phase],
                sums,
            );
        }
        for (pixel, sum) in out.iter_mut().zip(sums).filter(|(_, sum)| sum[3] > 0.0) {
            let [red, green, blue, depth] = std::mem::take(sum);
            // Saturates more slowly than 1 - exp(-depth), which keeps detail in dense cores.
            let cover = 1.0 - 1.0 / ((1.0 + 0.5 * depth) * (1.0 + 0.5 * depth));
            let [red, green, blue] = [red, green, blue].map(|channel| (channel / depth) as u8);
            let mut colour = Rgba([red, green, blue, 255]);
            if depth > SOLID && !edges.keeps_hue {
                let excess = (depth - SOLID) / (depth + 8.0 * SOLID);
                colour = mix(colour, self.theme.ink(), 0.85 * excess);
            }
            *pixel = mix(Rgba(*pixel), colour, cover).0;
        }
    }

    /// Walks the longer axis, and covers the line's cross-section exactly at each step.
    #[inline]
    fn add_line(
        &self,
        [a, b]: Segment,
        width: f32,
        ink: [f32; 4],
        [stride, phase]: [usize; 2],
        sums: &mut [[f32; 4]],
    ) {
        let major = usize::from((b[1] - a[1]).abs() > (b[0] - a[0]).abs());
        let minor = 1 - major;
        let [a, b] = if a[major] <= b[major] { [a, b] } else { [b, a] };
        let run = b[major] - a[major];
        if run < 1e-6 {
            return;
        }
        let slope = (b[minor] - a[minor]) / run;
        let half = 0.5 * width * (1.0 + slope * slope).sqrt();
        let (mut from, mut to) = (a[major], b[major]);
        if major == 0 && slope.abs() > 1e-3 {
            let x_at = |y: f32| a[0] + (y - a[1]) / slope;
            let enters = x_at(self.spans[1].start as f32 - half - 1.0);
            let leaves = x_at(self.spans[1].end as f32 + half + 1.0);
            (from, to) = (from.max(enters.min(leaves)), to.min(enters.max(leaves)));
        }
        let mut steps = self.touched(major, from, to);
        let stride = if run > 8.0 * stride as f32 { stride } else { 1 };
        if stride > 1 {
            steps.start += (phase + stride - steps.start % stride) % stride;
        }
        let pitch = [1, self.spans[0].end];
        let origin = self.spans[1].start * pitch[1];
        for step in steps.step_by(stride) {
            let at = step as u32 as f32;
            let (start, end) = (a[major].max(at), b[major].min(at + 1.0));
            let middle = a[minor] + slope * (0.5 * (start + end) - a[major]);
            let (low, high) = (middle - half, middle + half);
            let weight = (end - start) * stride as f32;
            for across in self.touched(minor, low, high) {
                let at = across as u32 as f32;
                let cover = weight * (high.min(at + 1.0) - low.max(at));
                let sum = &mut sums[step * pitch[major] + across * pitch[minor] - origin];
                *sum = std::array::from_fn(|k| sum[k] + cover * ink[k]);
            }
        }
    }

    fn draw_mark(&self, mark: &Mark, pixels: &mut [[u8; 4]]) {
        let outline = mark.outline_width();
        let span = |k: usize| {
            self.touched(k, mark.centre[k] - mark.half[k], mark.centre[k] + mark.half[k])
        };
        for y in span(1) {
            let row = &mut pixels[(y - self.spans[1].start) * self.spans[0].end..];
            for x in span(0) {
                let offset = [x as f32 + 0.5 - mark.centre[0], y as f32 + 0.5 - mark.centre[1]];
                let inside = 0.5 - mark.distance(offset);
                if inside > 0.0 {
                    let core = ((inside - outline) / inside.min(1.0)).clamp(0.0, 1.0);
                    let colour = mix(mark.outline, mark.fill, core);
                    row[x] = mix(Rgba(row[x]), colour, inside.min(1.0)).0;
                }
            }
        }
    }
}

#[test]
fn a_sample_of_the_lines_has_their_ink_at_a_bounded_cost() {
    let segment = |edge: usize| [[0.0; 2], [0.0, [1.0, 30.0, 1500.0][edge % 3]]];
    let sampling = Sampling::new(5e10, 1600 * 1600);
    let (mut ink, mut drawn) = ([0.0; 3], 0.0);
    for edge in (0..3_000_000).filter(|&edge| sampling.keeps(edge, segment(edge))) {
        ink[edge % 3] += f64::from(sampling.weight(segment(edge)));
        drawn += f64::from(segment(edge)[1][1]);
    }
    assert!(ink.iter().all(|lines| (lines / 1e6 - 1.0).abs() < 0.05), "{ink:?}");
    assert!(drawn < 4.0 * 3e6, "{drawn}");
}
