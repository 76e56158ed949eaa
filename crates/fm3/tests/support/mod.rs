//! What the tests of the layout share.

pub(crate) mod diagram_invariants;
pub(crate) mod invariants;

use fm3::{Family, Graph, Options, Preset, Start};
use proptest::prelude::*;

pub(crate) fn family(name: &str) -> Graph {
    name.parse::<Family>().unwrap().generate(1)
}

pub(crate) fn with_preset(preset: Preset) -> Options {
    let mut options = Options::default();
    options.preset = preset;
    options
}

/// Every drawing of every test goes through here, and so through the invariants.
pub(crate) fn draw(graph: &Graph, options: &Options) -> Vec<[f64; 2]> {
    let layout = fm3::layout(graph, options).unwrap();
    invariants::check(graph, options, &layout);
    layout.into_positions()
}

pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub(crate) fn edge_lengths(graph: &Graph, positions: &[[f64; 2]]) -> Vec<f64> {
    graph.edges().map(|[u, v]| distance(positions[u as usize], positions[v as usize])).collect()
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub(crate) fn crossings(graph: &Graph, positions: &[[f64; 2]]) -> f64 {
    fm3::quality::score(graph, positions).unwrap().crossings
}

/// The lowest and highest corner.
pub(crate) fn bounds(points: impl Iterator<Item = [f64; 2]>) -> [[f64; 2]; 2] {
    points.fold([[f64::MAX; 2], [f64::MIN; 2]], |[min, max], [x, y]| {
        [[min[0].min(x), min[1].min(y)], [max[0].max(x), max[1].max(y)]]
    })
}

pub(crate) fn any_start() -> impl Strategy<Value = Start> {
    let value = || prop_oneof![Just(0.0), Just(-0.0), Just(1e-300), Just(-1e15), -500.0..500.0];
    prop_oneof![
        Just(Start::Free),
        Just(Start::Free),
        [value(), value()].prop_map(Start::At),
        [value(), value()].prop_map(Start::Pinned)
    ]
}
