//! `cargo xtask gallery`: the pictures in the README, as its commands draw them, but smaller.

use std::path::PathBuf;

use anyhow::Result;

use crate::measure::usage_of;
use crate::program::ProgramArgs;
use crate::workspace::{make_folder, root};

const SIZE: [&str; 2] = ["--width=800", "--height=800"];

/// Redraw the pictures in the README
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// Where they go [default: docs/gallery]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// Lays out and writes each picture.
pub fn run(args: &Args) -> Result<()> {
    let (program, work) = (args.program.prepare()?, tempfile::tempdir()?);
    let folder = args.out.clone().unwrap_or_else(|| root().join("docs/gallery"));
    make_folder(&folder)?;
    let generate = |family: &str| -> Result<PathBuf> {
        let path = work.path().join(family.replace(':', "_") + ".graph");
        usage_of(program.command().args(["generate", family, "-o"]).arg(&path))?;
        Ok(path)
    };
    for (picture, input) in [
        ("network.png", generate("communities:8000")?),
        ("diagram.png", root().join("docs/gallery/diagram.dot")),
        ("mesh.png", generate("grid_rnd:60")?),
    ] {
        usage_of(program.layout(&input, &folder.join(picture)).args(SIZE))?;
    }
    Ok(())
}
