//! The comparison of the paper's figure 12: one level and near forces against many levels and all forces.

use std::time::Instant;

use anyhow::Result;
use fm3::{Options, Preset};
use fm3_graph::{Family, Graph};

use super::catalogue::FIGURE_12;
use super::grid_variant;
use crate::report::{Picture, Table, figure};

/// A row and a picture for each method.
pub(super) struct Comparison {
    pub(super) table: Table,
    pub(super) pictures: Vec<Picture>,
}

/// `None` if the snowflake has too many nodes.
pub(super) fn compare(seed: u64, max_nodes: usize) -> Result<Option<Comparison>> {
    let graph = FIGURE_12.parse::<Family>()?.generate(1);
    if graph.node_count() > max_nodes {
        return Ok(None);
    }
    let mut table =
        Table::new([FIGURE_12, "seconds", "crossings", "stress", "neighbours", "edge_cv"]);
    let mut pictures = Vec::new();
    for preset in [None, Some(Preset::Classic), Some(Preset::default())] {
        let name = preset.map_or("grid variant".into(), |preset| preset.to_string());
        let start = Instant::now();
        let positions = draw(&graph, preset, seed)?;
        let seconds = start.elapsed().as_secs_f64();
        let scores = fm3::quality::score(&graph, &positions)?;
        let figures = [seconds, scores.crossings, scores.stress, scores.neighbours, scores.edge_cv];
        table.row([name.clone()].into_iter().chain(figures.map(figure)));
        pictures.push(Picture::of_drawing(
            name,
            format!("{} s", figure(seconds)),
            &graph,
            &positions,
        )?);
    }
    Ok(Some(Comparison { table, pictures }))
}

/// With no preset, by the baseline.
fn draw(graph: &Graph, preset: Option<Preset>, seed: u64) -> Result<Vec<[f64; 2]>> {
    let Some(preset) = preset else { return Ok(grid_variant::draw(graph, seed)) };
    let mut options = Options::default();
    (options.preset, options.seed) = (preset, seed);
    Ok(fm3::layout(graph, &options)?.into_positions())
}

#[test]
fn both_presets_untangle_the_snowflake_and_the_baseline_does_not() {
    let graph = FIGURE_12.parse::<Family>().unwrap().generate(1);
    assert_eq!((graph.node_count(), graph.degree(0)), (971, 256));
    let [baseline, presets @ ..] = [None, Some(Preset::Classic), Some(Preset::default())]
        .map(|preset| fm3::quality::score(&graph, &draw(&graph, preset, 1).unwrap()).unwrap());
    for ours in presets {
        assert!(3.0 * ours.crossings < baseline.crossings, "{ours:?} against {baseline:?}");
        assert!(2.0 * ours.stress < baseline.stress, "{ours:?} against {baseline:?}");
    }
}
