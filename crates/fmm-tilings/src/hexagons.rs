//! The centres of a level are the points a + bω of a lattice, with ω = exp(iπ/3). An index writes
//! such a point in base β = 1 + 2ω, with the digits 0 for zero and d for ωᵈ⁻¹.

use std::sync::LazyLock;

use fmm_core::Complex;

use crate::tiling::sealed::Sealed;
use crate::triangles::SQRT_3;
use crate::{Shape, Tile, Tiling};

/// A tile's radius over the spacing of centres. The paper's 0.577 holds only for plain hexagons.
const RADIUS: f64 = 0.6;

const SHAPE: Shape = Shape {
    name: "hexagon",
    children: 7,
    depth: 15,
    neighbourhood: 7,
    inradius: 0.7,
    separation: SQRT_3 / RADIUS,
};

/// The lattice point of each digit.
const DIGITS: [[i64; 2]; 7] = [[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];

/// The last digit of a + bω, by (a + 3b) mod 7, since ω ≡ 3 modulo β.
const LAST_DIGIT: [usize; 7] = [0, 1, 3, 2, 5, 6, 4];

/// The sum of two digits: tens are the carry.
const SUMS: [[u64; 7]; 7] = [
    [0, 1, 2, 3, 4, 5, 6],
    [1, 63, 15, 2, 0, 6, 64],
    [2, 15, 14, 26, 3, 0, 1],
    [3, 2, 26, 25, 31, 4, 0],
    [4, 0, 3, 31, 36, 42, 5],
    [5, 6, 0, 4, 42, 41, 53],
    [6, 64, 1, 0, 5, 53, 52],
];

static TO_DEEPEST_LATTICE: LazyLock<Complex<f64>> = LazyLock::new(|| step(SHAPE.depth).inv());

/// The hexagonal septree, indexed by Generalized Balanced Ternary: child 0 is in the middle, and
/// 1 to 6 go round it anticlockwise.
///
/// Only the deepest tiles are hexagons. Those above are ragged groups of them, for which
/// [`Tiling::corners`] gives the hexagon of equal area.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hexagons;

impl Hexagons {
    /// The tile whose centre is the sum of two centres, by Generalized Balanced Ternary addition.
    /// There is none if the levels differ, or if the sum is outside the root.
    pub fn add(&self, a: Tile, b: Tile) -> Option<Tile> {
        let sum = |a: u64, b: u64| SUMS[a as usize][b as usize];
        let (mut index, mut carry) = (0, 0);
        for place in (0..a.level).map(|digit| 7u64.pow(digit)) {
            let pair = sum(a.index / place % 7, b.index / place % 7);
            let triple = sum(pair % 10, carry);
            index += triple % 10 * place;
            // Three unit vectors are too short for a carry of two digits.
            carry = sum(pair / 10, triple / 10);
        }
        (a.level == b.level && carry == 0).then_some(Tile { index, ..a })
    }
}

impl Sealed for Hexagons {}

impl Tiling for Hexagons {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn tile_at(&self, [x, y]: [f64; 2], level: u32) -> Option<Tile> {
        let point = Some(Complex::new(x, y)).filter(|point| point.norm_sqr() <= 1.0)?;
        let [mut a, mut b] = nearest_lattice_point(point * *TO_DEEPEST_LATTICE);
        let (mut index, mut place) = (0, 1);
        for _ in 0..SHAPE.depth {
            let digit = LAST_DIGIT[(a + 3 * b).rem_euclid(7) as usize];
            (index, place) = (index + digit as u64 * place, 7 * place);
            // 1 / β = (3 − 2ω) / 7.
            let rest = [a - DIGITS[digit][0], b - DIGITS[digit][1]];
            [a, b] = [(3 * rest[0] + 2 * rest[1]) / 7, (rest[1] - 2 * rest[0]) / 7];
        }
        SHAPE.ancestor(index, level).filter(|_| [a, b] == [0, 0])
    }

    fn centre(&self, tile: Tile) -> [f64; 2] {
        let lattice_point = tile.digits(7).fold([0, 0], |[a, b], digit| {
            [a - 2 * b + DIGITS[digit][0], 2 * a + 3 * b + DIGITS[digit][1]]
        });
        let centre = complex(lattice_point) * step(tile.level);
        [centre.re, centre.im]
    }

    fn corners(&self, tile: Tile) -> Vec<[f64; 2]> {
        let [x, y] = self.centre(tile);
        let first = complex([1, 1]) / 3.0 * step(tile.level);
        DIGITS[1..]
            .iter()
            .map(|&turn| first * complex(turn))
            .map(|z| [x + z.re, y + z.im])
            .collect()
    }

    fn neighbours(&self, tile: Tile) -> Vec<Tile> {
        (1..7).filter_map(|unit| self.add(tile, self.tile(tile.level, unit)?)).collect()
    }
}

fn complex([a, b]: [i64; 2]) -> Complex<f64> {
    Complex::new(a as f64 + b as f64 / 2.0, b as f64 * SQRT_3 / 2.0)
}

/// The centre of tile 1 on a level.
fn step(level: u32) -> Complex<f64> {
    complex([1, 2]).powu(level).inv() / RADIUS
}

/// Hexagons are the Voronoi cells of the lattice, so the nearest of four candidates holds the point.
fn nearest_lattice_point(point: Complex<f64>) -> [i64; 2] {
    let [a, b] = [point.re - point.im / SQRT_3, 2.0 * point.im / SQRT_3].map(|v| v.floor() as i64);
    let distance = |candidate| (complex(candidate) - point).norm_sqr();
    let nearer = |best, other| if distance(other) < distance(best) { other } else { best };
    [[a + 1, b], [a, b + 1], [a + 1, b + 1]].into_iter().fold([a, b], nearer)
}
