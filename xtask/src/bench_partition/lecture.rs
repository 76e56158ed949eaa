//! How cuts and degrees grow, beside what the lecture's theorems allow. All figures are counts.

use anyhow::Result;
use fm3_graph::Graph;
use fm3_graph::random::Random;
use fm3_partition::{Method, Options, Partition, Problem};

use super::boxes::Boxes;
use super::communication::{Communication, Graphs};
use super::mesh::tetrahedral;
use crate::report::{Table, grouped};

/// The methods that use positions.
pub const METHODS: [Method; 3] = [Method::Geometric, Method::Coordinate, Method::Inertial];

pub(super) fn run() -> Result<()> {
    let mut table = Table::new(["Nodes", "Geometric", "Coordinate", "Inertial"]);
    for side in [12, 24, 48] {
        let (graph, positions) = tetrahedral(side);
        let mut row = vec![grouped(graph.node_count())];
        for method in METHODS {
            let cut = bisect(Problem::graph(&graph).positions_3d(&positions), method)?.cut();
            let scaled = cut / (graph.node_count() as f64).powf(2.0 / 3.0);
            row.push(format!("{} ({scaled:.2})", grouped(cut as usize)));
        }
        table.row(row);
    }
    println!("Tetrahedral meshes: the cut (over n^(2/3))\n\n{}", table.markdown());

    for (name, crowding) in [("Uniform", 0), ("Clustered", 3)] {
        let header =
            "Graph,Particles,Height,In-degree,Out-degree,Weight,Cut,Separator,Over √(n·height)";
        let mut table = Table::new(header.split(','));
        for count in [1 << 9, 1 << 12, 1 << 15] {
            let boxes = Boxes::new(&particles(count, crowding));
            let (graphs, height) = (Graphs::new(&boxes), boxes.tree.levels().count() - 1);
            let Graphs { multipole, sequential, parallel } = &graphs;
            for (name, graph) in [("FM", multipole), ("BH_P", parallel), ("BH_S", sequential)] {
                let Figures { in_degree, out_degree, weight, cut, separator } =
                    measure(&boxes, graph)?;
                let counts = [count, height, in_degree, out_degree, weight, cut, separator];
                let scaled = format!("{:.2}", separator as f64 / ((count * height) as f64).sqrt());
                table.row([name.to_owned()].into_iter().chain(counts.map(grouped)).chain([scaled]));
            }
        }
        println!("{name} particles\n\n{}", table.markdown());
    }
    Ok(())
}

/// Two equal halves, by the method alone.
pub fn bisect(problem: Problem<'_>, method: Method) -> Result<Partition> {
    let mut options = Options::default();
    (options.method, options.refine, options.imbalance) = (Some(method), false, 0.0);
    Ok(problem.partition(2, &options)?)
}

/// Points of the unit square, each drawn towards one spot by a random factor to the power `crowding`.
pub fn particles(count: usize, crowding: i32) -> Vec<[f64; 2]> {
    let mut random = Random::new(1);
    let point = |_| {
        let scale = random.unit().powi(crowding);
        [0.3, 0.6].map(|spot| spot + scale * (random.unit() - spot))
    };
    (0..count).map(point).collect()
}

/// What the lemmas and theorems bound.
#[derive(Clone, Copy, Debug)]
pub struct Figures {
    /// The most edges into a node.
    pub in_degree: usize,
    /// The most edges out of one.
    pub out_degree: usize,
    /// That of the heaviest edge.
    pub weight: usize,
    /// The data units that cross a geometric bisection.
    pub cut: usize,
    /// The fewest nodes that cover its edges.
    pub separator: usize,
}

/// Measures a graph of `boxes`.
pub fn measure(boxes: &Boxes, communication: &Communication) -> Result<Figures> {
    let positions: Vec<_> =
        boxes.squares.iter().chain(&boxes.particles).map(|at| at.centre).collect();
    let (edges, weights): (Vec<_>, Vec<_>) =
        communication.edges().map(|(ends, units)| (ends, units as f64)).unzip();
    let [out_degree, in_degree] = [0, 1].map(|end| {
        let mut degrees = vec![0; positions.len()];
        edges.iter().for_each(|ends| degrees[ends[end] as usize] += 1);
        degrees.into_iter().max().unwrap_or(0)
    });
    let weight = weights.iter().copied().fold(0.0, f64::max) as usize;
    let graph = Graph::builder(positions.len(), &edges).weights(&weights).build()?;
    let halves = bisect(Problem::graph(&graph).positions(&positions), Method::Geometric)?;
    let (cut, separator) = (halves.cut() as usize, halves.separator(&graph)?.len());
    Ok(Figures { in_degree, out_degree, weight, cut, separator })
}
