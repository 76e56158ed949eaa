//! The first positions of a level: from the drawing of the level above, or at random.

use std::f32::consts::TAU;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use rayon::prelude::*;

use crate::{NODES_PER_TASK, Point, SolarSystems};

/// Parts nodes that lie on the same paths, as a share of their distance from the sun.
const JITTER: f32 = 0.05;

/// Which of the nodes on paths are moved by the jitter.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shaken {
    All,
    /// Those that no force could part.
    Coincident,
}

/// The paths between suns that pass through a node.
#[derive(Clone, Copy, Default)]
struct Paths {
    /// Σ (other sun − own sun) / path length.
    heading: Vec2<f32>,
    count: f32,
}

/// Random points, about `spacing` apart.
pub fn scatter(graph: &Graph, spacing: f32, random: &mut Random) -> Vec<Point> {
    let side = spacing * (graph.node_count() as f32).sqrt();
    graph.nodes().map(|_| [(); 2].map(|()| side * random.unit() as f32)).collect()
}

/// A sun takes its system's place. A node on paths to other suns goes to the mean of its places along
/// them. The rest fan out around what they circle.
pub(crate) fn place(
    graph: &Graph,
    systems: &SolarSystems,
    coarse: &Graph,
    suns: &[Point],
    shaken: Shaken,
    random: &Random,
) -> Vec<Point> {
    let nodes = || graph.nodes().into_par_iter().with_min_len(NODES_PER_TASK);
    let own_paths: Vec<Paths> =
        nodes().map(|node| paths_from(graph, systems, suns, node)).collect();
    let scale = drawn_scale(coarse, suns);
    let jitter = |node: u32| {
        let reach = JITTER * scale * systems.orbits[node as usize].distance;
        random.keyed(node.into()).in_square().narrow() * reach
    };
    let along_paths = |node: u32| {
        let orbit = systems.orbits[node as usize];
        let sun = Vec2::from(suns[orbit.system as usize]);
        if systems.primary(node) == node {
            return (sun, true);
        }
        let mut paths = own_paths[node as usize];
        if systems.depth(node) == 1 {
            for &moon in
                graph.neighbours(node).iter().filter(|&&other| systems.primary(other) == node)
            {
                let more = own_paths[moon as usize];
                paths = Paths {
                    heading: paths.heading + more.heading,
                    count: paths.count + more.count,
                };
            }
        }
        let position = sun + paths.heading * (orbit.distance / paths.count.max(1.0));
        (if shaken == Shaken::All { position + jitter(node) } else { position }, paths.count > 0.0)
    };
    let (mut positions, mut placed) = (Vec::new(), Vec::new());
    nodes().map(along_paths).unzip_into_vecs(&mut positions, &mut placed);
    if shaken == Shaken::Coincident {
        for node in coincident(&positions) {
            positions[node as usize] += jitter(node);
        }
    }

    let mut anchors: Vec<(u32, u32)> = (graph.nodes().filter(|&node| !placed[node as usize]))
        .map(|node| (systems.depth(node), systems.primary(node)))
        .collect();
    anchors.dedup();
    anchors.sort_unstable();
    anchors.dedup();
    let mut fan = Fan { graph, systems, positions, placed, scale };
    for (_, anchor) in anchors {
        fan.spread(anchor, random.keyed(!u64::from(anchor)));
    }
    fan.positions.into_iter().map(Point::from).collect()
}

/// The nodes that share their position with another.
fn coincident(positions: &[Vec2<f32>]) -> Vec<u32> {
    let spots = positions.iter().map(|&position| Point::from(position).map(f32::to_bits));
    let mut spots: Vec<([u32; 2], u32)> = spots.zip(0..).collect();
    spots.sort_unstable();
    let piles = spots.chunk_by(|a, b| a.0 == b.0).filter(|pile| pile.len() > 1);
    piles.flatten().map(|&(_, node)| node).collect()
}

fn paths_from(graph: &Graph, systems: &SolarSystems, suns: &[Point], node: u32) -> Paths {
    let here = systems.orbits[node as usize];
    let mut paths = Paths::default();
    for (other, length) in graph.neighbours_with_lengths(node) {
        // An edge within the system has no heading, so it needs no branch.
        let there = systems.orbits[other as usize];
        let between = Vec2::from(suns[there.system as usize]) - suns[here.system as usize].into();
        paths.heading += between * (1.0 / (here.distance + length + there.distance));
        paths.count += f32::from(there.system != here.system);
    }
    paths
}

/// Drawn length over desired length, or 1 if nothing has been drawn.
fn drawn_scale(graph: &Graph, positions: &[Point]) -> f32 {
    const SAMPLED_NODES: usize = 4096;
    let (mut drawn, mut desired) = (0.0, 0.0);
    for node in graph.nodes().step_by(graph.node_count() / SAMPLED_NODES + 1) {
        for (other, length) in graph.neighbours_with_lengths(node) {
            let edge = Vec2::from(positions[node as usize]) - positions[other as usize].into();
            drawn += f64::from(edge.length());
            desired += f64::from(length);
        }
    }
    if drawn > 0.0 { (drawn / desired) as f32 } else { 1.0 }
}

struct Fan<'a> {
    graph: &'a Graph,
    systems: &'a SolarSystems,
    positions: Vec<Vec2<f32>>,
    placed: Vec<bool>,
    scale: f32,
}

impl Fan<'_> {
    /// Spaces the unplaced satellites of `anchor` evenly, away from its placed neighbours.
    fn spread(&mut self, anchor: u32, mut random: Random) {
        let centre = self.positions[anchor as usize];
        let (mut taken, mut others, mut satellites) = (Vec2::default(), 0.0, 0.0);
        for &other in self.graph.neighbours(anchor) {
            if self.placed[other as usize] {
                let offset = self.positions[other as usize] - centre;
                taken += offset * (1.0 / offset.length().max(f32::MIN_POSITIVE));
                others += 1.0;
            } else if self.systems.primary(other) == anchor {
                satellites += 1.0;
            }
        }
        let pitch = TAU / (satellites + others);
        let middle = if others > 0.0 {
            libm::atan2f(-taken.y, -taken.x)
        } else {
            TAU * random.unit() as f32
        };
        let mut angle = middle - pitch * (satellites - 1.0) / 2.0;
        for (other, length) in self.graph.neighbours_with_lengths(anchor) {
            if !self.placed[other as usize] && self.systems.primary(other) == anchor {
                let (sin, cos) = libm::sincosf(angle + JITTER * pitch * random.signed() as f32);
                let radius = self.scale * length * (1.0 + 2.0 * JITTER * random.signed() as f32);
                self.positions[other as usize] = centre + Vec2::new(cos, sin) * radius;
                self.placed[other as usize] = true;
                angle += pitch;
            }
        }
    }
}
