//! The tilings against plain geometry.

use std::f64::consts::TAU;

use fmm_tilings::{Hexagons, TILINGS, Tile, Tiling, Triangles};

fn level(tiling: &dyn Tiling, level: u32) -> Vec<Tile> {
    (0..).map_while(|index| tiling.tile(level, index)).collect()
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn the_index_of_a_centre_is_its_tile() {
    let mut random = fastrand::Rng::with_seed(1);
    for tiling in TILINGS {
        let shape = tiling.shape();
        for level in (0..=shape.depth).cycle().take(4000) {
            let tile = tiling.tile(level, random.u64(..shape.children.pow(level))).unwrap();
            assert_eq!(tiling.tile_at(tiling.centre(tile), level), Some(tile), "{tiling:?}");
            assert!(tiling.children(tile).iter().all(|&child| tiling.parent(child) == Some(tile)));
        }
        assert_eq!(tiling.parent(Tile::ROOT), None);
        assert_eq!(tiling.tile_at([0.0; 2], shape.depth + 1), None);
        for outside in [[f64::NAN, 0.0], [0.0, -1.01], [1e300, 1e300]] {
            assert_eq!(tiling.tile_at(outside, 2), None);
        }
    }
}

#[test]
fn a_tile_lies_between_its_two_discs() {
    let mut random = fastrand::Rng::with_seed(2);
    for tiling in TILINGS {
        let shape = tiling.shape();
        for step in 0..20_000 {
            let (sin, cos) = (TAU * f64::from(step) / 20_000.0).sin_cos();
            let at = |radius: f64| [radius * cos, radius * sin];
            assert!(tiling.tile_at(at(shape.inradius * 0.9999), 0).is_some(), "{tiling:?}");
            let (point, level) = (at(shape.inradius * random.f64()), random.u32(..=shape.depth));
            let centre = tiling.centre(tiling.tile_at(point, level).unwrap());
            assert!(distance(point, centre) <= shape.radius(level), "{tiling:?}");
        }
    }
}

#[test]
fn neighbours_are_the_tiles_that_share_a_corner() {
    for tiling in TILINGS {
        let (tiles, shape) = (level(tiling, 3), tiling.shape());
        let corners: Vec<_> = tiles.iter().map(|&tile| tiling.corners(tile)).collect();
        let mut nearest_apart = f64::INFINITY;
        for (&tile, own) in tiles.iter().zip(&corners) {
            let neighbours = tiling.neighbours(tile);
            for (&other, theirs) in tiles.iter().zip(&corners).filter(|pair| *pair.0 != tile) {
                let touch = own.iter().any(|&a| theirs.iter().any(|&b| distance(a, b) < 1e-9));
                let count = neighbours.iter().filter(|&&neighbour| neighbour == other).count();
                assert_eq!(count, usize::from(touch), "{tiling:?} {tile:?} {other:?}");
                if !touch {
                    let apart = distance(tiling.centre(tile), tiling.centre(other));
                    nearest_apart = nearest_apart.min(apart);
                }
            }
        }
        assert!((nearest_apart / shape.radius(3) - shape.separation).abs() < 1e-9);
    }
}

#[test]
fn interior_tiles_match_table_2() {
    let table = [(9, 27, 116.0 / 27.0), (7, 42, 308.0 / 42.0), (13, 39, 164.0 / 39.0)];
    for (tiling, (near, far, density)) in TILINGS.into_iter().zip(table) {
        for tile in tiling.children(tiling.tile_at([0.1, 0.05], 5).unwrap()) {
            assert_eq!(tiling.neighbours(tile).len() + 1, near);
            assert_eq!(tiling.interaction_list(tile).len(), far);
        }
        let expected = 12.0 * f64::sqrt(density * 5.0 / 3.0);
        assert!((tiling.shape().optimal_density(12, 500, 300) - expected).abs() < 1e-9);
    }
}

#[test]
fn balanced_ternary_addition_is_vector_addition() {
    let tiles = level(&Hexagons, 3);
    for &a in &tiles {
        for &b in &tiles {
            let ([ax, ay], [bx, by]) = (Hexagons.centre(a), Hexagons.centre(b));
            assert_eq!(Hexagons.add(a, b), Hexagons.tile_at([ax + bx, ay + by], 3));
        }
    }
}

#[test]
fn the_papers_examples_hold() {
    let hexagon = |digits| Hexagons.tile(2, u64::from_str_radix(digits, 7).unwrap()).unwrap();
    assert_eq!(Hexagons.add(hexagon("14"), hexagon("35")), Some(hexagon("32")));
    let mut neighbours = Hexagons.neighbours(hexagon("52"));
    neighbours.sort();
    assert_eq!(neighbours, ["6", "50", "51", "53", "64", "65"].map(hexagon));
    let triangle = |digits| Triangles.tile(2, u64::from_str_radix(digits, 4).unwrap()).unwrap();
    assert!(Triangles.neighbours(triangle("03")).contains(&triangle("13")));
}
