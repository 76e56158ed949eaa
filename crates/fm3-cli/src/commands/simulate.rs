mod distributed;
mod table;

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use fm3_io::write_numbers;
use fmm_nbody::{Bodies, Drift, Error, Gravity, Options, Simulation};

use crate::film::{Film, FilmArgs};
use crate::input::{TableArgs, name};
use crate::output::{Output, OutputArgs};
use crate::progress::Progress;
use crate::report::{Timings, line};

/// Move bodies under their gravity in the plane; without a file, a galaxy
#[derive(Debug, clap::Args)]
#[command(mut_arg("json_dialect", |flag| flag.hide(true)), after_help = "\
The outputs are csv (the bodies at the end, in input order), png (their picture) and html (a film).

Examples:
  fm3 simulate -o galaxy.png -o galaxy.html
  fm3 simulate --scene collision --steps 1500 -o merger.html
  fm3 simulate --steps 100 -o early.csv
  fm3 simulate early.csv --steps 100 -o later.csv")]
pub(crate) struct Simulate {
    /// A table `x,y,vx,vy[,mass]`, where a missing mass column means 1/N; `-` is standard input
    #[arg(value_name = "BODIES", conflicts_with_all = ["scene", "count", "seed"])]
    bodies: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    /// The number of steps
    #[arg(long, value_name = "N", default_value_t = 300)]
    steps: u64,
    /// The size of a step
    #[arg(long, value_name = "T", default_value_t = 0.01, allow_hyphen_values = true)]
    dt: f64,
    /// Spread each mass over a disc of this radius, which bounds the force of close pairs
    #[arg(long, value_name = "RADIUS", default_value_t = 0.0, allow_hyphen_values = true)]
    softening: f64,
    /// The terms of the expansions, from 1 to 60
    #[arg(long, value_name = "P", default_value_t = 4)]
    terms: usize,
    /// Keep the forces within this relative L2 error, instead of a number of terms
    #[arg(long, value_name = "E", conflicts_with = "terms", allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// What to simulate without a file
    #[arg(long, value_enum, default_value = "galaxy", help_heading = "Scene")]
    scene: Scene,
    /// The number of bodies in the scene
    #[arg(long = "bodies", value_name = "N", default_value_t = 40_000, help_heading = "Scene")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    count: u32,
    /// Decides where they start
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Scene")]
    seed: u64,
    /// Share the work among the ranks that mpiexec starts
    #[arg(long)]
    distributed: bool,
    #[command(flatten)]
    film: FilmArgs,
    #[command(flatten)]
    table: TableArgs,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Scene {
    /// A turning disc
    Galaxy,
    /// Two discs that merge
    Collision,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Csv,
    Png,
    Html,
}

impl Scene {
    fn bodies(self, count: usize, seed: u64) -> Bodies {
        match self {
            Self::Galaxy => Bodies::galaxy(count, seed),
            Self::Collision => Bodies::collision(count, seed),
        }
    }
}

impl Format {
    fn from_name(name: &str) -> Option<Self> {
        match name {
            "csv" => Some(Self::Csv),
            "png" => Some(Self::Png),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}

impl Simulate {
    pub(crate) fn run(self, timings: &mut Timings) -> Result<()> {
        if self.distributed {
            return crate::distributed::run(timings, |world, timings| self.run_on(world, timings));
        }
        let gravity = Gravity::new(&self.options())?.with_softening(self.softening)?;
        let outputs = self.outputs()?;
        let bodies = timings.time("read", || self.bodies())?;
        let is_filmed = outputs.iter().any(|(_, format)| *format == Format::Html);
        let mut film = Film::new(&self.film, &bodies.positions, self.steps, is_filmed);
        let (bodies, drift) =
            timings.time("simulate", || self.simulate(bodies, gravity, &mut film))?;
        self.report(&drift);
        let value = |row, column| table::cell(&bodies, row, column);
        timings.time("write", || {
            outputs.iter().try_for_each(|(output, format)| {
                output.write(|out| match format {
                    Format::Csv => {
                        Ok(write_numbers(out, &table::NAMES, bodies.masses.len(), value)?)
                    }
                    Format::Png => film.write_still(&bodies.positions, out),
                    Format::Html => film.write_page(self.dt, out),
                })
            })
        })
    }

    fn options(&self) -> Options {
        self.tolerance.map_or(Options::with_terms(self.terms), Options::with_tolerance)
    }

    fn outputs(&self) -> Result<Vec<(Output, Format)>> {
        self.output.resolve("csv", "csv, png, html", Format::from_name)
    }

    fn bodies(&self) -> Result<Bodies> {
        let Some(path) = &self.bodies else {
            return Ok(self.scene.bodies(self.count as usize, self.seed));
        };
        let columns = self.table.read_numbers(path, table::COLUMNS)?;
        let total = columns[0].len();
        Ok(table::bodies(columns, total))
    }

    fn report(&self, drift: &Drift) {
        let (steps, unit) = (self.steps, if self.steps == 1 { "step" } else { "steps" });
        line(format_args!(
            "drift after {steps} {unit}: energy {:.1e}, momentum {:.1e}, angular momentum {:.1e}",
            drift.energy, drift.momentum, drift.angular_momentum,
        ));
    }

    fn simulate(
        &self,
        bodies: Bodies,
        gravity: Gravity,
        film: &mut Film,
    ) -> Result<(Bodies, Drift)> {
        let mut simulation =
            Simulation::new(bodies, gravity, self.dt).map_err(|error| self.explain(error))?;
        let start = simulation.totals()?;
        let progress = Progress::new("simulate");
        film.record(0, &simulation.bodies().positions)?;
        for step in 1..=self.steps {
            let stepped = simulation.step().map_err(|error| self.explain(error));
            stepped.with_context(|| format!("step {step}"))?;
            film.record(step, &simulation.bodies().positions)?;
            progress.show(step as f64 / self.steps as f64);
        }
        let drift = simulation.totals()?.drift_from(&start);
        Ok((simulation.into_bodies(), drift))
    }

    /// Speaks of flags, and of rows counted from 1.
    fn explain(&self, error: Error) -> anyhow::Error {
        let file = self.bodies.as_deref().map_or_else(|| "the scene".to_owned(), name);
        match error {
            Error::BadStep(_) => anyhow!("--dt: {error}"),
            Error::BadBody { body, needs } => {
                anyhow!("{file}: data row {} must have {needs}", body + 1)
            }
            Error::Escaped { body } => anyhow!(
                "{file}: the body of data row {} has passed ±1e100; try a smaller --dt",
                body + 1
            ),
            _ => error.into(),
        }
    }
}
