//! The lists that the engine is given.

use std::iter::{repeat_n, successors};

use fmm_solver::distributions::Distribution;

use super::*;
use crate::TILINGS;

#[test]
fn a_full_tree_gets_the_interaction_lists_and_neighbours_of_its_tiling() {
    const LEVEL: u32 = 4;
    for tiling in TILINGS {
        let shape = tiling.shape();
        let tiles = (0..).map_while(|index| tiling.tile(LEVEL, index));
        let density = shape.optimal_density(2, 1, 1) as usize;
        let points: Vec<_> =
            tiles.flat_map(|tile| repeat_n(tiling.centre(tile), density)).collect();
        let solver = Solver::new(tiling, &Options::with_terms(2)).unwrap();
        let mut solver = solver.with_root([0.0; 2], 1.0);
        solver.set_points(&points).unwrap();

        // Cells come level by level in the order of their indices, as do tiles.
        let level = |level| (0..).map_while(move |index| tiling.tile(level, index));
        let tiles: Vec<_> = (0..=LEVEL).flat_map(level).collect();
        assert_eq!(solver.sources.cells.cells().len(), tiles.len());
        for (cell, &tile) in (0..).zip(&tiles) {
            let check = |relation, mut expected: Vec<_>| {
                let cells = solver.interactions.list(cell, relation).iter();
                let mut found: Vec<_> = cells.map(|&cell| tiles[cell as usize]).collect();
                found.sort();
                expected.sort();
                assert_eq!(found, expected, "{tiling:?} {tile:?} {relation:?}");
            };
            check(Relation::M2L, tiling.interaction_list(tile));
            if tile.level() == LEVEL {
                check(Relation::P2P, [tiling.neighbours(tile), vec![tile]].concat());
            }
        }
    }
}

#[test]
fn discs_cover_their_points_and_each_pair_is_counted_once() {
    let mut random = fastrand::Rng::with_seed(1);
    for (tiling, distribution) in
        TILINGS.into_iter().flat_map(|t| Distribution::ALL.map(|d| (t, d)))
    {
        let sources = distribution.points(900, || random.f64());
        let others = [&sources[..300], &Distribution::Nested.points(200, || random.f64())].concat();
        for targets in [None, Some(&others[..])] {
            let mut solver = Solver::new(tiling, &Options::with_terms(2)).unwrap();
            solver.set_geometry(&sources, targets).unwrap();
            let tree = solver.targets.as_ref().unwrap_or(&solver.sources);
            let cells = tree.cells.cells();
            for cell in cells {
                let Disc { centre: [x, y], radius } = cell.disc();
                let points = &tree.points[cell.points()];
                assert!(points.iter().all(|point| (point[0] - x).hypot(point[1] - y) <= radius));
            }
            for &leaf in tree.cells.leaves() {
                let mut counts = vec![0; sources.len()];
                for cell in successors(Some(leaf), |&cell| cells[cell as usize].parent()) {
                    let kinds = [Relation::M2L, Relation::P2L, Relation::M2P, Relation::P2P];
                    for &source in
                        kinds.iter().flat_map(|&kind| solver.interactions.list(cell, kind))
                    {
                        let points = solver.sources.cells.cells()[source as usize].points();
                        counts[points].iter_mut().for_each(|count| *count += 1);
                    }
                }
                assert!(counts.iter().all(|&count| count == 1), "{tiling:?} {distribution:?}");
            }
        }
    }
}
