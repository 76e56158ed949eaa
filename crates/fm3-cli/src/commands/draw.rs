use std::path::PathBuf;

use crate::choices::one_of;
use crate::edges::{bare_graph, check_memory};
use crate::input::InputArgs;
use crate::output::OutputArgs;
use crate::picture::{
    PictureArgs, drawing_outputs, needs_graph, protect_input, suit_graph, write_drawing,
};
use crate::report::Timings;

/// Picture a graph at the positions that it has, as PNG, SVG, PDF or an interactive page
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  fm3 draw placed.gexf -o network.png -o network.html
  fm3 draw edges.csv --positions positions.csv -o network.svg
  fm3 draw placed.graphml --color-by group --size-by degree --theme dark -o network.png")]
pub(crate) struct Draw {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// A table `id,x,y` or another graph file [default: the positions in IN]
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// What the positions show; `communities` brings their colours, hubs and labels
    #[arg(long, default_value = "auto")]
    #[arg(value_parser = one_of(fm3::Style::ALL, fm3::Style::name))]
    style: fm3::Style,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Draw {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        let outputs = drawing_outputs(&self.output, "svg")?;
        protect_input(&outputs, &self.input)?;
        let (document, positions) = timings.time("read", || {
            let document = self.input.read()?;
            let positions = self.input.all_positions(self.positions.as_deref(), &document)?;
            anyhow::Ok((document, positions))
        })?;
        let mut style = self.picture.style(&document, &self.input)?;
        if needs_graph(&outputs, &style, self.style) {
            check_memory(&document)?;
            let graph = bare_graph(&document)?;
            let mut options = fm3::Options::default();
            options.style = self.style;
            suit_graph(&mut style, &outputs, &graph, fm3::choose_style(&graph, &options).style())?;
        }
        timings.time("write", || write_drawing(&outputs, &document, &positions, &[], &style))
    }
}
