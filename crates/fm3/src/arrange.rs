//! Puts the drawings of the components on one page.

use fm3_graph::Components;
use rayon::prelude::*;

use crate::Options;
use crate::pack::pack;

/// The drawing of one component, in the order of its nodes.
pub(crate) struct Piece {
    pub(crate) positions: Vec<[f64; 2]>,
    /// Whether given positions hold it where it is.
    pub(crate) is_anchored: bool,
}

#[derive(Clone, Copy)]
struct Bounds {
    min: [f64; 2],
    max: [f64; 2],
}

impl Bounds {
    fn union(self, other: Self) -> Self {
        let min = [0, 1].map(|axis| {
            if other.min[axis] < self.min[axis] { other.min[axis] } else { self.min[axis] }
        });
        let max = [0, 1].map(|axis| {
            if other.max[axis] > self.max[axis] { other.max[axis] } else { self.max[axis] }
        });
        Self { min, max }
    }
}

/// Where a free piece goes: its point z to (z − `from`) · `scale` + `to`.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    from: [f64; 2],
    to: [f64; 2],
    scale: f64,
}

/// Packs the free pieces from the origin, or to the right of the anchored ones.
pub(crate) fn place(
    pieces: &[Piece],
    components: &Components,
    options: &Options,
    gap: f64,
    scaling: Scaling,
) -> Vec<Option<Placement>> {
    let bounds_of = |(component, piece): (usize, &Piece)| {
        let boxes =
            piece.positions.iter().zip(components.nodes(component)).map(|(&[x, y], &node)| {
                let [width, height] = options.sizes.get(node as usize).copied().unwrap_or_default();
                Bounds {
                    min: [x - width / 2.0, y - height / 2.0],
                    max: [x + width / 2.0, y + height / 2.0],
                }
            });
        boxes.reduce(Bounds::union).expect("a component has a node")
    };
    let bounds: Vec<Bounds> = pieces.par_iter().enumerate().map(bounds_of).collect();
    let of_kind = |anchored| {
        pieces
            .iter()
            .zip(&bounds)
            .filter(move |(piece, _)| piece.is_anchored == anchored)
            .map(|(_, b)| *b)
    };

    let origin = of_kind(true)
        .reduce(Bounds::union)
        .map_or([0.0; 2], |held| [held.max[0] + gap, held.min[1]]);
    let mut sizes: Vec<[f64; 2]> =
        of_kind(false).map(|b| [0, 1].map(|axis| b.max[axis] - b.min[axis] + gap)).collect();
    let counts: Vec<usize> = pieces
        .iter()
        .filter(|piece| !piece.is_anchored)
        .map(|piece| piece.positions.len())
        .collect();
    let scales = scaling.scales(&sizes, &counts);
    sizes.iter_mut().zip(&scales).for_each(|(size, scale)| *size = size.map(|side| side * scale));
    let mut packed = pack(&sizes, options.page_ratio).into_iter().zip(scales);

    let placement = |(piece, bounds): (&Piece, &Bounds)| {
        let (corner, scale) = if piece.is_anchored { None } else { packed.next() }?;
        Some(Placement {
            from: bounds.min,
            to: [origin[0] + corner[0], origin[1] + corner[1]],
            scale,
        })
    };
    pieces.iter().zip(&bounds).map(placement).collect()
}

/// The giant component of a social network is only a few edge lengths wide, so at the same edge
/// length its many small companions would take the page. This says what to do about that.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scaling {
    Keep,
    ShrinkOthers,
    /// For nodes that take room, which shrinking would make overlap.
    GrowGiant,
}

impl Scaling {
    /// Scales at which the others take at most half the room of the giant's square.
    fn scales(self, sizes: &[[f64; 2]], counts: &[usize]) -> Vec<f64> {
        const LEAST_GIANT: usize = 500;
        const MOST_RATIO: f64 = 20.0;
        let total: usize = counts.iter().sum();
        let giant = counts.iter().position(|&count| count >= LEAST_GIANT && 3 * count > 2 * total);
        let Some(giant) = giant.filter(|_| self != Self::Keep) else {
            return vec![1.0; sizes.len()];
        };
        let area = |size: &[f64; 2]| size[0] * size[1];
        let others = (sizes.iter().map(area).sum::<f64>() - area(&sizes[giant])).max(0.0);
        let side = sizes[giant][0].max(sizes[giant][1]);
        let ratio = ((2.0 * others).sqrt() / side).clamp(1.0, MOST_RATIO);
        let [of_giant, of_others] =
            if self == Self::GrowGiant { [ratio, 1.0] } else { [1.0, ratio.recip()] };
        (0..sizes.len()).map(|piece| if piece == giant { of_giant } else { of_others }).collect()
    }
}

/// The positions of all nodes.
pub(crate) fn merge(
    pieces: &[Piece],
    placements: &[Option<Placement>],
    components: &Components,
) -> Vec<[f64; 2]> {
    let mut positions = vec![[0.0; 2]; pieces.iter().map(|piece| piece.positions.len()).sum()];
    for (component, (piece, placement)) in pieces.iter().zip(placements).enumerate() {
        for (&node, &point) in components.nodes(component).iter().zip(&piece.positions) {
            let placed = |Placement { from, to, scale }| {
                [0, 1].map(|axis| (point[axis] - from[axis]) * scale + to[axis])
            };
            positions[node as usize] = placement.map_or(point, placed);
        }
    }
    positions
}
