//! A uniform grid that lists the edges through each of its squares.

use fm3_graph::plane::{Rect, Vec2};
use multilevel::Point;

/// More squares than this would mostly be empty.
const MOST_SQUARES_PER_NODE: f32 = 4.0;

/// An edge and where its ends are.
#[derive(Clone, Copy, Default)]
pub(super) struct Segment {
    pub(super) nodes: [u32; 2],
    pub(super) ends: [Point; 2],
}

pub(super) struct Grid {
    origin: Vec2<f32>,
    per_side: f32,
    columns: usize,
    rows: usize,
    starts: Vec<u32>,
    segments: Vec<Segment>,
}

impl Grid {
    /// Squares are `side` wide, or wider where that would make many more of them than nodes.
    pub(super) fn new(positions: &[Point], edges: &[[u32; 2]], side: f32) -> Self {
        let bounds = Rect::around(positions.iter().copied()).expect("a component has a node");
        let (size, squares) = (bounds.size(), MOST_SQUARES_PER_NODE * positions.len() as f32);
        let per_side =
            side.max((size.area() / squares).sqrt()).max(size.larger_part() / squares).recip();
        let Vec2 { x: columns, y: rows } = size.map(|extent| (extent * per_side) as usize + 1);
        let mut grid = Self {
            origin: bounds.min,
            per_side,
            columns,
            rows,
            starts: Vec::new(),
            segments: Vec::new(),
        };

        let segments = edges
            .iter()
            .map(|&nodes| Segment { nodes, ends: nodes.map(|node| positions[node as usize]) });
        let mut starts = vec![0u32; columns * rows + 1];
        segments
            .clone()
            .flat_map(|segment| grid.along(segment.ends, 0.0))
            .flatten()
            .for_each(|square| starts[square] += 1);
        let mut total = 0;
        for end in &mut starts {
            total += *end;
            *end = total;
        }
        let mut filed = vec![Segment::default(); total as usize];
        for segment in segments {
            for square in grid.along(segment.ends, 0.0).flatten() {
                starts[square] -= 1;
                filed[starts[square] as usize] = segment;
            }
        }
        (grid.starts, grid.segments) = (starts, filed);
        grid
    }

    pub(super) fn square_count(&self) -> usize {
        self.columns * self.rows
    }

    /// The squares within `margin` of a segment, as one run in each row.
    pub(super) fn along(
        &self,
        ends: [Point; 2],
        margin: f32,
    ) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let [a, b] = ends.map(|end| (Vec2::from(end) - self.origin) * self.per_side);
        let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
        let (margin, columns, rise) =
            (margin * self.per_side, self.columns, (high.y - low.y).max(1e-9));
        ((low.y - margin) as usize..((high.y + margin) as usize + 1).min(self.rows)).map(
            move |row| {
                let x_at = |y: f32| low.x + (high.x - low.x) * ((y - low.y) / rise).clamp(0.0, 1.0);
                let (from, to) = (x_at(row as f32 - margin), x_at(row as f32 + 1.0 + margin));
                let [first, last] = [from.min(to) - margin, from.max(to) + margin]
                    .map(|x| (x as usize).min(columns - 1));
                row * columns + first..row * columns + last + 1
            },
        )
    }

    /// The segments through a run of squares. One that spans several is listed for each.
    pub(super) fn segments(&self, squares: std::ops::Range<usize>) -> &[Segment] {
        &self.segments[self.starts[squares.start] as usize..self.starts[squares.end] as usize]
    }
}
