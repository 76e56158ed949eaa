//! The rows of results.csv.

use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::engines::OURS;
use crate::report::geometric_mean;

/// One engine's result on one graph.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
pub(super) struct Record {
    pub(super) collection: String,
    pub(super) graph: String,
    pub(super) nodes: usize,
    pub(super) edges: usize,
    pub(super) engine: String,
    pub(super) seconds: f64,
    pub(super) peak_mb: f64,
    pub(super) crossings: f64,
    pub(super) stress: f64,
    pub(super) neighbours: f64,
    pub(super) edge_cv: f64,
}

impl Record {
    /// Equal for records of the same graph.
    pub(super) fn graph_key(&self) -> (&str, &str, usize, usize) {
        (&self.collection, &self.graph, self.nodes, self.edges)
    }
}

/// One of the four measures of quality.
pub(super) struct Measure {
    pub(super) name: &'static str,
    pub(super) of: fn(&Record) -> f64,
    pub(super) higher_is_better: bool,
    /// Added to both sides of a ratio, which keeps it finite and calm near zero.
    floor: f64,
}

pub(super) const MEASURES: [Measure; 4] = [
    Measure { name: "crossings", of: |r| r.crossings, higher_is_better: false, floor: 0.02 },
    Measure { name: "stress", of: |r| r.stress, higher_is_better: false, floor: 0.001 },
    Measure { name: "neighbours", of: |r| r.neighbours, higher_is_better: true, floor: 0.001 },
    Measure { name: "edge_cv", of: |r| r.edge_cv, higher_is_better: false, floor: 0.001 },
];

/// Two results on the same graph.
pub(super) type Pair<'a> = [&'a Record; 2];

impl Measure {
    /// The geometric mean of the first's figure over the second's.
    pub(super) fn ratio(&self, pairs: &[Pair]) -> f64 {
        let floored = |record| (self.of)(record) + self.floor;
        geometric_mean(pairs.iter().map(|&[a, b]| floored(a) / floored(b)))
    }
}

/// Each of our results in `records`, with the result of `engine` on that graph in `others`.
pub(super) fn pairs<'a>(
    records: &'a [Record],
    others: &'a [Record],
    engine: &str,
) -> Vec<Pair<'a>> {
    let others = others.iter().filter(|other| other.engine == engine);
    let others: std::collections::BTreeMap<_, _> = others.map(|r| (r.graph_key(), r)).collect();
    let ours = records.iter().filter(|record| record.engine == OURS);
    ours.filter_map(|record| Some([record, *others.get(&record.graph_key())?])).collect()
}

/// The items with each key, in order of first appearance.
pub(super) fn groups<T, K: PartialEq>(
    items: impl IntoIterator<Item = T>,
    key_of: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let key = key_of(&item);
        match groups.iter_mut().find(|group| group.0 == key) {
            Some(group) => group.1.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

pub(super) fn to_csv(records: &[Record]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    records.iter().try_for_each(|record| writer.serialize(record))?;
    Ok(writer.into_inner()?)
}

pub(super) fn read_csv(path: &Path) -> Result<Vec<Record>> {
    csv::Reader::from_path(path)
        .and_then(|reader| reader.into_deserialize().collect())
        .with_context(|| format!("cannot read {}", path.display()))
}
