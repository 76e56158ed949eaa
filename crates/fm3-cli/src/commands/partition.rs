mod space;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use fm3_graph::Graph;
use fm3_io::picture::Measure;
use fm3_io::{Document, Format};
use fm3_partition::{Method, Options, PartitionError, Problem};

use crate::edges::EdgeValues;
use crate::input::InputArgs;
use crate::output::Output;
use crate::picture::{DrawingFormat, PictureArgs, suit_graph, write_drawing};
use crate::report::{self, Timings, warn};

/// Divide a graph into parts of equal weight, with few edges between them
#[derive(Debug, clap::Args)]
#[command(after_help = "\
The cut and the balance (the heaviest part over the mean) go to stderr.

Examples:
  fm3 partition mesh.graph --parts 16 -o mesh.part -o mesh.png
  fm3 partition roads.gexf --parts 5 --method geometric --node-weight people > roads.part
  fm3 partition mesh.graph --parts 2 --separator separator.txt -o mesh.part")]
pub(crate) struct Partition {
    #[command(flatten)]
    input: InputArgs,
    /// The number of parts, from 1 to the number of nodes
    #[arg(short = 'k', long, value_name = "K", allow_negative_numbers = true)]
    parts: usize,
    /// Where to write; may be repeated. A .png, .svg, .html or .pdf gets the parts in colour, any
    /// other name each node's part on a line, as METIS writes it
    #[arg(short, long = "output", value_name = "OUT", default_value = "-")]
    outputs: Vec<PathBuf>,
    /// The output format, whatever the extension says
    #[arg(long, value_name = "FORMAT", value_parser = ["metis", "png", "svg", "html", "pdf"])]
    to: Option<String>,
    /// How to bisect; all but `spectral` use positions
    #[arg(long, value_enum, default_value = "spectral")]
    method: MethodName,
    /// Leave each bisection as the method makes it
    #[arg(long)]
    no_refine: bool,
    /// How far a part may be above its share: 0.03 is 3%
    #[arg(long, value_name = "FRACTION", default_value_t = Options::default().imbalance)]
    #[arg(allow_hyphen_values = true)]
    imbalance: f64,
    /// The edge attribute with the cost of a cut [default: a METIS file's edge weights]
    #[arg(long, value_name = "ATTR")]
    weight: Option<String>,
    /// The node attribute to balance [default: a METIS file's node weights]
    #[arg(long, value_name = "ATTR")]
    node_weight: Option<String>,
    /// A table `id,x,y` or `id,x,y,z`, or another graph file [default: the positions in IN, or else a layout]
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Also write a vertex separator: a line for each node, 1 if it belongs and otherwise 0
    #[arg(long, value_name = "FILE")]
    separator: Option<PathBuf>,
    /// Decides every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    picture: PictureArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum MethodName {
    /// By the Fiedler vector
    Spectral,
    /// By the best of several circles or spheres
    Geometric,
    /// By a line or plane across an axis
    Coordinate,
    /// By a line or plane across the axis of inertia
    Inertial,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Spectral => Self::Spectral,
            MethodName::Geometric => Self::Geometric,
            MethodName::Coordinate => Self::Coordinate,
            MethodName::Inertial => Self::Inertial,
        }
    }
}

#[derive(Default)]
struct Outputs {
    lists: Vec<Output>,
    pictures: Vec<(Output, DrawingFormat)>,
    separator: Option<Output>,
}

impl Partition {
    pub(crate) fn run(self, timings: &mut Timings) -> Result<()> {
        ensure!(self.parts > 0, PartitionError::NoParts);
        let is_sound = (0.0..f64::INFINITY).contains(&self.imbalance);
        ensure!(is_sound, PartitionError::BadImbalance(self.imbalance));
        let outputs = self.outputs()?;
        let (document, (graph, weights)) = timings.time("read", || {
            let document = self.input.read()?;
            let weighted = self.weighted(&document).with_context(|| self.input.name())?;
            anyhow::Ok((document, weighted))
        })?;
        let mut style = self.picture.style(&document, &self.input)?;
        let is_geometric = Method::from(self.method).needs_positions();
        let needs_positions =
            is_geometric || !outputs.pictures.is_empty() || self.positions.is_some();
        let positions = needs_positions.then(|| self.positions(&document, timings)).transpose()?;
        let in_space = positions.as_deref().filter(|_| is_geometric);
        let in_space = in_space.map(|flat| self.in_space(&document, flat)).transpose()?;
        let partition = timings
            .time("partition", || self.divide(&graph, weights.as_deref(), in_space.as_deref()))
            .with_context(|| self.input.name())?;
        let separator = outputs.separator.as_ref().map(|_| partition.separator(&graph));
        let separator = separator.transpose()?;

        timings.time("write", || {
            let of_node = partition.parts().to_vec();
            style.colour_by.get_or_insert(Measure::Categories { title: "part".into(), of_node });
            suit_graph(&mut style, &outputs.pictures, &graph, fm3::Style::Even)?;
            write_drawing(
                &outputs.pictures,
                &document,
                &positions.unwrap_or_default(),
                &[],
                &style,
            )?;
            if let Some((output, nodes)) = outputs.separator.as_ref().zip(separator.as_ref()) {
                let mut marks = vec![0; graph.node_count()];
                nodes.iter().for_each(|&node| marks[node as usize] = 1);
                write_lines(output, &marks)?;
            }
            outputs.lists.iter().try_for_each(|output| write_lines(output, partition.parts()))
        })?;
        self.report(&partition, separator.as_deref());
        Ok(())
    }

    fn outputs(&self) -> Result<Outputs> {
        let separator = self.separator.as_deref().map(Output::new).transpose()?;
        let mut outputs = Outputs { separator, ..Outputs::default() };
        for path in &self.outputs {
            let output = Output::new(path)?;
            let is_twice = outputs.separator.as_ref().is_some_and(|own| own.is_same_file(&output));
            ensure!(!is_twice, "{output}: the separator needs a file of its own");
            let name = self.to.clone().or(output.extension());
            match name.as_deref().and_then(DrawingFormat::from_name) {
                Some(format @ DrawingFormat::Picture(_)) => outputs.pictures.push((output, format)),
                _ => outputs.lists.push(output),
            }
        }
        let pictures = outputs.pictures.iter().map(|(output, _)| output);
        for output in outputs.lists.iter().chain(&outputs.separator).chain(pictures) {
            self.input.spare(output, false)?;
            output.spare(self.positions.as_deref(), "the positions")?;
        }
        Ok(outputs)
    }

    /// The graph and its node weights. A METIS file has weights for no other purpose than this.
    fn weighted(&self, document: &Document) -> Result<(Graph, Option<Vec<f64>>)> {
        // The library checks this too, but only after a layout would have been made.
        let (parts, nodes) = (self.parts, document.node_count());
        ensure!(parts <= nodes, PartitionError::TooManyParts { parts, nodes });
        let is_metis = document.format() == Some(Format::Metis);
        let [of_edges, of_nodes] = [document.edge_attributes(), document.node_attributes()]
            .map(|attributes| (is_metis && attributes.get("weight").is_some()).then_some("weight"));
        let has_more = is_metis && document.node_attributes().get("weight2").is_some();
        if has_more && self.node_weight.is_none() {
            let file = self.input.name();
            warn(format_args!("{file}: only the first of each node's weights is balanced"));
        }
        let values = EdgeValues { weight: self.weight.as_deref().or(of_edges), length: None };
        let graph = values.graph(document, &self.input.name())?;
        let name = self.node_weight.as_deref().or(of_nodes);
        Ok((graph, name.map(|name| node_weights(document, name)).transpose()?))
    }

    fn positions(&self, document: &Document, timings: &mut Timings) -> Result<Vec<[f64; 2]>> {
        let count = document.node_count();
        let placed = (0..count).filter(|&node| document.position(node).is_some()).count();
        if self.positions.is_some() || placed == count {
            return self.input.all_positions(self.positions.as_deref(), document);
        } else if placed > 0 {
            let file = self.input.name();
            warn(format_args!(
                "{file}: only {placed} of {count} nodes have positions; using a layout"
            ));
        }
        let mut options = fm3::Options::default();
        options.seed = self.seed;
        let lay_out =
            || anyhow::Ok(fm3::layout(&document.graph()?, &options)?.positions().to_vec());
        timings.time("layout", lay_out).with_context(|| self.input.name())
    }

    /// The positions with their z if their source has one, or else the `flat` ones.
    fn in_space(&self, document: &Document, flat: &[[f64; 2]]) -> Result<Vec<[f64; 3]>> {
        let points = match &self.positions {
            Some(path) => space::in_file(path, document)?,
            None => space::own(document, &self.input.name())?,
        };
        Ok(points.unwrap_or_else(|| flat.iter().map(|&[x, y]| [x, y, 0.0]).collect()))
    }

    fn divide(
        &self,
        graph: &Graph,
        weights: Option<&[f64]>,
        positions: Option<&[[f64; 3]]>,
    ) -> Result<fm3_partition::Partition, PartitionError> {
        let mut options = Options::default();
        options.method = Some(self.method.into());
        options.refine = !self.no_refine;
        options.imbalance = self.imbalance;
        options.seed = self.seed;
        let problem = Problem::graph(graph);
        let problem = weights.map_or(problem, |weights| problem.weights(weights));
        let problem = positions.map_or(problem, |positions| problem.positions_3d(positions));
        problem.partition(self.parts, &options)
    }

    fn report(&self, partition: &fm3_partition::Partition, separator: Option<&[u32]>) {
        // Edge weights are single floats, so further decimals would be noise.
        match partition.cut() {
            cut if cut.fract() == 0.0 => report::line(format_args!("cut: {cut}")),
            cut => report::line(format_args!("cut: {}", cut as f32)),
        }
        report::line(format_args!("balance: {:.4}", partition.balance()));
        separator.inspect(|nodes| report::line(format_args!("separator: {}", nodes.len())));
        if partition.balance() > 1.0 + self.imbalance + 1e-9 {
            warn(format_args!(
                "a part is {:.1}% above its share, since the nodes are too few or too uneven",
                100.0 * (partition.balance() - 1.0)
            ));
        }
    }
}

/// A node without a value weighs 1.
fn node_weights(document: &Document, name: &str) -> Result<Vec<f64>> {
    let attribute = document.node_attributes().get(name);
    let attribute = attribute.with_context(|| format!("no node has the attribute {name:?}"))?;
    let weight = |node| match attribute.text(node).filter(|text| !text.trim().is_empty()) {
        None => Ok(1.0),
        Some(text) => {
            attribute.number(node).filter(|n| (0.0..=1e100).contains(n)).with_context(|| {
                let id = document.id(node);
                format!("node {id:?} has {name} {text:?}; it must be a number from 0 to 1e100")
            })
        }
    };
    (0..document.node_count()).map(weight).collect()
}

fn write_lines(output: &Output, numbers: &[u32]) -> Result<()> {
    // Formatting each node's number would be much of the work on a small graph.
    let largest = numbers.iter().copied().max().unwrap_or(0);
    let lines: Vec<String> = (0..=largest).map(|number| format!("{number}\n")).collect();
    let text: String = numbers.iter().map(|&number| &*lines[number as usize]).collect();
    output.write(|out| Ok(out.write_all(text.as_bytes())?))
}
