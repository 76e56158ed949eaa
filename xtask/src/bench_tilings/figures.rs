//! Figures 13 to 16: potentials at N targets from N sources, with charges uniform in [0, 1).

use anyhow::Result;
use fm3_graph::random::Random;
use fmm_core::Charges;
use fmm_solver::Options;
use fmm_tilings::{Solver, TILINGS, Tiling};

use super::{picking, show};
use crate::bench_fmm::methods::sum_directly;
use crate::measure::median_time;
use crate::report::{Axis, Page, Plot, Series, Table, figure, grouped};

/// Up to this many targets are summed directly. Of more, so many are sampled.
const CHECKED: usize = 5120;

struct Outcome {
    seconds: f64,
    /// The largest absolute error of a potential.
    error: f64,
    /// For the targets that were checked.
    direct_seconds: f64,
}

pub(super) fn against_points(page: &mut Page, most: usize) -> Result<()> {
    let counts = std::iter::successors(Some(320), |count| Some(2 * count));
    let runs = counts.take_while(|&count| count <= most).map(|count| (count, 12, count));
    sweep(page, 13, "12 terms", "Points", Axis::log, runs)
}

pub(super) fn against_terms(page: &mut Page) -> Result<()> {
    let runs = (2..=36).step_by(2).map(|terms| (terms, terms, 5120));
    sweep(page, 15, "5,120 points", "Terms", Axis::linear, runs)
}

/// Each run is a value on the x axis, the terms and the points. `number` is that of the figure of times.
fn sweep(
    page: &mut Page,
    number: usize,
    fixed: &str,
    label: &str,
    axis: fn(&str) -> Axis,
    runs: impl Iterator<Item = (usize, usize, usize)>,
) -> Result<()> {
    let names = TILINGS.map(|tiling| tiling.shape().name);
    let columns = ["(s)", "error"].map(|what| names.map(|name| format!("{name} {what}")));
    let mut table =
        Table::new([label].into_iter().chain(columns.iter().flatten().map(|name| &**name)));
    let (mut results, mut direct) = (Vec::new(), Vec::new());
    for (x, terms, count) in runs {
        let outcomes: Vec<_> =
            TILINGS.iter().map(|&tiling| measure(tiling, terms, count)).collect::<Result<_>>()?;
        let times = outcomes.iter().map(|outcome| figure(outcome.seconds));
        let errors = outcomes.iter().map(|outcome| format!("{:.1e}", outcome.error));
        table.row([grouped(x)].into_iter().chain(times).chain(errors));
        direct.extend((count <= CHECKED).then_some([x as f64, outcomes[0].direct_seconds]));
        results.push((x as f64, outcomes));
    }
    let plot = |number: usize, what: &str, value: fn(&Outcome) -> f64| {
        let mut plot =
            Plot::new(&format!("Figure {number}: {fixed}"), axis(label), Axis::log(what));
        for (tiling, name) in names.into_iter().enumerate() {
            plot.add(Series::line(name, results.iter().map(|(x, all)| [*x, value(&all[tiling])])));
        }
        plot
    };
    let mut times = plot(number, "Seconds", |outcome| outcome.seconds);
    times.add(Series::line("direct", direct));
    let title = format!(
        "Figures {number} and {}: {fixed}, errors at up to {} targets",
        number + 1,
        grouped(CHECKED)
    );
    show(page, &title, &table);
    page.plot(&times)
        .plot(&plot(number + 1, "Largest error of a potential", |outcome| outcome.error));
    Ok(())
}

fn measure(tiling: &'static dyn Tiling, terms: usize, count: usize) -> Result<Outcome> {
    let mut random = Random::new(count as u64);
    let [points, mut targets] =
        [(); 2].map(|()| picking::points(tiling, terms, count, &mut random));
    random.shuffle(&mut targets);
    let charges: Vec<_> = (0..count).map(|_| random.unit()).collect();
    let (mut fields, mut potentials) = (vec![[0.0; 2]; count], vec![0.0; count]);
    let seconds = median_time(0.5, || {
        let solver = Solver::new(tiling, &Options::with_terms(terms))?;
        let mut solver = solver.with_root([0.0; 2], picking::root_radius(tiling));
        solver.set_sources_and_targets(&points, &targets)?;
        Ok(solver.fields_and_potentials(&charges, &mut fields, &mut potentials)?)
    })?;
    let (sources, checked) = (Charges { points: &points, charges: &charges }, count.min(CHECKED));
    let mut exact = vec![0.0; checked];
    let direct_seconds = median_time(0.01, || {
        exact.fill(0.0);
        sum_directly(sources, &targets[..checked], &mut fields[..checked], Some(&mut exact));
        Ok(())
    })?;
    let error = exact.iter().zip(potentials).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    Ok(Outcome { seconds, error, direct_seconds })
}
