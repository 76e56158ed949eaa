#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod choices;
mod commands;
mod diagram;
mod distributed;
mod edges;
mod film;
mod hints;
mod input;
mod memory;
mod output;
mod picture;
mod progress;
mod report;
mod temporary;
mod threads;

/// What the program makes of a document, for the Python package. It may change in any version.
#[doc(hidden)]
pub mod embed {
    pub use crate::diagram::{DiagramArgs, NodeSizes, concessions, drop_gathered, keep_pins};
    pub use crate::edges::bare_graph;
    pub use crate::picture::{PictureArgs, suit_style};
}

use std::ffi::OsString;
use std::io::ErrorKind;

use clap::{CommandFactory, Parser};

use crate::commands::Command;
use crate::report::Timings;

/// Draws very large graphs
#[derive(Debug, Parser)]
#[command(
    name = "fm3",
    bin_name = "fm3",
    version,
    after_help = "\
Examples:
  fm3 layout network.graphml -o network.png
  fm3 generate grid:100 | fm3 layout - -o grid.svg
  fm3 convert network.gexf -o network.dot
  fm3 help layout"
)]
struct Program {
    #[command(subcommand)]
    command: Command,
    /// Threads to use; the result does not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "N", help_heading = "General")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Print the seconds that each phase took to stderr
    #[arg(long, global = true, help_heading = "General")]
    timings: bool,
}

/// Runs the program and returns its exit code: 0 for success, 1 for a failure, 2 for wrong usage.
///
/// The first argument is the program's name. Once it has written a file, the process answers
/// SIGINT and SIGTERM by removing unfinished files and then ending as usual. On Linux, a signal
/// that it ignores stays ignored.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    match Program::read(arguments.into_iter().map(Into::into).collect()).map(Program::run) {
        Ok(Ok(())) => 0,
        Ok(Err(error)) => {
            report::line(format_args!("error: {error:#}"));
            1
        }
        Err(usage) => match usage.print() {
            Err(error) if !usage.use_stderr() && error.kind() != ErrorKind::BrokenPipe => {
                report::line(format_args!("error: standard output: {error}"));
                1
            }
            _ => usage.exit_code() as u8,
        },
    }
}

impl Program {
    fn read(arguments: Vec<OsString>) -> Result<Self, clap::Error> {
        Self::try_parse_from(&arguments).map_err(|mut error| {
            let words: Vec<_> = arguments.iter().map(|word| word.display().to_string()).collect();
            hints::add(&mut error, &Self::command(), &words);
            error
        })
    }

    fn run(self) -> anyhow::Result<()> {
        memory::fail_in_place_of_abort();
        let timings = &mut Timings::new(self.timings);
        threads::run(self.threads, || self.command.run(timings, Self::command))
    }
}
