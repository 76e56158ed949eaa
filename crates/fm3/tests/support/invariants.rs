//! What every layout promises, checked by code that shares nothing with it.

use fm3::{Direction, Graph, Layout, Options, Start};

use super::{bounds, diagram_invariants, edge_lengths};

pub(crate) type Corners = [[f64; 2]; 2];

pub(crate) fn node_box(options: &Options, layout: &Layout, node: usize) -> Corners {
    let (centre, size) =
        (layout.positions()[node], options.sizes.get(node).copied().unwrap_or_default());
    [-0.5, 0.5].map(|side| [0, 1].map(|axis| centre[axis] + side * size[axis]))
}

pub(crate) fn check(graph: &Graph, options: &Options, layout: &Layout) {
    let positions = layout.positions();
    assert_eq!(positions.len(), graph.node_count());
    assert_eq!(positions.as_flattened().iter().find(|value| !(-1e30..1e30).contains(*value)), None);
    for (position, start) in positions.iter().zip(&options.starts) {
        if let Start::Pinned(pin) = start {
            assert_eq!(position.map(f64::to_bits), pin.map(f64::to_bits), "a pin has moved");
        }
    }
    diagram_invariants::check(options, layout);
    let node_box = |node: usize| node_box(options, layout, node);
    let is_diagram = layout.direction() != Direction::None || !layout.group_boxes().is_empty();
    if options.remove_overlaps || is_diagram {
        let mut boxes: Vec<Corners> = (0..positions.len()).map(node_box).collect();
        for node in options.groups.iter().filter_map(|group| group.node) {
            boxes[node as usize] = [[f64::MAX; 2], [f64::MIN; 2]];
        }
        let is_pinned = |node: usize| matches!(options.starts.get(node), Some(Start::Pinned(_)));
        let pairs = overlapping(&boxes);
        assert!(pairs.as_flattened().iter().all(|&node| is_pinned(node)), "overlaps: {pairs:?}");
        assert!(pairs.is_empty() || layout.overlapping_pins() >= 2, "overlaps are not reported");
    }
    if options.starts.is_empty() && options.groups.is_empty() {
        assert_distinct(positions);
        let components = graph.components();
        let component_box = |component| {
            bounds(components.nodes(component).iter().flat_map(|&node| node_box(node as usize)))
        };
        let boxes: Vec<Corners> = (0..components.count()).map(component_box).collect();
        assert_eq!(overlapping(&boxes), [[0; 2]; 0], "components overlap");
        if components.count() == 1 && !is_diagram {
            assert_mean_length(graph, options, positions);
        }
    }
}

fn assert_distinct(positions: &[[f64; 2]]) {
    let mut sorted = positions.to_vec();
    sorted.sort_by(|a, b| a.partial_cmp(b).unwrap());
    assert!(sorted.windows(2).all(|pair| pair[0] != pair[1]), "two nodes coincide");
}

/// Large graphs take their mean from a sample.
fn assert_mean_length(graph: &Graph, options: &Options, positions: &[[f64; 2]]) {
    let is_steered = graph.lengths().or(graph.weights()).is_some()
        || options.remove_overlaps
        || !options.sizes.is_empty();
    if !is_steered && graph.edge_count() > 0 {
        let mean = edge_lengths(graph, positions).iter().sum::<f64>() / graph.edge_count() as f64;
        let tolerance = if graph.node_count() <= 4096 { 1e-4 } else { 0.1 };
        assert!((mean / options.edge_length - 1.0).abs() < tolerance, "mean edge of {mean}");
    }
}

/// The pairs of boxes whose insides meet, by a sweep from left to right.
pub(crate) fn overlapping(boxes: &[Corners]) -> Vec<[usize; 2]> {
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_by(|&a, &b| boxes[a][0][0].total_cmp(&boxes[b][0][0]));
    let mut pairs = Vec::new();
    for (rank, &a) in order.iter().enumerate() {
        let [low, high] = boxes[a];
        let beside = order[rank + 1..].iter().take_while(|&&b| boxes[b][0][0] < high[0]);
        let meets = |b: &&usize| boxes[**b][0][1] < high[1] && low[1] < boxes[**b][1][1];
        pairs.extend(beside.filter(meets).map(|&b| [a, b]));
    }
    pairs
}
