//! Puts the drawings of the components on one page.

use fm3_graph::plane::{Rect, Vec2};
use rayon::prelude::*;

use super::density;
use super::frame::{NODES_PER_TASK, Piece};
use super::pack::pack;
use crate::Options;
use crate::prepare::Input;

/// Even with a gap of zero, components that are single points stay this many layout units apart.
const LEAST_GAP: f64 = 1e-3;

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
            let nodes = input.components.nodes(component).par_chunks(NODES_PER_TASK);
            let around = |(centres, nodes): (&[Vec2], &[u32])| {
                let boxes = centres
                    .iter()
                    .zip(nodes)
                    .map(|(&at, &node)| Rect::centred(at, input.size(node)));
                boxes.reduce(Rect::union)
            };
            let runs = piece.positions.par_chunks(NODES_PER_TASK).zip(nodes);
            runs.filter_map(around).reduce_with(Rect::union).expect("a component has a node")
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
        let scales = scales(input, &sizes, counts);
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
        let position = |node: u32| {
            let (component, place) = input.components.locate(node);
            let point = pieces[component].positions[place];
            let placed = |Placement { from, to, scale }| (point - from) * scale + to;
            <[f64; 2]>::from(self.0[component].map_or(point, placed))
        };
        let count: usize = pieces.iter().map(|piece| piece.positions.len()).sum();
        (0..count as u32).into_par_iter().with_min_len(NODES_PER_TASK).map(position).collect()
    }
}

/// A given gap or given lengths ask for one scale throughout.
fn scales(input: &Input<'_>, sizes: &[Vec2], counts: Vec<usize>) -> Vec<f64> {
    let Options { component_gap, remove_overlaps, .. } = *input.options;
    if component_gap.is_some() || input.lengths.are_given || sizes.len() < 2 {
        return vec![1.0; sizes.len()];
    }
    let areas = sizes.iter().map(|&size| (size / input.lengths.unit).area());
    let components: Vec<_> = areas.zip(counts).collect();
    density::scales(&components, input.style, !input.lengths.has_sizes && !remove_overlaps)
}
