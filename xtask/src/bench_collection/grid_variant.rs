//! The baseline: the grid variant of Fruchterman and Reingold's method (1991), on a single level.
//!
//! Lengths are in units of their k, so the frame has an area of 1 for each node. An edge pulls with d²,
//! and nodes within [`RANGE`] repel with 1 / d.

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;

/// Also the side of a cell.
const RANGE: f64 = 2.0;

/// As many as FM³ gives to any level.
const ITERATIONS: u32 = 300;

/// The longest move at first, as a share of the frame's side. It falls evenly to nothing.
const FIRST_TEMPERATURE: f64 = 0.1;

pub(super) fn draw(graph: &Graph, seed: u64) -> Vec<[f64; 2]> {
    let (side, mut random) = ((graph.node_count() as f64).sqrt(), Random::new(seed));
    let mut positions: Vec<Vec2> =
        graph.nodes().map(|_| Vec2::new(random.unit(), random.unit()) * side).collect();
    for left in (1..=ITERATIONS).rev() {
        let temperature = FIRST_TEMPERATURE * side * f64::from(left) / f64::from(ITERATIONS);
        let mut forces = repulsion(&positions, side);
        for [u, v] in graph.edges().map(|ends| ends.map(|end| end as usize)) {
            let edge = positions[v] - positions[u];
            forces[u] += edge * edge.length();
            forces[v] += edge * -edge.length();
        }
        for (position, force) in positions.iter_mut().zip(forces) {
            let moved = *position + force * (temperature / force.length().max(temperature));
            *position = Vec2::new(moved.x.clamp(0.0, side), moved.y.clamp(0.0, side));
        }
    }
    positions.into_iter().map(Into::into).collect()
}

/// Each node looks only at the nine cells around it.
fn repulsion(positions: &[Vec2], side: f64) -> Vec<Vec2> {
    // A rim of empty cells gives each node all nine.
    let columns = (side / RANGE) as usize + 3;
    let cell = |at: Vec2| ((at.y / RANGE) as usize + 1) * columns + (at.x / RANGE) as usize + 1;
    let mut cells = vec![Vec::new(); columns * columns];
    positions.iter().for_each(|&position| cells[cell(position)].push(position));
    let push_on = |&here: &Vec2| {
        let mut push = Vec2::default();
        for middle in [cell(here) - columns, cell(here), cell(here) + columns] {
            for &there in cells[middle - 1..=middle + 1].iter().flatten() {
                let distance = (here - there).length();
                if 0.0 < distance && distance < RANGE {
                    push += (here - there) * (1.0 / (distance * distance));
                }
            }
        }
        push
    };
    positions.iter().map(push_on).collect()
}

#[test]
fn the_grid_finds_every_pair_in_range() {
    let mut random = Random::new(1);
    let mut positions = vec![Vec2::new(0.0, 0.0), Vec2::new(10.0, 10.0)];
    positions.extend((0..200).map(|_| Vec2::new(random.unit(), random.unit()) * 10.0));
    for (&here, mut push) in positions.iter().zip(repulsion(&positions, 10.0)) {
        for towards in positions.iter().map(|&there| there - here) {
            if (1e-12..RANGE).contains(&towards.length()) {
                push += towards * towards.length().powi(-2);
            }
        }
        assert!(push.length() < 1e-9);
    }
}

#[test]
fn a_triangle_settles_where_pull_and_push_are_equal() {
    let graph = Graph::from_edges(3, &[[0, 1], [1, 2], [2, 0]]).unwrap();
    let positions = draw(&graph, 1);
    for [u, v] in graph.edges().map(|ends| ends.map(|end| Vec2::from(positions[end as usize]))) {
        assert!(((u - v).length() - 1.0).abs() < 0.01, "{positions:?}");
    }
}
