//! The paper's tables 4.1 to 4.4, and their plots.

use anyhow::{Result, bail};

use super::methods::{Method, sum_directly};
use super::problem::{DISTRIBUTIONS, Problem};
use crate::measure::median_time;
use crate::report::{Axis, Page, Plot, Series, Table, figure, grouped};
use crate::workspace;

const ACCURACIES: [(&str, f64); 3] = [("low", 1e-2), ("medium", 1e-3), ("high", 1e-4)];

/// Points at which the error is taken.
const SAMPLES: usize = 500;

/// The cheapest step that keeps a method within an accuracy at every size that it was run at.
struct Trial {
    step: usize,
    /// For each size up to the limit.
    seconds: Vec<f64>,
}

/// Prints the tables, and adds them and the plots to `page`. `sizes` ascend.
pub(super) fn compare(page: &mut Page, sizes: &[usize], limit: f64) -> Result<()> {
    let notes = format!(
        "Unit charges. Seconds for tree and fields, median of up to five; {}. Low, medium and high accuracy \
         are relative L2 errors below 1e-2, 1e-3 and 1e-4, at {SAMPLES} sampled points. After a run of \
         more than {limit} s, larger sizes are blank, or for direct summation, extrapolated (≈).",
        workspace::hardware()
    );
    page.paragraph(&notes);
    let names = Method::ALL.map(Method::name);
    let mut parameters = Table::new(["Distribution", "Accuracy"].into_iter().chain(names));
    let mut sections = Vec::new();
    for (number, (name, distribution)) in (2..).zip(DISTRIBUTIONS) {
        eprintln!("{name}");
        let problems: Vec<_> =
            sizes.iter().map(|&n| Problem::new(distribution, n, SAMPLES)).collect();
        let direct = time_direct(&problems, limit)?;
        let mut table =
            Table::new(["Points", "Accuracy"].into_iter().chain(names).chain(["Direct"]));
        let (mut plots, mut steps) = (Vec::new(), Method::ALL.map(|_| 1));
        for (accuracy, bound) in ACCURACIES {
            let mut trials = Vec::new();
            for (method, step) in Method::ALL.into_iter().zip(&mut steps) {
                let trial = calibrate(method, *step, bound, &problems, limit)?;
                *step = trial.step;
                trials.push(trial);
            }
            let chosen = Method::ALL.iter().zip(steps).map(|(method, step)| method.parameter(step));
            parameters.row([name.into(), accuracy.into()].into_iter().chain(chosen));
            add_times(&mut table, accuracy, sizes, &trials, &direct);
            plots.push(time_plot(
                &format!("Time: {name}, {accuracy} accuracy"),
                sizes,
                &trials,
                &direct,
            ));
        }
        plots.push(error_plot(name, &problems[0])?);
        sections.push((format!("Table 4.{number}: seconds, {name}"), table, plots));
    }
    sections.insert(0, ("Table 4.1: parameters".into(), parameters, Vec::new()));
    for (title, table, plots) in sections {
        println!("{title}\n\n{}", table.markdown());
        plots.iter().fold(page.heading(&title).table(&table), Page::plot);
    }
    println!("{notes}");
    Ok(())
}

fn calibrate(
    method: Method,
    first: usize,
    bound: f64,
    problems: &[Problem],
    limit: f64,
) -> Result<Trial> {
    'steps: for step in first..=method.steps() {
        let mut seconds = Vec::new();
        for problem in problems {
            let mut fields = vec![[0.0; 2]; problem.points.len()];
            let time =
                median_time(limit / 4.0, || method.solve(step, problem.sources(), &mut fields))?;
            let error = problem.error(&fields);
            if error >= bound || error.is_nan() {
                continue 'steps;
            }
            seconds.push(time);
            if time > limit {
                break;
            }
        }
        return Ok(Trial { step, seconds });
    }
    bail!("{} does not reach an error of {bound}", method.name())
}

fn time_direct(problems: &[Problem], limit: f64) -> Result<Vec<f64>> {
    let mut seconds = Vec::new();
    for problem in problems {
        if seconds.last().is_some_and(|&time| time > limit) {
            break;
        }
        let mut fields = vec![[0.0; 2]; problem.points.len()];
        seconds.push(median_time(limit / 4.0, || {
            sum_directly(problem.sources(), &problem.points, &mut fields, None);
            Ok(())
        })?);
    }
    Ok(seconds)
}

fn add_times(table: &mut Table, accuracy: &str, sizes: &[usize], trials: &[Trial], direct: &[f64]) {
    for (row, &size) in sizes.iter().enumerate() {
        let time = |trial: &Trial| trial.seconds.get(row).copied().map(figure).unwrap_or_default();
        let measured = row.min(direct.len() - 1);
        let exact = figure(direct[measured] * (size as f64 / sizes[measured] as f64).powi(2));
        let exact = if measured < row { format!("≈ {exact}") } else { exact };
        let times = trials.iter().map(time).chain([exact]);
        table.row([grouped(size), accuracy.into()].into_iter().chain(times));
    }
}

fn time_plot(title: &str, sizes: &[usize], trials: &[Trial], direct: &[f64]) -> Plot {
    let mut plot = Plot::new(title, Axis::log("Points"), Axis::log("Seconds"));
    let lines =
        Method::ALL.iter().zip(trials).map(|(method, trial)| (method.name(), &trial.seconds[..]));
    for (name, seconds) in lines.chain([("Direct", direct)]) {
        plot.add(Series::line(name, sizes.iter().zip(seconds).map(|(&n, &time)| [n as f64, time])));
    }
    plot
}

fn error_plot(name: &str, problem: &Problem) -> Result<Plot> {
    let title = format!(
        "Error: {name}, {} points (few terms come with single precision)",
        grouped(problem.points.len())
    );
    let mut plot = Plot::new(&title, Axis::linear("Terms"), Axis::log("Relative L2 error"));
    let mut fields = vec![[0.0; 2]; problem.points.len()];
    // Ways A and B build the same tree.
    for method in [Method::Uniform, Method::Aluru, Method::WayB, Method::Default] {
        let point = |terms| {
            method.solve(terms, problem.sources(), &mut fields)?;
            Ok([terms as f64, problem.error(&fields)])
        };
        let points: Result<Vec<_>> = (1..=method.steps()).map(point).collect();
        plot.add(Series::line(method.name(), points?));
    }
    Ok(plot)
}

#[test]
fn calibration_finds_the_cheapest_step_and_stops_at_the_limit() {
    let problems = [600, 900].map(|count| Problem::new(DISTRIBUTIONS[0].1, count, count));
    let trial = calibrate(Method::WayB, 1, 1e-4, &problems, 0.0).unwrap();
    let [coarser, chosen] = [trial.step - 1, trial.step].map(|step| {
        let mut fields = [[0.0; 2]; 600];
        Method::WayB.solve(step, problems[0].sources(), &mut fields).unwrap();
        problems[0].error(&fields)
    });
    assert!(chosen < 1e-4 && coarser >= 1e-4 && trial.seconds.len() == 1);
}
