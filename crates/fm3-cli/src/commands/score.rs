use std::path::PathBuf;

use anyhow::Context;
use fm3::quality::{self, Scores};
use serde_json::json;

use crate::input::InputArgs;
use crate::output::Output;
use crate::report::Timings;

/// Measure the quality of a drawing, from fm3 or any other tool
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Measures (the first three are sampled on large graphs):
  crossings   Crossings per edge; lower is better
  stress      How far drawn distances are from graph distances, 0 to 1; lower is better
  neighbours  How well nodes within two hops stay nearest, 0 to 1; higher is better
  edge_cv     Standard deviation of edge lengths over their mean; lower is better

Examples:
  fm3 score network.graphml --positions positions.csv
  sfdp network.gv | fm3 score - --json")]
pub(crate) struct Score {
    #[command(flatten)]
    input: InputArgs,
    /// A table `id,x,y`, or a graph file with positions [default: the positions in IN]
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Print one JSON object, at full precision
    #[arg(long)]
    json: bool,
}

impl Score {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        let (graph, positions) = timings.time("read", || {
            let document = self.input.read()?;
            let positions = self.input.all_positions(self.positions.as_deref(), &document)?;
            anyhow::Ok((document.graph().with_context(|| self.input.name())?, positions))
        })?;
        let Scores { crossings, stress, neighbours, edge_cv, .. } =
            timings.time("score", || quality::score(&graph, &positions))?;
        let measures = [
            ("crossings", crossings),
            ("stress", stress),
            ("neighbours", neighbours),
            ("edge_cv", edge_cv),
        ];
        let text = if self.json {
            let members = measures.map(|(name, value)| format!("  \"{name}\": {}", json!(value)));
            format!("{{\n{}\n}}", members.join(",\n"))
        } else {
            measures.map(|(name, value)| format!("{name}: {value:.4}")).join("\n")
        };
        Output::standard().write(|out| Ok(writeln!(out, "{text}")?))
    }
}
