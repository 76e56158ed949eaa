use std::path::PathBuf;

use fm3_io::Format;

use crate::input::InputArgs;
use crate::output::{Output, OutputArgs};
use crate::report::Timings;

/// Change a graph's format, with a warning for whatever the new one cannot hold
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fm3 convert network.gexf -o network.graphml -o network.dot.gz
  fm3 convert edges.csv --nodes nodes.csv -o network.gml
  fm3 convert network.gml -o edges.csv --node-table nodes.csv
  fm3 convert network.gml --positions positions.csv -o placed.gexf")]
pub(crate) struct Convert {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Also write the nodes and their attributes as CSV or TSV
    #[arg(long, value_name = "FILE")]
    node_table: Option<PathBuf>,
    /// Add positions from a table `id,x,y` or another graph file
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
}

impl Convert {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        let outputs = self.output.graphs(Format::Csv)?;
        let node_table = self.node_table.as_deref().map(Output::new).transpose()?;
        for (output, format) in &outputs {
            let is_positions =
                self.positions.is_some() && matches!(format, Format::Csv | Format::Tsv);
            self.input.spare(output, !is_positions)?;
        }
        if let Some(table) = &node_table {
            self.input.spare(table, false)?;
            table.spare(self.positions.as_deref(), "the positions")?;
            let is_twice = outputs.iter().any(|(output, _)| output.is_same_file(table));
            anyhow::ensure!(
                !is_twice,
                "{table}: the nodes would replace the edges; name another file"
            );
        }
        let document = timings.time("read", || self.input.read())?;
        let positions = self.positions.map(|file| self.input.all_positions(Some(&file), &document));
        let positions = positions.transpose()?;
        timings.time("write", || {
            for (output, format) in &outputs {
                output.write_graph(&document, *format, positions.as_deref())?;
            }
            let Some(table) = node_table else { return Ok(()) };
            let format = table.extension().and_then(|name| Format::from_name(&name));
            table.write(|out| {
                Ok(fm3_io::write_nodes(&document, format.unwrap_or(Format::Csv), out)?)
            })
        })
    }
}
