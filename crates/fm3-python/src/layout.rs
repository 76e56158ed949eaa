use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use fm3::{Concession, Direction, Graph, Group, Options, Start, Style};
use numpy::{PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::{Pairs, pairs, to_array};
use crate::worker::{compute, value_error};

/// The fields of `fm3._layout.Request`.
#[derive(FromPyObject)]
pub(crate) struct Request<'py> {
    node_count: usize,
    edges: PyReadonlyArray2<'py, u32>,
    lengths: Option<PyReadonlyArray1<'py, f64>>,
    weights: Option<PyReadonlyArray1<'py, f64>>,
    sizes: PyReadonlyArray2<'py, f64>,
    /// NaN for a free node.
    starts: PyReadonlyArray2<'py, f64>,
    pinned: PyReadonlyArray1<'py, bool>,
    seed: u64,
    preset: String,
    style: String,
    tightness: f64,
    edge_length: f64,
    remove_overlaps: bool,
    node_gap: Option<f64>,
    /// The members, parent and title of each.
    groups: Vec<(Vec<u32>, Option<usize>, [f64; 2])>,
    direction: String,
    has_arrows: bool,
    page_ratio: f64,
    component_gap: Option<f64>,
    threads: usize,
}

impl Request<'_> {
    fn options(&self) -> PyResult<Options> {
        let start = |(position, &is_pinned): ([f64; 2], &bool)| match is_pinned {
            _ if position[0].is_nan() => Start::Free,
            true => Start::Pinned(position),
            false => Start::At(position),
        };
        let mut options = Options::default();
        options.starts =
            pairs(&self.starts)?.into_iter().zip(self.pinned.as_slice()?).map(start).collect();
        options.sizes = pairs(&self.sizes)?;
        options.seed = self.seed;
        options.preset = self.preset.parse().map_err(value_error)?;
        options.style = self.style.parse().map_err(value_error)?;
        options.tightness = self.tightness;
        options.edge_length = self.edge_length;
        options.remove_overlaps = self.remove_overlaps;
        options.node_gap = self.node_gap;
        for (members, parent, title) in &self.groups {
            let mut group = Group::new(members.iter().copied()).with_title(*title);
            group.parent = *parent;
            options.groups.push(group);
        }
        options.box_groups = options.style != Style::Communities;
        options.direction = self.direction.parse().map_err(value_error)?;
        if self.has_arrows {
            options.arrows = pairs(&self.edges)?;
        }
        options.page_ratio = self.page_ratio;
        options.component_gap = self.component_gap;
        Ok(options)
    }
}

/// The positions, two corners for each group's box, the number of pinned nodes that still overlap,
/// and warnings.
type Drawing<'py> = (Pairs<'py>, Pairs<'py>, usize, Vec<String>);

#[pyfunction]
pub(crate) fn layout<'py>(py: Python<'py>, request: Request<'py>) -> PyResult<Drawing<'py>> {
    let (options, node_count, edges) =
        (request.options()?, request.node_count, pairs(&request.edges)?);
    let lengths = request.lengths.map(|lengths| lengths.to_vec()).transpose()?;
    let weights = request.weights.map(|weights| weights.to_vec()).transpose()?;
    let is_auto = options.direction == Direction::Auto;
    let layout = compute(py, request.threads, move |is_cancelled| {
        let mut builder = Graph::builder(node_count, &edges);
        builder = lengths.as_ref().map_or(builder, |lengths| builder.lengths(lengths));
        builder = weights.as_ref().map_or(builder, |weights| builder.weights(weights));
        let progress = |_| match is_cancelled.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        Ok(fm3::layout_with_progress(&builder.build()?, &options, progress)?)
    })?;
    let overlapping_pins = layout.overlapping_pins();
    let corners = to_array(py, layout.group_boxes().as_flattened().to_vec())?;
    // `auto` promises a direction only as far as cycles allow.
    let is_expected = |it: &&Concession| is_auto && matches!(it, Concession::DirectionToCycles(_));
    let warnings = layout
        .concessions()
        .iter()
        .filter(|it| !is_expected(it))
        .map(Concession::to_string)
        .collect();
    Ok((to_array(py, layout.into_positions())?, corners, overlapping_pins, warnings))
}
