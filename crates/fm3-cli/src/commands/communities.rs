use anyhow::{Context, Result, ensure};
use fm3_io::{Document, Format, Kind};
use fm3_partition::{CommunityOptions, PartitionError, communities};

use crate::edges::EdgeValues;
use crate::input::InputArgs;
use crate::output::OutputArgs;
use crate::report::{self, Timings, warn};

const ATTRIBUTE: &str = "community";

/// Find communities by the Leiden method
#[derive(Debug, clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
A table gets the columns id and community, and a graph file the node attribute community.
Communities are numbered from 0 by falling size. Their number and modularity go to stderr.

Examples:
  fm3 communities edges.csv > communities.csv
  fm3 communities network.gexf --weight weight --resolution 2 -o grouped.gexf"
)]
pub(crate) struct Communities {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Higher gives more and smaller communities
    #[arg(long, value_name = "R", default_value_t = 1.0)]
    resolution: f64,
    /// The edge attribute with weights
    #[arg(long, value_name = "ATTR")]
    weight: Option<String>,
    /// Decides every random choice
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl Communities {
    pub(crate) fn run(self, timings: &mut Timings) -> Result<()> {
        ensure!(self.resolution >= 0.0, PartitionError::BadResolution(self.resolution));
        let outputs = self.output.graphs(Format::Csv)?;
        let is_table = |format: &Format| matches!(format, Format::Csv | Format::Tsv);
        for (output, format) in &outputs {
            self.input.spare(output, !is_table(format))?;
        }
        let values = EdgeValues { weight: self.weight.as_deref(), ..EdgeValues::default() };
        let (mut document, graph) = timings.time("read", || {
            let document = self.input.read()?;
            let graph =
                values.graph(&document, &self.input.name()).with_context(|| self.input.name())?;
            anyhow::Ok((document, graph))
        })?;
        values.note_unused_weights(&document, &self.input.name(), "");
        let mut options = CommunityOptions::default();
        (options.resolution, options.seed) = (self.resolution, self.seed);
        let found = timings.time("communities", || communities(&graph, &options))?;

        timings.time("write", || {
            let (tables, graphs): (Vec<_>, Vec<_>) =
                outputs.iter().partition(|(_, format)| is_table(format));
            for (output, format) in tables {
                let ids: Vec<_> =
                    (0..document.node_count()).map(|node| document.id(node)).collect();
                let mut table = Document::from_ids(&ids, Vec::new(), false)?;
                label(&mut table, found.labels());
                output.write(|out| Ok(fm3_io::write_nodes(&table, *format, out)?))?;
            }
            if !graphs.is_empty() {
                self.keep_own_attribute(&mut document);
                label(&mut document, found.labels());
            }
            graphs
                .iter()
                .try_for_each(|(output, format)| output.write_graph(&document, *format, None))
        })?;
        report::line(format_args!("communities: {}", found.sizes().len()));
        report::line(format_args!("modularity: {:.4}", found.modularity()));
        Ok(())
    }

    /// Moves an attribute of the file's that has our name out of the way.
    fn keep_own_attribute(&self, document: &mut Document) {
        let attributes = document.node_attributes();
        let Some(own) = attributes.exact(ATTRIBUTE) else { return };
        let mut name = format!("original_{ATTRIBUTE}");
        while attributes.get(&name).is_some() {
            name.push('_');
        }
        let text = |node| own.text(node).map(str::to_owned);
        let (kind, values): (_, Vec<_>) =
            (own.kind(), (0..document.node_count()).map(text).collect());
        warn(format_args!(
            "{}: the nodes' own {ATTRIBUTE:?} is kept as {name:?}",
            self.input.name()
        ));
        document.set_node_attribute(&name, kind, values);
    }
}

fn label(document: &mut Document, communities: &[u32]) {
    let values = communities.iter().map(|community| Some(community.to_string()));
    document.set_node_attribute(ATTRIBUTE, Kind::Integer, values);
}
