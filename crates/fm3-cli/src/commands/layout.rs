use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use fm3::{LayoutError, Options, Preset, Start};
use fm3_io::picture::Style;
use fm3_io::{Document, Positions};

use crate::choices::one_of;
use crate::diagram::{DiagramArgs, NodeSizes, concessions, drop_gathered, keep_pins};
use crate::edges::EdgeValues;
use crate::input::{InputArgs, name};
use crate::output::OutputArgs;
use crate::picture::{PictureArgs, drawing_outputs, protect_input, suit_graph, write_drawing};
use crate::progress::Progress;
use crate::report::{Timings, warn};

/// Lay a graph out, and write its positions, a picture, or the graph with positions
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  fm3 layout mesh.graph.gz -o mesh.png
  fm3 layout network.gexf --preset best -o placed.gexf -o network.html
  fm3 layout friends.csv --style communities --tightness 3 -o friends.png
  fm3 layout edges.csv > positions.csv
  fm3 layout more-edges.csv --init positions.csv -o moved.csv
  fm3 layout modules.dot --direction right -o modules.svg"
)]
pub(crate) struct Layout {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// The balance of speed and quality; `classic` is the published method
    #[arg(long, default_value = "balanced")]
    #[arg(value_parser = one_of(Preset::ALL, Preset::name))]
    preset: Preset,
    /// What to show: the shape, with `even` edges, or the `communities`; `fm3 info` tells what `auto` takes
    #[arg(long, default_value = "auto")]
    #[arg(value_parser = one_of(fm3::Style::ALL, fm3::Style::name))]
    style: fm3::Style,
    /// For communities, from 0.25 to 100: 1 is like t-SNE, 3 like UMAP and 25 like ForceAtlas2
    #[arg(long, value_name = "X", default_value_t = 1.0)]
    tightness: f64,
    /// Decides every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// The edge attribute with desired lengths, in points [default: DOT's `len`, in inches]
    #[arg(long, value_name = "ATTR", help_heading = "Steering")]
    length: Option<String>,
    /// The edge attribute with weights; heavier edges are drawn shorter
    #[arg(long, value_name = "ATTR", help_heading = "Steering")]
    weight: Option<String>,
    /// Start from these positions: a table `id,x,y[,pin]` or a graph file
    #[arg(long, value_name = "FILE", help_heading = "Steering")]
    init: Option<PathBuf>,

    /// The room that nodes take
    #[arg(
        long,
        value_enum,
        value_name = "WHAT",
        default_value = "auto",
        help_heading = "Steering"
    )]
    node_sizes: NodeSizes,
    /// The mean length of an edge without a length of its own
    #[arg(long, value_name = "POINTS", default_value_t = 72.0, help_heading = "Steering")]
    edge_length: f64,
    /// The width over the height of the page that components are packed into
    #[arg(long, value_name = "RATIO", default_value_t = 1.0, help_heading = "Steering")]
    page_ratio: f64,
    /// The space between components [default: one edge length]
    #[arg(long, value_name = "POINTS", help_heading = "Steering")]
    component_gap: Option<f64>,
    #[command(flatten)]
    diagram: DiagramArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Layout {
    pub(crate) fn run(self, timings: &mut Timings) -> Result<()> {
        let outputs = drawing_outputs(&self.output, "csv")?;
        protect_input(&outputs, &self.input)?;
        let (mut document, graph) = timings.time("read", || {
            let document = self.input.read()?;
            let graph = self
                .edge_values(&document)
                .graph(&document, &self.input.name())
                .with_context(|| self.input.name())?;
            anyhow::Ok((document, graph))
        })?;
        let grouped = self.diagram.group(&mut document, self.preset);
        if let Some(warning) = grouped.with_context(|| self.input.name())? {
            warn(format_args!("{}: {warning}", self.input.name()));
        }
        let advice = " --style communities";
        self.edge_values(&document).note_unused_weights(&document, &self.input.name(), advice);
        let mut style = self.picture.style(&document, &self.input)?;
        let mut options = self.options(&document, &style)?;
        self.diagram.steer(&mut options, &document, &graph, &style);
        let layout = timings.time("layout", || {
            let progress = Progress::new("layout");
            fm3::layout_with_progress(&graph, &options, |share| {
                progress.show(share);
                ControlFlow::Continue(())
            })
        });
        let layout = layout.map_err(|error| self.explain(error, &document))?;
        if self.tightness != 1.0 && layout.style() != fm3::Style::Communities {
            warn("--tightness has no effect in the even style; add --style communities");
        }
        concessions(&layout, &options).iter().for_each(warn);
        if layout.overlapping_pins() > 0 {
            warn(format_args!(
                "{} pinned nodes overlap other pinned nodes, and stay",
                layout.overlapping_pins()
            ));
        }
        drop_gathered(&mut document, &options);
        timings.time("write", || {
            suit_graph(&mut style, &outputs, &graph, layout.style())?;
            drop(graph);
            write_drawing(&outputs, &document, layout.positions(), layout.group_boxes(), &style)
        })
    }

    fn edge_values<'a>(&'a self, document: &'a Document) -> EdgeValues<'a> {
        let length = self.length.as_deref().or(document.length_attribute());
        EdgeValues {
            length: length.map(|name| (name, self.edge_length)),
            weight: self.weight.as_deref(),
        }
    }

    /// Names the node by its id, and the file that the fault came from.
    fn explain(&self, error: LayoutError, document: &Document) -> anyhow::Error {
        let input = self.input.name();
        match error {
            LayoutError::BadPosition { node } => {
                let file = self.init.as_deref().map_or(input, name);
                anyhow!("{file}: node {:?} has a coordinate beyond ±1e15", document.id(node))
            }
            LayoutError::BadSize { node } => {
                anyhow!("{input}: node {:?} has a size outside 0 to 1e15", document.id(node))
            }
            other => other.into(),
        }
    }

    fn options(&self, document: &Document, style: &Style) -> Result<Options> {
        let mut options = Options::default();
        options.preset = self.preset;
        options.style = self.style;
        options.tightness = self.tightness;
        options.seed = self.seed;

        options.edge_length = self.edge_length;
        options.page_ratio = self.page_ratio;
        options.component_gap = self.component_gap;
        options.starts = self.starts(document)?;
        keep_pins(&mut options.starts, document);
        options.sizes = self.diagram.sizes(self.node_sizes, &options, document, style)?;
        Ok(options)
    }

    /// The file's own positions count only through `--init`.
    fn starts(&self, document: &Document) -> Result<Vec<Start>> {
        let Some(file) = &self.init else { return Ok(Vec::new()) };
        let Positions { points, pinned, .. } = self.input.positions(Some(file), document)?;
        let start = |(point, is_pinned): (Option<_>, bool)| {
            point.map_or(Start::Free, if is_pinned { Start::Pinned } else { Start::At })
        };
        Ok(points.into_iter().zip(pinned).map(start).collect())
    }
}
