//! Compares a run with an earlier one.
//!
//! Any change to the layout reshuffles single drawings, small ones most of all. So the tight test
//! is on each collection's mean, and a loose one catches a large graph that is ruined.

use std::path::Path;

use anyhow::{Result, ensure};

use super::record::{self, MEASURES, Pair, Record, groups, pairs};
use super::report::ratio_table;
use crate::engines::OURS;

const JUDGED_ALONE_FROM: usize = 900;
const ALONE_FACTOR: f64 = 10.0;

pub(super) struct Baseline(Vec<Record>);

impl Baseline {
    /// Refuses the file that the run will replace: a loss would pass at the second try.
    pub(super) fn read(path: &Path, output: &Path) -> Result<Self> {
        let records = record::read_csv(path)?;
        let name = path.display();
        let is_output = output.canonicalize().ok() == Some(path.canonicalize()?);
        ensure!(!is_output, "this run would overwrite {name}; copy it, or choose another --out");
        ensure!(records.iter().any(|r| r.engine == OURS), "{name} holds no results of fm3");
        Ok(Self(records))
    }

    /// Prints the comparison, and fails on a loss of more than the share `tolerance`.
    pub(super) fn check(&self, records: &[Record], tolerance: f64) -> Result<()> {
        let pairs = pairs(records, &self.0, OURS);
        ensure!(!pairs.is_empty(), "the baseline has no graph in common with this run");
        let collections = groups(pairs.iter().copied(), |&[now, _]| now.collection.as_str());
        println!(
            "This run over the baseline:\n\n{}",
            ratio_table("Collection", &collections).markdown()
        );
        let not_run =
            self.0.iter().filter(|r| r.engine == OURS).count().saturating_sub(pairs.len());
        if not_run > 0 {
            eprintln!("warning: {not_run} of the baseline's graphs are not in this run");
        }

        let of_means = collections.iter().flat_map(|(name, pairs)| losses(name, pairs, tolerance));
        let large = pairs.chunks(1).filter(|pair| pair[0][0].nodes >= JUDGED_ALONE_FROM);
        let alone =
            large.flat_map(|pair| losses(&pair[0][0].graph, pair, ALONE_FACTOR * tolerance));
        let losses: Vec<String> = of_means.chain(alone).collect();
        ensure!(losses.is_empty(), "quality is below the baseline:\n  {}", losses.join("\n  "));
        Ok(())
    }
}

fn losses(name: &str, pairs: &[Pair], tolerance: f64) -> Vec<String> {
    let loss = |measure: &record::Measure| {
        let ratio = measure.ratio(pairs);
        let worse_by = if measure.higher_is_better { 1.0 / ratio } else { ratio };
        // Put this way round, a figure that is no number fails too.
        let passes = worse_by <= 1.0 + tolerance;
        (!passes).then(|| format!("{name}: {} is {ratio:.3} times the baseline's", measure.name))
    };
    MEASURES.iter().filter_map(loss).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn records() -> Vec<Record> {
        let record = |number: usize| Record {
            collection: "set".into(),
            graph: format!("g,{number}"),
            nodes: 100 * number,
            engine: OURS.into(),
            seconds: 1.0,
            stress: 0.1,
            neighbours: 0.5,
            edge_cv: 0.3,
            ..Record::default()
        };
        (0..50).map(record).collect()
    }

    fn verdict(change: impl FnMut(&mut Record)) -> String {
        let mut now = records();
        now.iter_mut().for_each(change);
        Baseline(records())
            .check(&now, 0.03)
            .map_or_else(|error| error.to_string(), |()| "ok".into())
    }

    #[test]
    fn gains_noise_and_slowness_pass() {
        assert_eq!(verdict(|r| (r.stress, r.neighbours) = (0.05, 0.9)), "ok");
        assert_eq!(verdict(|r| (r.edge_cv, r.seconds) = (0.305, 9.0)), "ok");
        assert_eq!(verdict(|r| r.stress *= if r.nodes == 100 { 2.0 } else { 1.0 }), "ok");
    }

    #[test]
    fn a_loss_in_any_measure_fails() {
        assert!(verdict(|r| r.crossings = 0.002).contains("set: crossings is 1.100 times"));
        assert!(verdict(|r| r.stress = 0.11).contains("set: stress"));
        assert!(verdict(|r| r.neighbours = 0.45).contains("set: neighbours"));
        assert!(verdict(|r| r.edge_cv = f64::NAN).contains("set: edge_cv"));
    }

    #[test]
    fn one_ruined_large_graph_fails() {
        let found = verdict(|r| r.stress *= if r.nodes == 4000 { 2.0 } else { 1.0 });
        assert!(found.contains("g,40: stress") && !found.contains("set:"));
    }

    #[test]
    fn a_baseline_of_other_graphs_fails() {
        assert!(verdict(|r| r.edges += 1).contains("no graph in common"));
    }

    #[test]
    fn results_read_back_but_not_from_the_output_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("results.csv");
        std::fs::write(&path, record::to_csv(&records()).unwrap()).unwrap();
        assert_eq!(Baseline::read(&path, Path::new("elsewhere.csv")).unwrap().0, records());
        assert!(Baseline::read(&path, &path).is_err());
    }
}
