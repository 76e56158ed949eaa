//! Runs each engine on each graph, one at a time so that nothing disturbs the clock.

use std::ops::RangeInclusive;

use anyhow::Result;
use fm3_graph::Graph;

use super::cases::Case;
use super::record::Record;
use crate::engines::{Drawing, Engines, OURS};
use crate::report::{Picture, figure, grouped};

/// A larger collection has only some of its graphs pictured and named in the progress lines.
const PICTURES_PER_COLLECTION: usize = 32;

#[derive(Default)]
pub(super) struct Results {
    pub(super) records: Vec<Record>,
    /// Each with its collection.
    pub(super) pictures: Vec<(String, Picture)>,
    /// What was skipped or went wrong, a line each.
    pub(super) warnings: Vec<String>,
    pub(super) own_failures: usize,
}

pub(super) fn run(
    cases: &[Case],
    engines: &Engines,
    nodes: RangeInclusive<usize>,
) -> Result<Results> {
    let mut results = Results::default();
    for collection in cases.chunk_by(|a, b| a.collection == b.collection) {
        eprintln!("{}", collection[0].collection);
        let stride = collection.len().div_ceil(PICTURES_PER_COLLECTION);
        for (place, case) in collection.iter().enumerate() {
            match case.load() {
                Ok(graph) if !nodes.contains(&graph.node_count()) => {}
                Ok(graph) => results.add(case, &graph, engines, place % stride == 0)?,
                Err(error) => results.warn(format!("skipped {}: {error}", case.name)),
            }
        }
    }
    Ok(results)
}

impl Results {
    fn add(&mut self, case: &Case, graph: &Graph, engines: &Engines, shown: bool) -> Result<()> {
        for (engine, drawing) in engines.draw(graph) {
            match drawing.and_then(|drawing| score(case, graph, &engine, drawing)) {
                Ok((record, positions)) => {
                    if shown {
                        eprintln!(
                            "  {} by {}: {} s",
                            case.name,
                            record.engine,
                            figure(record.seconds)
                        );
                        let picture = picture(&record, graph, &positions)?;
                        self.pictures.push((case.collection.clone(), picture));
                    }
                    self.records.push(record);
                }
                Err(error) => {
                    self.own_failures += usize::from(engine == OURS);
                    self.warn(format!("{engine} failed on {}: {error:#}", case.name));
                }
            }
        }
        Ok(())
    }

    fn warn(&mut self, line: String) {
        eprintln!("warning: {line}");
        self.warnings.push(line);
    }
}

fn score(
    case: &Case,
    graph: &Graph,
    engine: &str,
    Drawing { usage, positions }: Drawing,
) -> Result<(Record, Vec<[f64; 2]>)> {
    let scores = fm3::quality::score(graph, &positions)?;
    let record = Record {
        collection: case.collection.clone(),
        graph: case.name.clone(),
        nodes: graph.node_count(),
        edges: graph.edge_count(),
        engine: engine.into(),
        seconds: usage.seconds,
        peak_mb: usage.peak_mb,
        crossings: scores.crossings,
        stress: scores.stress,
        neighbours: scores.neighbours,
        edge_cv: scores.edge_cv,
    };
    Ok((record, positions))
}

fn picture(record: &Record, graph: &Graph, positions: &[[f64; 2]]) -> Result<Picture> {
    let title = format!("{} by {}", record.graph, record.engine);
    let caption = format!("{} nodes, {} s", grouped(record.nodes), figure(record.seconds));
    Picture::of_drawing(title, caption, graph, positions)
}
