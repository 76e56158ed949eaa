//! A uniform grid that lists the edges through each of its squares.

use multilevel::Point;

/// An edge and where its ends are.
#[derive(Clone, Copy, Default)]
pub(super) struct Segment {
    pub(super) nodes: [u32; 2],
    pub(super) ends: [Point; 2],
}

pub(super) struct Grid {
    origin: Point,
    per_side: f32,
    columns: usize,
    rows: usize,
    starts: Vec<u32>,
    segments: Vec<Segment>,
}

impl Grid {
    /// Squares are `side` wide, or wider where that would make many more of them than nodes.
    pub(super) fn new(positions: &[Point], edges: &[[u32; 2]], side: f32) -> Self {
        let (min, max) =
            positions.iter().fold(([f32::MAX; 2], [f32::MIN; 2]), |(min, max), point| {
                (
                    [0, 1].map(|axis| min[axis].min(point[axis])),
                    [0, 1].map(|axis| max[axis].max(point[axis])),
                )
            });
        let (width, height, squares) =
            (max[0] - min[0], max[1] - min[1], 4.0 * positions.len() as f32);
        let per_side =
            side.max((width * height / squares).sqrt()).max(width.max(height) / squares).recip();
        let [columns, rows] = [width, height].map(|extent| (extent * per_side) as usize + 1);
        let mut grid =
            Self { origin: min, per_side, columns, rows, starts: Vec::new(), segments: Vec::new() };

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
        let [a, b] =
            ends.map(|end| [0, 1].map(|axis| (end[axis] - self.origin[axis]) * self.per_side));
        let (low, high) = if a[1] <= b[1] { (a, b) } else { (b, a) };
        let (margin, columns, rise) =
            (margin * self.per_side, self.columns, (high[1] - low[1]).max(1e-9));
        ((low[1] - margin) as usize..((high[1] + margin) as usize + 1).min(self.rows)).map(
            move |row| {
                let x_at =
                    |y: f32| low[0] + (high[0] - low[0]) * ((y - low[1]) / rise).clamp(0.0, 1.0);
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
