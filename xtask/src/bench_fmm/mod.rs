//! `cargo xtask bench-fmm`: section 4 of "A Provably Fast Multipole Method", and the solver at scale.

mod barnes_hut;
mod instruction_sets;
pub(crate) mod methods;
pub(crate) mod problem;
mod scaling;
mod tables;
mod uniform;

use std::path::PathBuf;

use anyhow::Result;

use crate::report::Page;
use crate::workspace;

/// The paper's bucket capacity.
const LEAF_CAPACITY: usize = 25;

/// Compare the solver with direct summation and other tree codes, print Markdown tables, and write a
/// page with plots
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The numbers of points
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = clap::value_parser!(u32).range(2..),
          default_value = "4000,8000,16000,32000,64000,128000")]
    sizes: Vec<u32>,
    /// Once a run takes longer than this, leave out that method's larger sizes
    #[arg(long, value_name = "SECONDS", default_value_t = 0.5)]
    limit: f64,
    /// The page to write [default: bench-fmm.html in the target folder]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Instead, print the solver's time, error and memory at a million and ten million points
    #[arg(long, group = "large", conflicts_with_all = ["sizes", "limit", "output"])]
    scaling: bool,
    /// Instead, print the solver's time for a million points on each instruction set of this machine
    #[arg(long, group = "large", conflicts_with_all = ["sizes", "limit", "output"])]
    instruction_sets: bool,
    /// Also time fmm2d, through this Python [default: that of xtask/peers/install.sh]
    #[arg(long, value_name = "PYTHON", num_args = 0..=1, requires = "instruction_sets")]
    fmm2d: Option<Option<PathBuf>>,
    /// What those two take for a million
    #[arg(long, value_name = "N", default_value_t = 1_000_000, requires = "large",
          value_parser = clap::value_parser!(u32).range(2..))]
    points: u32,
    /// Solve one row of --scaling once, so that its memory can be measured
    #[arg(long, hide = true, requires = "scaling")]
    only_row: Option<usize>,
}

/// Runs the benchmark.
pub fn run(args: &Args) -> Result<()> {
    if args.scaling {
        return scaling::run(args.points as usize, args.only_row);
    }
    if args.instruction_sets {
        let python = args.fmm2d.clone().map(|named| named.unwrap_or_else(workspace::peers_python));
        return instruction_sets::run(args.points as usize, python.as_deref());
    }
    let mut sizes: Vec<_> = args.sizes.iter().map(|&size| size as usize).collect();
    sizes.sort_unstable();
    let mut page = Page::new("Tree codes compared");
    tables::compare(&mut page, &sizes, args.limit)?;
    publish(&page, args.output.clone(), "bench-fmm.html")
}

/// Writes a page, by default to the target folder.
pub(crate) fn publish(page: &Page, path: Option<PathBuf>, default_name: &str) -> Result<()> {
    let path = path.unwrap_or_else(|| workspace::target_dir().join(default_name));
    workspace::write_file(&path, page.html().as_bytes())?;
    eprintln!("wrote {}", path.display());
    Ok(())
}
