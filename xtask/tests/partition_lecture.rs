//! The partitioning lecture's graphs against its definitions, lemmas and theorems.

use std::collections::BTreeSet;

use fm3_partition::Problem;
use fmm_solver::engine::Relation;
use xtask::bench_partition::boxes::{BETA, Boxes};
use xtask::bench_partition::communication::Graphs;
use xtask::bench_partition::lecture::{METHODS, bisect, measure, particles};
use xtask::bench_partition::mesh::tetrahedral;

#[test]
fn cuts_of_a_tetrahedral_mesh_grow_as_the_two_thirds_power() {
    let meshes = [8, 24].map(tetrahedral);
    for method in METHODS {
        let [small, large] = meshes.each_ref().map(|(graph, positions)| {
            bisect(Problem::graph(graph).positions_3d(positions), method).unwrap().cut()
        });
        let exponent = (large / small).ln() / 27f64.ln();
        assert!((exponent - 2.0 / 3.0).abs() < 0.04, "{method:?}: {exponent}");
        // The edges between two layers. Without z, the least cut is twice as large.
        assert!(large <= 1.1 * 47.0 * 47.0, "{method:?}: {large}");
    }
}

#[test]
fn even_particles_have_the_classical_interaction_lists() {
    let lattice = (0..1024).map(|at| [at % 32, at / 32].map(|x| (f64::from(x) + 0.5) / 32.0));
    let boxes = Boxes::new(&lattice.collect::<Vec<_>>());
    let graph = Graphs::new(&boxes).multipole;
    assert_eq!(graph.tree.len(), 4 + 16 + 64 + 256 + 1024);
    let is_inner = |&&leaf: &&u32| {
        boxes.squares[leaf as usize].centre.iter().all(|x| (0.25..0.75).contains(x))
    };
    for &leaf in boxes.tree.leaves().iter().filter(is_inner) {
        // The children of the parent's neighbours and of the parent, less the leaf itself.
        assert_eq!(graph.arcs.iter().filter(|arc| arc[1] == leaf).count(), 27 + 8);
    }
}

#[test]
fn refined_pairs_are_found_alike_from_both_ends_and_cover_each_particle_once() {
    let boxes = Boxes::new(&particles(600, 3));
    let (pairs, cells) = (boxes.refined_pairs(), boxes.tree.cells());
    assert!(pairs.count(Relation::M2P) > 0);
    let mut sources = vec![0; 600];
    for cell in cells {
        use Relation::{M2L, M2P, P2L, P2P};
        for (how, back) in [(M2L, M2L), (M2P, P2L), (P2L, M2P), (P2P, P2P)] {
            for &other in pairs.list(cell.index(), how) {
                assert!(pairs.list(other, back).contains(&cell.index()));
                cell.points().for_each(|at| sources[at] += cells[other as usize].points().len());
            }
        }
    }
    assert_eq!(sources, [600; 600]);
}

#[test]
fn a_particle_is_joined_to_the_separated_boxes_whose_parents_are_not() {
    let boxes = Boxes::new(&particles(300, 3));
    let mut expected = BTreeSet::new();
    for (node, &particle) in (boxes.squares.len() as u32..).zip(&boxes.particles) {
        let clears = |cell: u32| boxes.squares[cell as usize].clears(particle);
        let cells = boxes.tree.cells().iter().filter(|cell| !cell.parent().is_some_and(clears));
        expected.extend(cells.filter(|cell| clears(cell.index())).map(|cell| [cell.index(), node]));
    }
    assert_eq!(BTreeSet::from_iter(Graphs::new(&boxes).sequential.arcs), expected);
}

#[test]
fn a_tree_edge_carries_one_copy_of_each_box_that_enters_above_it() {
    let boxes = Boxes::new(&particles(300, 3));
    let (graphs, mut carried) = (Graphs::new(&boxes), BTreeSet::new());
    let parent = |node: u32| graphs.sequential.tree[node as usize - 1].0;
    for &[source, particle] in &graphs.sequential.arcs {
        let path: Vec<_> =
            std::iter::successors(Some(particle), |&n| (n > 0).then(|| parent(n))).collect();
        let square = |node: u32| boxes.squares[node as usize];
        let entry = path[1..].iter().rposition(|&node| square(node).is_separated(square(source)));
        carried.extend(path[..=entry.unwrap_or(0)].iter().map(|&node| (node, source)));
    }
    for (node, (with, without)) in
        (1..).zip(graphs.parallel.tree.iter().zip(&graphs.multipole.tree))
    {
        assert_eq!(with.1 - without.1, carried.range((node, 0)..(node + 1, 0)).count());
    }
}

/// Theorem 10.5.2. The smaller box of a pair has a parent within β radii of the larger.
#[test]
fn the_multipole_graph_lies_in_an_overlap_graph() {
    let (boxes, alpha) = (Boxes::new(&particles(1000, 3)), 1.0 + 8f64.sqrt() * BETA);
    for arc in Graphs::new(&boxes).multipole.arcs {
        let [a, b] = arc.map(|cell| boxes.squares[cell as usize]);
        let reach = (alpha * a.side.min(b.side) + a.side.max(b.side)) / 2.0;
        assert!((0..2).all(|axis| (a.centre[axis] - b.centre[axis]).abs() <= reach), "{a:?} {b:?}");
    }
}

/// Lemmas 10.5.2 to 10.5.4 and theorem 10.5.3. The tree's height stands for log n + μ.
#[test]
fn degrees_and_cuts_grow_as_the_theorems_say() {
    for (count, crowding) in [(512, 0), (4096, 0), (512, 3), (4096, 3)] {
        let boxes = Boxes::new(&particles(count, crowding));
        let (graphs, height) = (Graphs::new(&boxes), boxes.tree.levels().count() - 1);
        let [multipole, parallel, sequential] =
            [graphs.multipole, graphs.parallel, graphs.sequential]
                .map(|graph| measure(&boxes, &graph).unwrap());
        assert!(multipole.in_degree.max(multipole.out_degree) <= 80, "{multipole:?}");
        assert!(multipole.weight <= 3 * height, "{multipole:?}");
        assert!(parallel.weight.max(sequential.in_degree) <= 27 * height, "{parallel:?}");
        let root = (count * height).isqrt();
        for graph in [multipole, parallel] {
            assert!(graph.separator <= root && graph.cut <= 40 * root, "{graph:?}");
        }
        assert!(sequential.out_degree > count / 2 && sequential.cut > 8 * count, "{sequential:?}");
    }
}
