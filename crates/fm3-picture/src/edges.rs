//! The colour, width and opacity of the edges, as plain lines.

use fm3_document::Rgba;
use rayon::prelude::*;

use crate::figure::Stroke;
use crate::frame::Frame;
use crate::mark::{Mark, length};
use crate::room::Grid;
use crate::subject::Subject;
use crate::theme::mix;

/// Estimates look at about this many edges.
const SAMPLE: usize = 20_000;
/// With more edges than this there are no arrowheads or edge labels, and length gives the colour.
pub(crate) const FEW: usize = 2000;
const LENGTH_COLOURS: usize = 33;
/// The most edges in one path. Readers slow down with the number of paths.
const EDGES_PER_PATH: usize = 64;
/// In a network, an edge that spans this share of the picture is half as strong as a short one.
const LONG_EDGE: f32 = 0.09;
/// Edges at a hub are many, so each is fainter: down to this share of one between two leaves.
const AT_HUB: f32 = 0.25;
/// The share of one between two classes.
const BETWEEN: f32 = 0.17;
/// No edge of a sparse network is made more opaque than this, out of 255.
const LIFTED: u8 = 190;
/// The least opacity that the formats with paths can show.
const FAINTEST: f32 = 0.015;
/// The widest plain line, as a multiple of the usual.
const MAX_WEIGHT: f32 = 40.0;

pub(crate) type Segment = [[f32; 2]; 2];

#[derive(Debug, Default)]
pub(crate) struct Edges {
    /// Wholly transparent for an edge that is invisible or a figure. Empty in a diagram.
    pub(crate) colours: Vec<Rgba>,
    pub(crate) segments: Vec<Segment>,
    pub(crate) width: f32,
    pub(crate) opacity: f32,
    /// Below one where even the faintest lines would bury the drawing. Only the PNG can heed it.
    pub(crate) thinness: f32,
    /// The sum of their lengths, in pixels.
    pub(crate) ink: f32,
    /// The width of each, as a multiple of `width`. Empty if all have that.
    pub(crate) weights: Vec<f32>,
    /// Whether they leave room for arrowheads.
    pub(crate) is_sparse: bool,
    /// Whether a dense bundle keeps its colour, and does not turn towards the ink.
    pub(crate) keeps_hue: bool,
}

#[inline]
pub(crate) fn span([from, to]: Segment) -> [f32; 2] {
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
    pub(crate) fn new(subject: &Subject<'_>, marks: &[Mark], frame: &Frame) -> Self {
        let (document, is_network) = (subject.document, subject.nodes.is_network);
        let ends = document.edges();
        let segments: Vec<Segment> =
            ends.par_iter().map(|edge| edge.map(|node| marks[node as usize].centre)).collect();
        let median = median_length(ends, |node| marks[node].centre).unwrap_or(1.0);
        let ink = segments.iter().map(|&s| f64::from(length(span(s)))).sum::<f64>() as f32;
        let long = LONG_EDGE * frame.field[0].max(frame.field[1]);
        let mut colours = colours(subject, &segments, median, long);
        let weights = weights(subject);
        let mut shown = ink;
        if is_network {
            let part = |(&s, colour): (&Segment, &Rgba)| {
                f64::from(length(span(s)) * f32::from(colour.0[3]) / 255.0)
            };
            shown = segments.iter().zip(&colours).map(part).sum::<f64>() as f32;
        }
        // How many lines of unit width lie on the average pixel, where there are any.
        let depth = (shown / inked_area(&segments, frame)).max(1e-3);
        let width = (0.42 / depth.sqrt()).clamp(0.6, if is_network { 1.0 } else { 1.6 });
        // Where edges are few, nodes and labels are the picture, and edges step back sooner.
        let (level, fall, most) = match ends.len() {
            _ if is_network => (0.42, 0.6, 2.2),
            ..=FEW => (0.28, 0.45, 0.85),
            _ => (0.6, 0.62, 0.85),
        };
        let wanted = level / libm::powf(depth * width, fall);
        let opacity = wanted.clamp(FAINTEST, most);
        // From the depth at which lines are faintest, more of them leave the whole as dark as it is.
        let thinness = libm::powf((wanted / FAINTEST).min(1.0), 1.0 / fall);
        // A sparse network can bear more than the whole: its faint edges come closer to the others.
        if opacity > 1.0 {
            let lift =
                |alpha: u8| (f32::from(alpha) * opacity).min(f32::from(alpha.max(LIFTED))) as u8;
            colours.iter_mut().for_each(|colour| colour.0[3] = lift(colour.0[3]));
        }
        let opacity = opacity.min(0.95);
        let is_sparse = depth < 0.5 && !is_network;
        Self {
            colours,
            segments,
            width,
            opacity,
            thinness,
            ink,
            weights,
            is_sparse,
            keeps_hue: is_network,
        }
    }

    /// The colour of each edge of a diagram.
    pub(crate) fn of_diagram(subject: &Subject<'_>) -> Vec<Rgba> {
        let page = &subject.page;
        let colour = |edge| match subject.document.look_of_edge(edge).pen {
            pen if pen.style.contains("invis") => Rgba([0; 4]),
            pen => {
                pen.colour.map_or(mix(page.theme.edge(), page.theme.ink(), 0.25), |c| page.line(c))
            }
        };
        (0..subject.document.edge_count()).map(colour).collect()
    }

    #[inline]
    pub(crate) fn width_of(&self, edge: usize) -> f32 {
        self.width * self.weights.get(edge).unwrap_or(&1.0)
    }

    /// The edges that show, in sets of one colour and width, each to be drawn as one path.
    ///
    /// A path does not darken where it crosses itself, so each takes edges from far apart in the
    /// file. The paths of all colours are interleaved, or the last colour would cover the others.
    pub(crate) fn batches(&self) -> Vec<Vec<usize>> {
        let look = |&edge: &usize| (self.colours[edge].0, self.width_of(edge).to_bits());
        let mut order: Vec<usize> =
            (0..self.segments.len()).filter(|&edge| self.colours[edge].0[3] > 0).collect();
        order.par_sort_by_key(look);
        let per_path = (order.len() / FEW).clamp(1, EDGES_PER_PATH);
        let mut paths = Vec::new();
        for same in order.chunk_by(|a, b| look(a) == look(b)) {
            let count = same.len().div_ceil(per_path);
            paths.extend((0..count).map(|first| (first * 1024 / count, &same[first..], count)));
        }
        paths.sort_by_key(|path| path.0);
        paths
            .into_iter()
            .map(|(_, same, step)| same.iter().step_by(step).copied().collect())
            .collect()
    }
}

fn weights(subject: &Subject<'_>) -> Vec<f32> {
    let all = (0..subject.document.edge_count()).into_par_iter();
    let of_file =
        |edge| (Stroke::weight(&subject.document.look_of_edge(edge).pen) as f32).min(MAX_WEIGHT);
    match &subject.widths {
        Some(widths) => all.map(|edge| widths.weight(edge)).collect(),
        None if subject.document.has_edge_looks() => all.map(of_file).collect(),
        None => Vec::new(),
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
/// In a network they fade as they pass the length `long`, so that they do not hide what they cross.
fn colours(subject: &Subject<'_>, segments: &[Segment], median: f32, long: f32) -> Vec<Rgba> {
    let Subject { document, paint, .. } = subject;
    let (theme, is_network, has_looks) =
        (subject.page.theme, subject.nodes.is_network, document.has_edge_looks());
    let last = (LENGTH_COLOURS - 1) as f32;
    let ramp: [Rgba; LENGTH_COLOURS] = std::array::from_fn(|k| theme.length_ramp(k as f32 / last));
    let (is_plain, are_few) = (paint.is_plain(), segments.len() <= FEW);
    let colour = |(edge, ends): (usize, &[u32; 2])| {
        if let Some(given) = document.edge_colour(edge).filter(|_| paint.key.is_none()) {
            return theme.visible(given);
        }
        if is_plain && !are_few {
            let length = length(span(segments[edge]));
            return ramp[(length / (length + median) * last + 0.5) as usize];
        }
        match ends.map(|node| paint.of_node[node as usize]) {
            _ if are_few && paint.is_from_file => theme.edge(),
            [Some(a), Some(b)] if a == b || !paint.is_by_class || is_network => {
                theme.visible(mix(a, b, 0.5))
            }
            _ => theme.edge(),
        }
    };
    let shown = |(edge, ends): (usize, &[u32; 2])| {
        let mut colour = colour((edge, ends));
        if has_looks && document.look_of_edge(edge).pen.style.contains("invis") {
            colour.0[3] = 0;
        } else if is_network {
            let [a, b] = ends.map(|node| paint.of_node[node as usize]);
            let fade = long / (long + length(span(segments[edge])));
            let degree = ends.map(|node| subject.nodes.degrees[node as usize]);
            let within = (2.0 / degree[0].max(degree[1]) as f32).sqrt().clamp(AT_HUB, 1.0);
            let share = fade * if a != b && paint.is_by_class { BETWEEN } else { within };
            // In steps, so that edges can share paths.
            colour.0[3] = ((f32::from(colour.0[3]) * share / 5.0).ceil() * 5.0) as u8;
        }
        colour
    };
    document.edges().par_iter().enumerate().map(shown).collect()
}
