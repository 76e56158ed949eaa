mod distributed;
mod engine;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fm3_io::{NumberColumn, write_numbers};
use fmm_solver::{Error, Input, Options};
use fmm_tilings::{TILINGS, Tiling};
use rayon::prelude::*;

use self::engine::Engine;
use crate::input::{TableArgs, name};
use crate::output::{Output, OutputArgs};
use crate::report::Timings;

/// Compute the field Σ q (p − s) / |p − s|² of point charges in the plane
#[derive(Debug, clap::Args)]
#[command(mut_arg("json_dialect", |flag| flag.hide(true)), after_help = "\
The output is CSV `fx,fy[,potential]`, one row for each point, or for each target.

Examples:
  fm3 field charges.csv -o field.csv
  fm3 field charges.csv --targets probes.csv --potential --tolerance 1e-10")]
pub(crate) struct Field {
    /// A table `x,y[,charge]`, where a missing charge column means 1; `-` is standard input
    #[arg(value_name = "POINTS")]
    points: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
    /// The relative L2 error to stay within, from 1e-12 to below 1
    #[arg(long, value_name = "E", default_value = "1e-6", allow_hyphen_values = true)]
    tolerance: f64,
    /// Use expansions of this many terms, from 1 to 60, instead of a tolerance
    #[arg(long, value_name = "P", conflicts_with = "tolerance")]
    terms: Option<usize>,
    /// Also write the potential Σ q ln |p − s|
    #[arg(long)]
    potential: bool,
    /// A table `x,y` of points to evaluate at [default: the charges themselves]
    #[arg(long, value_name = "FILE")]
    targets: Option<PathBuf>,
    /// Build the tree from these tiles [default: the solver's own quadtree]
    #[arg(long, value_name = "SHAPE", value_parser = tiling_parser(), conflicts_with = "distributed")]
    tiling: Option<&'static dyn Tiling>,
    /// Share the work among the ranks that mpiexec starts
    #[arg(long)]
    distributed: bool,
    #[command(flatten)]
    table: TableArgs,
}

fn tiling_parser() -> impl TypedValueParser<Value = &'static dyn Tiling> {
    PossibleValuesParser::new(TILINGS.map(|tiling| tiling.shape().name)).try_map(|name| {
        TILINGS.into_iter().find(|tiling| tiling.shape().name == name).ok_or("no such tiling")
    })
}

type Points = Vec<[f64; 2]>;

const COLUMNS: [NumberColumn<'_>; 3] = [
    NumberColumn::required(&["x"]),
    NumberColumn::required(&["y"]),
    NumberColumn::optional(&["charge", "q"]),
];

impl Field {
    pub(crate) fn run(self, timings: &mut Timings) -> Result<()> {
        if self.distributed {
            return crate::distributed::run(timings, |world, timings| self.run_on(world, timings));
        }
        let outputs = self.outputs()?;
        let mut engine = Engine::new(self.tiling, &self.options())?;
        ensure!(
            self.points != *"-" || self.targets.as_ref().is_none_or(|path| path != "-"),
            "the points and the targets cannot both come from standard input"
        );
        let ((points, charges), targets) = timings.time("read", || {
            let targets = self.targets.as_deref().map(|path| self.read(path)).transpose()?;
            anyhow::Ok((self.read(&self.points)?, targets.map(|(points, _)| points)))
        })?;

        let count = targets.as_ref().unwrap_or(&points).len();
        let mut potentials = vec![0.0; if self.potential { count } else { 0 }];
        let fields = timings.time("solve", || {
            let potentials = self.potential.then_some(&mut potentials[..]);
            engine.solve(points, targets, &charges, potentials)
        })?;
        drop(engine);
        self.check_finite(0, &fields)?;

        let value = |row, column| cell(&fields, &potentials, row, column);
        timings.time("write", || {
            outputs.iter().try_for_each(|output| {
                output.write(|out| Ok(write_numbers(out, self.names(), count, value)?))
            })
        })
    }

    fn outputs(&self) -> Result<Vec<Output>> {
        let outputs = self.output.resolve("csv", "csv", |name| (name == "csv").then_some(()))?;
        for (output, ()) in &outputs {
            output.spare(Some(&self.points), "the points")?;
            output.spare(self.targets.as_deref(), "the targets")?;
        }
        Ok(outputs.into_iter().map(|(output, ())| output).collect())
    }

    fn names(&self) -> &'static [&'static str] {
        &["fx", "fy", "potential"][..2 + usize::from(self.potential)]
    }

    fn options(&self) -> Options {
        self.terms.map_or(Options::with_tolerance(self.tolerance), Options::with_terms)
    }

    /// `fields` start at the row `first`.
    fn check_finite(&self, first: usize, fields: &[[f64; 2]]) -> Result<()> {
        if let Some(row) = fields.iter().position(|[x, y]| !x.is_finite() || !y.is_finite()) {
            let file = name(self.targets.as_ref().unwrap_or(&self.points));
            bail!("{file}: the field at point {} overflows; use smaller charges", first + row + 1);
        }
        Ok(())
    }

    fn read(&self, path: &Path) -> Result<(Points, Vec<f64>)> {
        points_and_charges(path, 0, self.table.read_numbers(path, COLUMNS)?)
    }
}

/// Checks the range of [`COLUMNS`] that start at the row `first`.
fn points_and_charges(
    path: &Path,
    first: usize,
    columns: [Vec<f64>; 3],
) -> Result<(Points, Vec<f64>)> {
    for (column, values) in ["x", "y", "charge"].into_iter().zip(&columns) {
        if let Err(Error::BadValue { index, .. }) = Input::Sources.check_values(values, 1) {
            bail!("{}: {column} of point {} is beyond ±1e150", name(path), first + index + 1);
        }
    }
    let [x, y, mut charges] = columns;
    charges.resize(x.len(), 1.0);
    Ok((x.into_par_iter().zip(y).map(|(x, y)| [x, y]).collect(), charges))
}

fn cell(fields: &[[f64; 2]], potentials: &[f64], row: usize, column: usize) -> f64 {
    if column < 2 { fields[row][column] } else { potentials[row] }
}
