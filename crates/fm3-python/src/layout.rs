use std::sync::Arc;

use fm3::{Direction, Graph, Group, Options, Start, Style};
use fm3_cli::embed::{DiagramArgs, NodeSizes, concessions, drop_gathered, keep_pins};
use numpy::{PyArrayMethods, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::{Pairs, pairs, to_array};
use crate::drawing::Drawing;
use crate::scene::Scene;
use crate::worker::{Failure, compute_watched, value_error};

/// The fields of `fm3._arrange.Request`.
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
    node_sizes: String,
    remove_overlaps: bool,
    keep_overlaps: bool,
    node_gap: Option<f64>,
    /// The members, parent and title of each.
    groups: Vec<(Vec<u32>, Option<usize>, [f64; 2])>,
    direction: String,
    has_arrows: bool,
    page_ratio: f64,
    component_gap: Option<f64>,
    /// Gives the defaults that the program takes from a file.
    scene: Option<Bound<'py, Scene>>,
    progress: Option<Py<PyAny>>,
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

    fn steering(&self, scene: &Scene) -> PyResult<Steering> {
        let flags = DiagramArgs {
            group_by: None,
            direction: self.direction.parse().map_err(value_error)?,
            remove_overlaps: self.remove_overlaps,
            keep_overlaps: self.keep_overlaps,
        };
        let node_sizes = self.node_sizes.parse().map_err(value_error)?;
        Ok(Steering { scene: scene.clone(), flags, node_sizes })
    }
}

struct Steering {
    scene: Scene,
    flags: DiagramArgs,
    node_sizes: NodeSizes,
}

impl Steering {
    /// Completes `options` as the program does. The caller's own sizes, gap and groups come first.
    fn steer(&self, options: &mut Options, graph: &Graph) -> Result<(), Failure> {
        let Scene { document, style, .. } = &self.scene;
        let (node_gap, box_groups) = (options.node_gap, options.box_groups);
        let groups = std::mem::take(&mut options.groups);
        keep_pins(&mut options.starts, document);
        if options.sizes.is_empty() {
            options.sizes = self.flags.sizes(self.node_sizes, options, document, style)?;
        }
        options.direction = Direction::None;
        self.flags.steer(options, document, graph, style);
        options.node_gap = node_gap.or(options.node_gap);
        if !groups.is_empty() {
            (options.groups, options.box_groups) = (groups, box_groups);
        }
        Ok(())
    }

    fn into_drawing(self, graph: Graph, options: &Options, layout: &fm3::Layout) -> Drawing {
        let Scene { mut document, style, .. } = self.scene;
        if !document.groups().is_empty() {
            drop_gathered(Arc::make_mut(&mut document), options);
        }
        let (positions, boxes) = (layout.positions().to_vec(), layout.group_boxes().to_vec());
        Drawing::new(document, style, graph, layout.style(), positions, boxes)
    }
}

/// The positions, two corners for each group's box, the number of pinned nodes that still overlap,
/// warnings, and the drawing of any scene.
type Outcome<'py> = (Pairs<'py>, Pairs<'py>, usize, Vec<String>, Option<Drawing>);

#[pyfunction]
pub(crate) fn layout<'py>(py: Python<'py>, request: Request<'py>) -> PyResult<Outcome<'py>> {
    let (mut options, node_count, edges) =
        (request.options()?, request.node_count, pairs(&request.edges)?);
    let steering = request.scene.as_ref().map(|scene| request.steering(scene.get())).transpose()?;
    let lengths = request.lengths.map(|lengths| lengths.to_vec()).transpose()?;
    let weights = request.weights.map(|weights| weights.to_vec()).transpose()?;
    let (threads, watcher) = (request.threads, request.progress.as_ref());
    let (layout, warnings, drawing) = compute_watched(py, threads, watcher, move |status| {
        let mut builder = Graph::builder(node_count, &edges);
        builder = lengths.as_ref().map_or(builder, |lengths| builder.lengths(lengths));
        builder = weights.as_ref().map_or(builder, |weights| builder.weights(weights));
        let graph = builder.build()?;
        if let Some(steering) = &steering {
            steering.steer(&mut options, &graph)?;
        }
        let layout = fm3::layout_with_progress(&graph, &options, |share| status.report(share))?;
        let warnings = concessions(&layout, &options);
        let drawing = steering.map(|steering| steering.into_drawing(graph, &options, &layout));
        Ok((layout, warnings, drawing))
    })?;
    let overlapping_pins = layout.overlapping_pins();
    let corners = to_array(py, layout.group_boxes().as_flattened().to_vec())?;
    Ok((to_array(py, layout.into_positions())?, corners, overlapping_pins, warnings, drawing))
}
