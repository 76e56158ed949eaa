//! One file for each subcommand.

mod completions;
mod convert;
mod draw;
mod generate;
mod info;
mod score;

use crate::report::Timings;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Draw(draw::Draw),
    Info(info::Info),
    Score(score::Score),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, timings: &mut Timings) -> anyhow::Result<()> {
        match self {
            Self::Draw(command) => command.run(timings),
            Self::Info(command) => command.run(timings),
            Self::Score(command) => command.run(timings),
            Self::Convert(command) => command.run(timings),
            Self::Generate(command) => command.run(timings),
            Self::Completions(command) => command.run(),
        }
    }
}
