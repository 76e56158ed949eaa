//! Does what `tour.c` does, without the C interface, and fails unless the numbers on its standard
//! input have the same bits.

use std::error::Error;
use std::io;

use fm3::{Direction, Graph, Group, Options};
use fmm_solver::Solver;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SIDE: u32 = 40;

fn mesh() -> Result<Vec<[f64; 2]>> {
    let nodes = 0..SIDE * SIDE;
    let across = nodes.clone().filter(|node| node % SIDE > 0).map(|node| [node - 1, node]);
    let down = (SIDE..nodes.end).map(|node| [node - SIDE, node]);
    let graph = Graph::from_edges(nodes.len(), &across.chain(down).collect::<Vec<_>>())?;
    let mut options = Options::default();
    options.seed = 7;
    options.edge_length = 10.0;
    Ok(fm3::layout(&graph, &options)?.into_positions())
}

fn diagram() -> Result<Vec<f64>> {
    let mut options = Options::default();
    options.sizes = vec![[60.0, 20.0], [40.0, 20.0], [40.0, 20.0], [80.0, 30.0]];
    options.arrows = vec![[0, 1], [0, 2], [1, 3], [2, 3]];
    options.direction = Direction::Down;
    options.groups = vec![Group::new([1, 2]).with_title([50.0, 14.0])];
    let layout = fm3::layout(&Graph::from_edges(4, &options.arrows)?, &options)?;
    Ok([layout.positions(), &layout.group_boxes()[0]].concat().into_flattened())
}

fn field(points: &[[f64; 2]]) -> Result<Vec<f64>> {
    let charges: Vec<_> = (0..points.len()).map(|index| (index % 3) as f64 - 1.0).collect();
    let mut solver = Solver::new(&fmm_solver::Options::with_tolerance(1e-9))?;
    let mut fields = vec![[0.0; 2]; points.len()];
    solver.set_points(points)?;
    solver.fields(&charges, &mut fields)?;

    let (mut at_probes, mut potentials) = ([[0.0; 2]; 2], [0.0; 2]);
    solver.set_sources_and_targets(points, &[[-100.0, 0.0], [200.0, 300.0]])?;
    solver.fields_and_potentials(&charges, &mut at_probes, &mut potentials)?;
    Ok([fields.as_flattened(), at_probes.as_flattened(), &potentials].concat())
}

fn main() -> Result<()> {
    let mesh = mesh()?;
    let ours = [mesh.as_flattened(), &diagram()?, &field(&mesh)?].concat();
    let text = io::read_to_string(io::stdin())?;
    let theirs: Vec<f64> = text.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    assert_eq!(theirs.len(), ours.len(), "the count of numbers");
    for (index, (theirs, ours)) in theirs.iter().zip(ours).enumerate() {
        assert!(theirs.to_bits() == ours.to_bits(), "number {index} is {theirs}, not {ours}");
    }
    Ok(())
}
