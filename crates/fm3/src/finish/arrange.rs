//! Puts the drawings of the components on one page.

use fm3_graph::plane::{Rect, Vec2};
use rayon::prelude::*;

use super::frame::Piece;
use super::pack::pack;
use crate::Options;
use crate::prepare::Input;

/// Even with a gap of zero, components that are single points stay this many layout units apart.
const LEAST_GAP: f64 = 1e-3;

/// A smaller component is read node by node, like its companions, and so shares their scale.
const LEAST_GIANT: usize = 500;

/// Beyond this ratio of scales, the small components would be specks.
const MOST_GIANT_RATIO: f64 = 20.0;

/// Where each piece goes. An anchored one stays.
pub(crate) struct Arrangement(Vec<Option<Placement>>);

/// The map z ↦ (z − `from`) · `scale` + `to`.
#[derive(Clone, Copy)]
struct Placement {
    from: Vec2,
    to: Vec2,
    scale: f64,
}

impl Arrangement {
    /// Packs the free pieces from the origin, or to the right of the anchored ones.
    pub(crate) fn new(input: &Input<'_>, pieces: &[Piece]) -> Self {
        let unit = input.lengths.unit;
        let gap = input.options.component_gap.unwrap_or(unit).max(LEAST_GAP * unit);
        let bounds_of = |(component, piece): (usize, &Piece)| {
            let nodes = piece.positions.iter().zip(input.components.nodes(component));
            let boxes = nodes.map(|(&centre, &node)| Rect::centred(centre, input.size(node)));
            boxes.reduce(Rect::union).expect("a component has a node")
        };
        let bounds: Vec<Rect> = pieces.par_iter().enumerate().map(bounds_of).collect();
        let of_kind = |anchored| {
            pieces.iter().zip(&bounds).filter(move |(piece, _)| piece.is_anchored == anchored)
        };

        let held = of_kind(true).map(|(_, &bounds)| bounds).reduce(Rect::union);
        let origin = held.map_or(Vec2::default(), |held| Vec2::new(held.max.x + gap, held.min.y));
        let (mut sizes, counts): (Vec<Vec2>, Vec<usize>) = of_kind(false)
            .map(|(piece, bounds)| (bounds.size() + Vec2::new(gap, gap), piece.positions.len()))
            .unzip();
        let scales = Scaling::of(input).scales(&sizes, &counts);
        sizes.iter_mut().zip(&scales).for_each(|(size, &scale)| *size = *size * scale);
        let mut packed = pack(&sizes, input.options.page_ratio).into_iter().zip(scales);

        let placement = |(piece, bounds): (&Piece, &Rect)| {
            let (corner, scale) = if piece.is_anchored { None } else { packed.next() }?;
            Some(Placement { from: bounds.min, to: origin + corner, scale })
        };
        Self(pieces.iter().zip(&bounds).map(placement).collect())
    }

    /// The positions of all nodes.
    pub(crate) fn merge(&self, input: &Input<'_>, pieces: &[Piece]) -> Vec<[f64; 2]> {
        let mut positions = vec![[0.0; 2]; pieces.iter().map(|piece| piece.positions.len()).sum()];
        for (component, (piece, placement)) in pieces.iter().zip(&self.0).enumerate() {
            for (&node, &point) in input.components.nodes(component).iter().zip(&piece.positions) {
                let placed = |Placement { from, to, scale }| (point - from) * scale + to;
                positions[node as usize] = placement.map_or(point, placed).into();
            }
        }
        positions
    }
}

/// The giant component of a social network is only a few edge lengths wide, so at the same edge
/// length its many small companions would take the page. This says what to do about that.
#[derive(Clone, Copy, PartialEq)]
enum Scaling {
    Keep,
    ShrinkOthers,
    /// For nodes that take room, which shrinking would make overlap.
    GrowGiant,
}

impl Scaling {
    fn of(input: &Input<'_>) -> Self {
        let Options { component_gap, sizes, remove_overlaps, .. } = input.options;
        if component_gap.is_some() || input.lengths.are_given {
            Self::Keep
        } else if sizes.is_empty() && !remove_overlaps {
            Self::ShrinkOthers
        } else {
            Self::GrowGiant
        }
    }

    /// Scales at which the others take at most half the room of the giant's square.
    fn scales(self, sizes: &[Vec2], counts: &[usize]) -> Vec<f64> {
        let total: usize = counts.iter().sum();
        let giant = counts.iter().position(|&count| count >= LEAST_GIANT && 3 * count > 2 * total);
        let Some(giant) = giant.filter(|_| self != Self::Keep) else {
            return vec![1.0; sizes.len()];
        };
        let others = sizes.iter().map(|size| size.area()).sum::<f64>() - sizes[giant].area();
        let ratio = (2.0 * others.max(0.0)).sqrt() / sizes[giant].larger_part();
        let ratio = ratio.clamp(1.0, MOST_GIANT_RATIO);
        let [of_giant, of_others] =
            if self == Self::GrowGiant { [ratio, 1.0] } else { [1.0, ratio.recip()] };
        (0..sizes.len()).map(|piece| if piece == giant { of_giant } else { of_others }).collect()
    }
}
