//! The preset `classic`, and the scheme that it coarsens by, against the paper's definitions.

#[allow(dead_code, reason = "each test file uses a part")]
mod support;

use fm3::{Animation, Graph, Preset};
use fm3_graph::plane::Vec2;
use multilevel::{Coarsening, Hierarchy, Level, Point, SingleLevel};
use support::*;

fn as_published(graph: &Graph, seed: u64) -> Hierarchy<'_> {
    let mut options = multilevel::Options::default();
    options.coarsening = Coarsening::RandomSuns;
    (options.seed, options.coarsest_nodes) = (seed, graph.node_count() - 1);
    Hierarchy::build(graph, &options)
}

#[test]
fn each_candidate_is_as_likely_to_be_a_sun() {
    // On a path of five, a first sun at 1, 2 or 3 leaves no choice, and one at an end leaves two.
    let expected = [(&[2][..], 0.2), (&[0, 3], 0.3), (&[1, 4], 0.3), (&[0, 4], 0.2)];
    let path = family("tree:1:4");
    let suns = |seed| as_published(&path, seed).systems(0).unwrap().suns().to_vec();
    let choices: Vec<_> = (0..2000).map(suns).collect();
    for (suns, chance) in expected {
        let share = choices.iter().filter(|&choice| choice == suns).count() as f64 / 2000.0;
        assert!((share - chance).abs() < 0.035, "{suns:?}: {share}");
    }
}

/// Puts the coarse nodes on a spiral, and changes nothing.
struct Spiral;

fn on_spiral(node: u32) -> Vec2 {
    Vec2::new(f64::from(node).cos(), f64::from(node).sin()) * f64::from(node)
}

impl SingleLevel for Spiral {
    type Error = ();

    fn start(&mut self, level: Level<'_>) -> Vec<Point> {
        level.graph.nodes().map(|node| on_spiral(node).narrow().into()).collect()
    }

    fn refine(&mut self, _: Level<'_>, _: &mut [Point]) -> Result<(), ()> {
        Ok(())
    }
}

#[test]
fn nodes_start_at_the_barycentre_of_their_places_on_paths_unless_they_coincide() {
    let graph = family("grid_rnd:20");
    let hierarchy = as_published(&graph, 1);
    let systems = hierarchy.systems(0).unwrap();
    let mut places = vec![Vec::new(); graph.node_count()];
    let to_sun = |node| {
        let mut path = vec![node, systems.primary(node), systems.primary(systems.primary(node))];
        path.dedup();
        path
    };
    for [u, v] in graph.edges().flat_map(|[u, v]| [[u, v], [v, u]]) {
        let [own, other] = [u, v].map(|node| on_spiral(systems.system(node)));
        let length = (to_sun(u).len() + to_sun(v).len() - 1) as f64;
        for (hops, &node) in to_sun(u).iter().rev().enumerate().filter(|_| own != other) {
            places[node as usize].push(own + (other - own) * (hops as f64 / length));
        }
    }
    let mean = |places: &Vec<Vec2>| {
        places.iter().fold(Vec2::default(), |sum, &place| sum + place * (1.0 / places.len() as f64))
    };
    let found = hierarchy.clone().draw(&mut Spiral).unwrap();
    let mut counts = [0, 0];
    for (node, own) in places.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
        let is_near = |other: Vec2| (other - mean(own)).length() < 1e-4;
        let is_alone = places.iter().filter(|other| is_near(mean(other))).count() == 1;
        assert!(!is_alone || is_near(Vec2::from(found[node]).widen()), "{node} is out of place");
        assert!(!found[..node].contains(&found[node]), "{node} lies on another node");
        counts[usize::from(is_alone)] += 1;
    }
    assert!(counts[0] > 0 && counts[1] > 300, "{counts:?}");
}

/// Each iteration on the graph itself, from its start.
fn frames(graph: &Graph) -> Vec<Vec<[f64; 2]>> {
    let options = with_preset(Preset::Classic);
    let mut animation = Animation::new(graph, &options).unwrap();
    let mut frames = vec![animation.positions()];
    while animation.step() {
        frames.push(animation.positions());
    }
    frames
}

#[test]
fn the_coarsest_level_starts_at_random_and_gets_300_iterations_and_the_finest_30() {
    let single_level = family("grid:7");
    let drawings = frames(&single_level);
    assert_eq!([drawings.len(), frames(&family("grid:20")).len()], [301, 31]);
    // Two random segments in a square cross with a chance of 25/108, and each edge can meet 78 others.
    assert!((6.0..12.0).contains(&crossings(&single_level, &drawings[0])));
}

/// Springs of d² ln d, and a repulsion of 1 / d summed directly.
fn force(graph: &Graph, positions: &[Vec2], node: u32) -> Vec2 {
    let mut force = Vec2::default();
    for other in graph.nodes().filter(|&other| other != node) {
        let towards = positions[other as usize] - positions[node as usize];
        let d = towards.length();
        let tension = if graph.neighbours(node).contains(&other) { d * d * d.ln() } else { 0.0 };
        force += towards * ((tension - 1.0 / d) / d);
    }
    force
}

#[test]
fn each_move_follows_the_papers_forces_with_no_memory_of_the_last() {
    for graph in ["grid:7", "sierpinski:3", "tree:3:3"].map(family) {
        let (frames, edges) = (frames(&graph), graph.edge_count() as f64);
        // A level starts with edges of the length d at which Σ d³ ln d equals the number of pairs.
        let pairs = (graph.node_count() * (graph.node_count() - 1) / 2) as f64;
        let mut lengths = std::iter::successors(Some(1f64), |d| Some(d * 1.0001));
        let balanced = lengths.find(|d| edges * d.powi(3) * d.ln() > pairs).unwrap();
        let squares: f64 = edge_lengths(&graph, &frames[0]).iter().map(|d| d * d).sum();
        let scaled = |&point| Vec2::from(point) * (balanced / (squares / edges).sqrt());
        let frames: Vec<Vec<_>> = frames.iter().map(|at| at.iter().map(scaled).collect()).collect();
        for (iteration, [before, after]) in frames.array_windows().take(10).enumerate() {
            for node in graph.nodes() {
                let moved = after[node as usize] - before[node as usize];
                let force = force(&graph, before, node);
                let turn = (moved / moved.length() - force / force.length()).length();
                assert!(turn < 0.05, "node {node} is {turn} off its force at {iteration}");
            }
        }
    }
}
