use fm3_graph::{Family, Graph};
use fm3_io::{Document, Format};

use crate::output::OutputArgs;
use crate::report::Timings;

/// Make a test graph
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Families:
  grid:N          An N x N grid
  grid_rnd:N      The same with 3% of its nodes removed
  sierpinski:D    The Sierpinski triangle of depth D
  tree:K:D        The complete K-ary tree of depth D
  snowflake:S     A hub with 25 S leaves and six forked arms
  spider:N        A ring with eight hanging paths, N nodes in all
  flower:P        A clique of 30 and six loops of P such cliques
  disconnected:N  Random components of mixed sizes, N nodes in all
  communities:N   A network of N nodes with hubs, and groups within larger groups;
                  with `:K`, each node makes up to K edges instead of 7

Examples:
  fm3 generate grid:1000 -o grid.graph
  fm3 generate tree:6:5 sierpinski:8 -o both.graphml
  fm3 generate spider:1000 | fm3 info -")]
pub(crate) struct Generate {
    /// Several families give one graph with a part for each
    #[arg(value_name = "FAMILY:SIZE", required = true)]
    families: Vec<Family>,
    #[command(flatten)]
    output: OutputArgs,
    /// The seed of the random families
    #[arg(long, default_value_t = 1, value_name = "N")]
    seed: u64,
}

impl Generate {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        let outputs = self.output.graphs(Format::Csv)?;
        let document = Document::from_graph(&timings.time("generate", || self.graph())?);
        timings.time("write", || {
            outputs
                .iter()
                .try_for_each(|(output, format)| output.write_graph(&document, *format, None))
        })
    }

    fn graph(&self) -> anyhow::Result<Graph> {
        let (mut nodes, mut edges) = (0, Vec::new());
        for family in &self.families {
            let part = family.generate(self.seed);
            if self.families.len() == 1 {
                return Ok(part);
            }
            anyhow::ensure!(nodes + part.node_count() <= i32::MAX as usize, "too many nodes");
            edges.extend(part.edges().map(|ends| ends.map(|node| node + nodes as u32)));
            nodes += part.node_count();
        }
        Ok(Graph::from_edges(nodes, &edges)?)
    }
}
