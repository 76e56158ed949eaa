//! The colour, width and opacity of the edges, and their arrowheads.

use fm3_document::{Document, Rgba};
use rayon::prelude::*;

use crate::frame::Frame;
use crate::mark::{Mark, length};
use crate::paint::{ColourKey, Paint};
use crate::room::Grid;
use crate::theme::{Theme, mix};

/// Estimates look at about this many edges.
const SAMPLE: usize = 20_000;
/// With more edges than this there are no arrowheads or edge labels, and length gives the colour.
pub(crate) const FEW: usize = 2000;
const LENGTH_COLOURS: usize = 33;

pub(crate) type Segment = [[f32; 2]; 2];

#[derive(Debug)]
pub(crate) struct Edges {
    pub(crate) colours: Vec<Rgba>,
    pub(crate) segments: Vec<Segment>,
    pub(crate) width: f32,
    pub(crate) opacity: f32,
    /// The sum of their lengths, in pixels.
    pub(crate) ink: f32,
    /// An edge and the three corners of its head.
    pub(crate) arrowheads: Vec<(usize, [[f32; 2]; 3])>,
}

fn span([from, to]: Segment) -> [f32; 2] {
    [to[0] - from[0], to[1] - from[1]]
}

pub(crate) fn sample<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len() / SAMPLE + 1)
}

/// Among the edges that have a length.
pub(crate) fn median_length(edges: &[[u32; 2]], at: impl Fn(usize) -> [f32; 2]) -> Option<f32> {
    let lengths = sample(edges).map(|edge| length(span(edge.map(|node| at(node as usize)))));
    let mut lengths: Vec<f32> = lengths.filter(|&length| length > 0.0).collect();
    let middle = lengths.len().checked_sub(1)? / 2;
    Some(*lengths.select_nth_unstable_by(middle, f32::total_cmp).1)
}

impl Edges {
    pub(crate) fn new(
        document: &Document,
        marks: &[Mark],
        frame: &Frame,
        paint: &Paint,
        theme: Theme,
    ) -> Self {
        let ends = document.edges();
        let segments: Vec<Segment> =
            ends.par_iter().map(|edge| edge.map(|node| marks[node as usize].centre)).collect();
        let median = median_length(ends, |node| marks[node].centre).unwrap_or(1.0);
        let ink = segments.iter().map(|&s| f64::from(length(span(s)))).sum::<f64>() as f32;
        // How many lines of unit width lie on the average pixel, where there are any.
        let depth = (ink / inked_area(&segments, frame)).max(1e-3);
        let width = (0.42 / depth.sqrt()).clamp(0.6, 1.6);
        // Where edges are few, nodes and labels are the picture, and edges step back sooner.
        let (level, fall) = if ends.len() <= FEW { (0.28, 0.45) } else { (0.6, 0.62) };
        let opacity = (level / libm::powf(depth * width, fall)).clamp(0.015, 0.85);
        let colours = colours(document, &segments, median, paint, theme);
        let mut edges = Self { colours, segments, width, opacity, ink, arrowheads: Vec::new() };
        if ends.len() <= FEW && depth < 0.5 {
            let directed = (0..ends.len()).filter(|&edge| document.is_edge_directed(edge));
            directed.for_each(|e| edges.add_arrowhead(e, ends[e].map(|v| &marks[v as usize])));
        }
        edges
    }

    /// Ends the line at the head's base, if the line is long enough to have one.
    fn add_arrowhead(&mut self, edge: usize, [source, target]: [&Mark; 2]) {
        let span = span([source.centre, target.centre]);
        let distance = length(span);
        let size = 3.0 + 4.5 * self.width;
        if distance < size {
            return;
        }
        let [x, y] = span.map(|side| side / distance);
        let (tip, start) = (target.reach([x, y]), source.reach([x, y]));
        if distance - tip - start < 1.3 * size {
            return;
        }
        let at = |back: f32, aside: f32| {
            [target.centre[0] - back * x - aside * y, target.centre[1] - back * y + aside * x]
        };
        self.segments[edge][1] = at(tip + size, 0.0);
        let corners = [at(tip, 0.0), at(tip + size, 0.38 * size), at(tip + size, -0.38 * size)];
        self.arrowheads.push((edge, corners));
    }
}

/// The area, in pixels, of the coarse cells that edges pass through.
fn inked_area(segments: &[Segment], frame: &Frame) -> f32 {
    let cell = (frame.field[0].max(frame.field[1]) / 100.0).max(1.0);
    let grid = Grid::new(frame.field, cell);
    let mut is_inked = vec![false; grid.len()];
    for &segment in sample(segments) {
        let span = span(segment);
        let steps = (length(span) / cell) as usize + 1;
        for step in 0..steps {
            let t = (step as f32 + 0.5) / steps as f32;
            is_inked[grid.cell([0, 1].map(|k| segment[0][k] + t * span[k]))] = true;
        }
    }
    is_inked.iter().filter(|&&is_inked| is_inked).count().max(1) as f32 * cell * cell
}

/// The file's colours; or else, where edges are most of what shows, those of their ends or lengths.
fn colours(
    document: &Document,
    segments: &[Segment],
    median: f32,
    paint: &Paint,
    theme: Theme,
) -> Vec<Rgba> {
    let last = (LENGTH_COLOURS - 1) as f32;
    let ramp: [Rgba; LENGTH_COLOURS] = std::array::from_fn(|k| theme.length_ramp(k as f32 / last));
    let (is_plain, are_few) = (paint.is_plain(), segments.len() <= FEW);
    let by_class = matches!(paint.key, Some(ColourKey::Classes { .. }));
    let colour = |(edge, ends): (usize, &[u32; 2])| {
        if let Some(given) = document.edge_colour(edge).filter(|_| paint.key.is_none()) {
            return theme.visible(given);
        }
        if is_plain && !are_few {
            let length = length(span(segments[edge]));
            return ramp[(length / (length + median) * last + 0.5) as usize];
        }
        match ends.map(|node| paint.of_node[node as usize]) {
            _ if are_few && paint.key.is_none() => theme.edge(),
            [Some(a), Some(b)] if a == b || !by_class => theme.visible(mix(a, b, 0.5)),
            _ => theme.edge(),
        }
    };
    document.edges().par_iter().enumerate().map(colour).collect()
}
