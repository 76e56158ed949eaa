//! The shape that stands for each node: a box where boxes fit, and otherwise a dot.

use rayon::prelude::*;

use crate::frame::{BOX_SCALE, Content, Frame, MARGIN, bounds};
use crate::mark::{MIN_RADIUS, Mark, Shape};
use crate::nodes::{DOT, Nodes};
use crate::room::{Grid, are_apart};
use crate::subject::Subject;
use crate::{Style, edges, labels, theme};

const MAX_RADIUS: f32 = 7.0;
/// The radius of a usual node of a network, as a share of the mean spacing, and its range in pixels.
const NETWORK_DOT: f32 = 0.19;
const NETWORK_RADII: [f32; 2] = [0.9, 6.0];
/// The margin that each level of groups needs for its box and title, in pixels.
const GROUP_LEVEL: f64 = 28.0;
/// No picture has room for more legible boxes.
const MAX_LABEL_BOXES: usize = 200_000;

/// Frames the drawing and gives each node its mark. Also returns the radius of a plain dot.
pub(crate) fn place(subject: &Subject<'_>, growth: f64) -> (Frame, Vec<Mark>, f32) {
    let Subject { document, nodes, positions, paint, .. } = subject;
    let (style, groups) = (&nodes.style, document.groups());
    let bounds = bounds(positions.iter().map(|&at| (at, [0.0; 2])));
    let [width, height] = [0, 1].map(|k| bounds[1][k] - bounds[0][k]);
    // A long drawing needs a longer side for the same area. `max` also drops the NaN of 0 / 0.
    let elongation = (width / height).max(height / width).max(1.0);
    let mut content = subject.content(bounds);
    content.side = 130.0 * (nodes.len() as f64 * elongation.min(2.5)).sqrt();
    content.growth = growth;
    let levels = (0..groups.len()).map(|group| groups.depth(group) + 1).max().unwrap_or(0);
    content.margin = MARGIN.max(GROUP_LEVEL * levels.min(6) as f64 + 12.0);
    let boxed = Boxed::try_new(nodes, positions, &content, style);
    let frame = boxed.as_ref().map_or_else(|| Frame::around(&content, style), |b| b.frame.clone());
    let centres: Vec<[f32; 2]> = positions.par_iter().map(|&at| frame.pixel(at)).collect();
    let radius = dot_radius(nodes, &centres, &frame);

    let theme = subject.page.theme;
    let shows_all = radius >= MIN_RADIUS || !paint.is_plain() || nodes.sizes.is_some();
    let dot = |node: usize| {
        let shows = shows_all || nodes.degrees[node] == 0;
        let fill = paint.of_node[node].map_or(theme.dot(), |colour| theme.visible(colour));
        let dot = Mark::dot(centres[node], radius * nodes.weight(node), fill, theme);
        if shows { dot } else { Mark { half: [0.0; 2], ..dot } }
    };
    let mark = |node: usize| {
        if groups.as_group(node).is_some() || document.is_node_invisible(node) {
            return Mark { half: [0.0; 2], shape: Shape::Figure, ..dot(node) };
        }
        let Some((half, shape)) = boxed.as_ref().and_then(|boxed| boxed.shape(nodes, node)) else {
            return dot(node);
        };
        let colour = paint.of_node[node];
        let outline = colour.map_or(theme.dot(), |colour| theme::mix(colour, theme.ink(), 0.45));
        let fill = if half[0].min(half[1]) < 3.0 { Some(dot(node).fill) } else { colour };
        Mark { centre: centres[node], half, shape, fill: fill.unwrap_or(theme.box_fill()), outline }
    };
    let marks = (0..nodes.len()).into_par_iter().map(mark).collect();
    (frame, marks, radius)
}

/// The nodes from the bottom up: first the usual ones, then the larger ones by size.
pub(crate) fn large_on_top(marks: &[Mark], radius: f32) -> Vec<u32> {
    let size = |&node: &u32| marks[node as usize].half[0];
    let (mut order, mut large): (Vec<u32>, Vec<u32>) =
        (0..marks.len() as u32).partition(|node| size(node) < 1.5 * radius);
    large.sort_by(|a, b| size(a).total_cmp(&size(b)));
    order.append(&mut large);
    order
}

/// Follows the spacing of the nodes, but never makes dots overlap where their boxes do not.
fn dot_radius(nodes: &Nodes, centres: &[[f32; 2]], frame: &Frame) -> f32 {
    let spacing = (frame.field[0] * frame.field[1] / centres.len().max(1) as f32).sqrt();
    // Communities are meant to be dense, so their dots may touch.
    if nodes.is_network && nodes.sizes.is_none() {
        return (NETWORK_DOT * spacing).clamp(NETWORK_RADII[0], NETWORK_RADII[1]);
    }
    let edge = edges::median_length(nodes.document.edges(), |node| centres[node]);
    let radius = (0.15 * spacing).min(0.22 * edge.unwrap_or(f32::MAX)).min(MAX_RADIUS);
    let radius = radius.min((0.4 * local_spacing(centres, frame, 2.0 * spacing)).max(MIN_RADIUS));
    let radius = if nodes.sizes.is_some() { radius.max(1.25) } else { radius };
    let within_box = (DOT / 2.0 * frame.scale) as f32;
    let fits = |radius: f32| {
        let dots = centres.iter().enumerate().map(|(v, &at)| (at, [radius * nodes.weight(v); 2]));
        are_apart(frame.field, dots, 0)
    };
    let must_shrink = radius > within_box.max(MIN_RADIUS) && !fits(radius) && fits(within_box);
    if must_shrink { within_box } else { radius }
}

/// The distance between nodes around the median node, from their number in cells of side `cell`.
fn local_spacing(centres: &[[f32; 2]], frame: &Frame, cell: f32) -> f32 {
    let grid = Grid::new(frame.field, cell);
    let mut counts = vec![0u32; grid.len()];
    centres.iter().for_each(|&at| counts[grid.cell(at)] += 1);
    let mut met: Vec<u32> = edges::sample(centres).map(|&at| counts[grid.cell(at)]).collect();
    met.sort_unstable();
    cell / (met.get(met.len() / 2).map_or(1.0, |&count| count as f32)).sqrt()
}

/// A drawing in which some nodes are shown at their size in points.
struct Boxed {
    frame: Frame,
    boxes: Vec<[f64; 2]>,
    /// Whether nodes without a given size are boxes around their labels.
    around_labels: bool,
}

impl Boxed {
    fn try_new(nodes: &Nodes, at: &[[f64; 2]], plain: &Content, style: &Style) -> Option<Self> {
        let any_given = (0..nodes.len()).any(|node| nodes.given_size(node).is_some());
        let may_label = nodes.has_labels()
            && nodes.sizes.is_none()
            && !nodes.is_network
            && at.len() <= MAX_LABEL_BOXES;
        if !any_given && !may_label {
            return None;
        }
        let boxes = nodes.boxes();
        let bounds = bounds(at.iter().copied().zip(boxes.iter().copied()));
        let mut content = *plain;
        (content.bounds, content.side, content.max_scale) = (bounds, f64::MAX, BOX_SCALE);
        let frame = Frame::around(&content, style);
        let half = |size: &[f64; 2]| size.map(|side| (side / 2.0 * frame.scale) as f32);
        let areas = at.iter().zip(&boxes).map(|(&at, size)| (frame.pixel(at), half(size)));

        let is_legible = nodes.font() * frame.scale as f32 >= labels::LEGIBLE;
        let around_labels = may_label && is_legible && are_apart(frame.field, areas, at.len() / 20);
        // Sizes that would bury the drawing are not in the units of its positions.
        let covered: f64 = boxes.iter().map(|size| size[0] * size[1]).sum();
        let fits = covered / ((bounds[1][0] - bounds[0][0]) * (bounds[1][1] - bounds[0][1])) < 1.5;
        (around_labels || any_given && fits).then_some(Self { frame, boxes, around_labels })
    }

    fn shape(&self, nodes: &Nodes, node: usize) -> Option<([f32; 2], Shape)> {
        let scale = self.frame.scale as f32;
        let half = self.boxes[node].map(|side| (side as f32 / 2.0 * scale).max(MIN_RADIUS));
        let rounded = |points: f32| Shape::Rectangle((points * scale).min(half[0]).min(half[1]));
        let shape = match nodes.given_size(node) {
            Some(size) if nodes.is_angular(node, size) => rounded(2.0),
            Some(_) => Shape::Ellipse,
            None if self.around_labels => rounded(12.0),
            None => return None,
        };
        Some((half, shape))
    }
}
