//! One file for each subcommand.

mod communities;
mod completions;
mod convert;
mod draw;
mod field;
mod generate;
mod info;
mod layout;
mod partition;
mod score;
mod simulate;

use crate::report::Timings;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Layout(layout::Layout),
    Draw(draw::Draw),
    Info(info::Info),
    Communities(communities::Communities),
    Score(score::Score),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Field(field::Field),
    Simulate(simulate::Simulate),
    Partition(partition::Partition),
    Completions(completions::Completions),
}

impl Command {
    /// `grammar` describes the whole program.
    pub(crate) fn run(
        self,
        timings: &mut Timings,
        grammar: fn() -> clap::Command,
    ) -> anyhow::Result<()> {
        match self {
            Self::Layout(command) => command.run(timings),
            Self::Draw(command) => command.run(timings),
            Self::Info(command) => command.run(timings),
            Self::Communities(command) => command.run(timings),
            Self::Score(command) => command.run(timings),
            Self::Convert(command) => command.run(timings),
            Self::Generate(command) => command.run(timings),
            Self::Field(command) => command.run(timings),
            Self::Simulate(command) => command.run(timings),
            Self::Partition(command) => command.run(timings),
            Self::Completions(command) => command.run(grammar()),
        }
    }
}
