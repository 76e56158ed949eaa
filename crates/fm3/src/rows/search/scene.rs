//! Counts the edges and boxes that an edge runs through, by testing all of them.
//!
//! The loops are plain enough to be vectorised. They sum whole numbers, so the order cannot matter.

use std::ops::Range;

use fm3_graph::plane::{Rect, Vec2};
use fm3_graph::random::Random;
use fmm_core::{InstructionSet, vectorised};

/// Columns are padded to a multiple of this, so that no loop has a scalar tail.
const LANES: usize = 16;

/// The x and y of both ends of an edge, or of a box's centre and half its size.
pub(super) type Shape = [f32; 4];

/// Fails every comparison, and so meets nothing.
pub(super) const HIDDEN: Shape = [f32::NAN; 4];

/// Shapes as columns, each with two items: an edge's ends, or the range that a box holds.
pub(super) struct Shapes {
    parts: [Vec<f32>; 4],
    items: [Vec<u32>; 2],
    /// Where each shape is in the columns. The order is random, so that any run is a fair sample.
    slots: Vec<usize>,
    /// The slots that are tested.
    sample: Range<usize>,
}

impl Shapes {
    fn new(items: impl ExactSizeIterator<Item = [usize; 2]> + Clone) -> Self {
        let padded = items.len().next_multiple_of(LANES);
        let mut slots: Vec<usize> = (0..items.len()).collect();
        Random::new(0).shuffle(&mut slots);
        let mut columns = [vec![0; padded], vec![0; padded]];
        for (&slot, pair) in slots.iter().zip(items) {
            [columns[0][slot], columns[1][slot]] = pair.map(|item| item as u32);
        }
        Self {
            parts: HIDDEN.map(|part| vec![part; padded]),
            items: columns,
            slots,
            sample: 0..padded,
        }
    }

    /// How many are tested.
    pub(super) fn len(&self) -> usize {
        self.sample.len()
    }

    /// From now on tests about this share of the shapes, from `start`, both from 0 to 1.
    pub(super) fn choose_sample(&mut self, share: f64, start: f64) {
        let runs = self.items[0].len() / LANES;
        let count = ((share * runs as f64) as usize + 1).min(runs);
        let first = (start * (runs - count + 1) as f64) as usize;
        self.sample = first * LANES..(first + count) * LANES;
    }

    /// Returns the former shape.
    pub(super) fn replace(&mut self, index: usize, shape: Shape) -> Shape {
        let index = self.slots[index];
        [0, 1, 2, 3].map(|part| std::mem::replace(&mut self.parts[part][index], shape[part]))
    }

    fn get(&self, index: usize) -> (Shape, [u32; 2]) {
        let index = self.slots[index];
        (
            self.parts.each_ref().map(|part| part[index]),
            self.items.each_ref().map(|side| side[index]),
        )
    }

    /// The sum of prices that the sample leads one to expect of all.
    #[inline(always)]
    fn sum(&self, term: impl Fn(Shape, [u32; 2]) -> u32) -> f64 {
        let count = self.len();
        let [a, b, c, d] = self.parts.each_ref().map(|part| &part[self.sample.start..][..count]);
        let [from, to] = self.items.each_ref().map(|side| &side[self.sample.start..][..count]);
        let mut sum = 0u32;
        for index in 0..count {
            sum = sum.wrapping_add(term(
                [a[index], b[index], c[index], d[index]],
                [from[index], to[index]],
            ));
        }
        PRICE_STEP * f64::from(sum) * self.items[0].len() as f64 / count.max(1) as f64
    }
}

/// Prices are whole numbers of this much.
const PRICE_STEP: f64 = 0.25;

/// What each fault costs.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    crossing: u32,
    through_node: u32,
    through_group: u32,
}

pub(super) struct Scene {
    pub(super) edges: Shapes,
    pub(super) boxes: Shapes,
    prices: Prices,
    /// Takes the drawing to numbers near 1, whose fourth powers fit in `f32`.
    scale: f64,
    instructions: InstructionSet,
}

impl Scene {
    pub(super) fn new(
        ends: impl ExactSizeIterator<Item = [usize; 2]> + Clone,
        contents: impl ExactSizeIterator<Item = [usize; 2]> + Clone,
        prices: Prices,
        unit: f64,
        instructions: InstructionSet,
    ) -> Self {
        let (edges, boxes) = (Shapes::new(ends), Shapes::new(contents));
        Self { edges, boxes, prices, scale: unit.recip(), instructions }
    }

    pub(super) fn edge_shape(&self, [from, to]: [Vec2; 2]) -> Shape {
        [from.x, from.y, to.x, to.y].map(|part| (part * self.scale) as f32)
    }

    pub(super) fn box_shape(&self, rect: Rect, clearance: f64) -> Shape {
        let half = rect.size() / 2.0;
        self.edge_shape([rect.min + half, half + Vec2::new(clearance, clearance)])
    }

    /// The price of all that an edge runs through.
    pub(super) fn edge_faults(&self, link: usize) -> f64 {
        let ((edge, ends), prices) = (self.edges.get(link), self.prices);
        vectorised!(self.instructions, _ => {
            self.edges.sum(#[inline(always)] |other, _| prices.crossing * u32::from(cross(edge, other)))
                + self.boxes.sum(#[inline(always)] |shape, held| prices.of(edge, ends, shape, held))
        })
    }

    /// The price of all edges that run through a box.
    pub(super) fn box_faults(&self, item: usize) -> f64 {
        let ((shape, held), prices) = (self.boxes.get(item), self.prices);
        vectorised!(self.instructions, _ => {
            self.edges.sum(#[inline(always)] |edge, ends| prices.of(edge, ends, shape, held))
        })
    }
}

/// Edges with a common end do not cross, since a side then comes to exactly zero.
#[inline(always)]
fn cross([ax, ay, bx, by]: Shape, [cx, cy, dx, dy]: Shape) -> bool {
    let (a, b, c, d) = (Vec2::new(ax, ay), Vec2::new(bx, by), Vec2::new(cx, cy), Vec2::new(dx, dy));
    let (ab, cd, ac) = (b - a, d - c, c - a);
    (ab.cross(ac) * ab.cross(d - a) < 0.0) & (ac.cross(cd) * cd.cross(b - c) < 0.0)
}

impl Prices {
    pub(super) fn new(crossing: f64, through_node: f64, through_group: f64) -> Self {
        let [crossing, through_node, through_group] =
            [crossing, through_node, through_group].map(|price| (price / PRICE_STEP) as u32);
        Self { crossing, through_node, through_group }
    }

    /// An edge meets a box unless an axis or the edge's normal parts them. The boxes around its own
    /// ends are free.
    #[inline(always)]
    fn of(self, edge: Shape, [a, b]: [u32; 2], shape: Shape, [start, end]: [u32; 2]) -> u32 {
        let ([ax, ay, bx, by], [x, y, half_x, half_y]) = (edge, shape);
        let along = Vec2::new(bx - ax, by - ay) * 0.5;
        let apart = Vec2::new(x, y) - (Vec2::new(ax, ay) + along);
        let (reach_x, reach_y) = (along.x.abs(), along.y.abs());
        let meets = (apart.x.abs() < half_x + reach_x)
            & (apart.y.abs() < half_y + reach_y)
            & (along.cross(apart).abs() < half_x * reach_y + half_y * reach_x);
        let count = end.wrapping_sub(start);
        let is_foreign = (a.wrapping_sub(start) >= count) & (b.wrapping_sub(start) >= count);
        let price = if count == 1 { self.through_node } else { self.through_group };
        if meets & is_foreign { price } else { 0 }
    }
}
