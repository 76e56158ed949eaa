use crate::tiling::sealed::Sealed;
use crate::{Shape, Tile, Tiling};

pub(crate) const SQRT_3: f64 = 1.732_050_807_568_877_2;

const SHAPE: Shape = Shape {
    name: "triangle",
    children: 4,
    depth: 20,
    neighbourhood: 13,
    inradius: 0.5,
    separation: 2.645_751_311_064_590_7, // √7
};

/// Of the upright triangle of radius 1: the centre, then the vertical, left and right corner.
const CORNERS: [[f64; 2]; 4] =
    [[0.0, 0.0], [0.0, 1.0], [-SQRT_3 / 2.0, -0.5], [SQRT_3 / 2.0, -0.5]];

const LEFT: usize = 0;
const RIGHT: usize = 1;
const VERTICAL: usize = 2;

/// The last digit of the tile across an edge, by last digit and direction: the paper's table 1.
const ACROSS: [[u64; 3]; 4] = [[2, 3, 1], [3, 2, 0], [1, 0, 2], [0, 1, 3]];

/// The steps across edges that lead to each tile with a shared corner.
const WALKS: [&[usize]; 12] = [
    &[LEFT],
    &[RIGHT],
    &[VERTICAL],
    &[VERTICAL, LEFT],
    &[VERTICAL, RIGHT],
    &[LEFT, LEFT],
    &[RIGHT, RIGHT],
    &[LEFT, VERTICAL],
    &[RIGHT, VERTICAL],
    &[VERTICAL, LEFT, LEFT],
    &[VERTICAL, RIGHT, RIGHT],
    &[LEFT, VERTICAL, RIGHT],
];

/// The triangle quadtree. The root points up. Child 0 is in the middle and points the other way;
/// 1, 2 and 3 are at the vertical, left and right corner.
#[derive(Clone, Copy, Debug, Default)]
pub struct Triangles;

impl Sealed for Triangles {}

impl Tiling for Triangles {
    fn shape(&self) -> &'static Shape {
        &SHAPE
    }

    fn tile_at(&self, [x, y]: [f64; 2], level: u32) -> Option<Tile> {
        // Barycentric weights of the vertical, left and right corner. As integers they sum to exactly
        // ONE, so at most one is above a half. That names the nearest child's centre.
        const ONE: u64 = 1 << 52;
        let [left, right] = [-x, x].map(|x| {
            let weight = (1.0 - y + SQRT_3 * x) / 3.0;
            (0.0..=1.0).contains(&weight).then_some((weight * ONE as f64) as u64)
        });
        let mut weights = [ONE.checked_sub(left? + right?)?, left?, right?];
        let mut index = 0;
        for _ in 0..SHAPE.depth {
            let [v, l, r] = [2 * weights[0], 2 * weights[1], 2 * weights[2]];
            let above = [u64::from(v > ONE), u64::from(l > ONE), u64::from(r > ONE)];
            let digit = above[0] + 2 * above[1] + 3 * above[2];
            weights = match digit {
                0 => [ONE - v, ONE - r, ONE - l],
                _ => [v - above[0] * ONE, l - above[1] * ONE, r - above[2] * ONE],
            };
            index = 4 * index + digit;
        }
        SHAPE.ancestor(index, level)
    }

    fn centre(&self, tile: Tile) -> [f64; 2] {
        place(tile).0
    }

    fn corners(&self, tile: Tile) -> Vec<[f64; 2]> {
        let (centre, size) = place(tile);
        (1..4).map(|corner| towards(centre, size, corner)).collect()
    }

    fn neighbours(&self, tile: Tile) -> Vec<Tile> {
        WALKS.iter().filter_map(|walk| walk.iter().copied().try_fold(tile, adjacent)).collect()
    }
}

/// The centre, and the stretch in x and y that makes the tile from the upright unit triangle.
fn place(tile: Tile) -> ([f64; 2], [f64; 2]) {
    tile.digits(4).fold(([0.0; 2], [1.0; 2]), |(centre, [width, height]), digit| {
        let size = [width / 2.0, if digit == 0 { -height } else { height } / 2.0];
        (towards(centre, size, digit), size)
    })
}

fn towards(centre: [f64; 2], size: [f64; 2], corner: usize) -> [f64; 2] {
    [0, 1].map(|axis| centre[axis] + size[axis] * CORNERS[corner][axis])
}

/// Reflects the path, from its end up to the first ancestor with a sibling in that direction.
fn adjacent(mut tile: Tile, direction: usize) -> Option<Tile> {
    for shift in (0..tile.level).map(|place| 2 * place) {
        let digit = tile.index >> shift & 3;
        let reflected = ACROSS[digit as usize][direction];
        tile.index ^= (digit ^ reflected) << shift;
        // Siblings that share an edge are the middle child and one other.
        if digit == 0 || reflected == 0 {
            return Some(tile);
        }
    }
    None
}
