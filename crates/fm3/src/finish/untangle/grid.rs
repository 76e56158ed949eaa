//! A uniform grid that lists the edges through each of its squares.

use multilevel::Point;

use crate::finish::squares::Squares;

/// An edge and where its ends are.
#[derive(Clone, Copy, Default)]
pub(super) struct Segment {
    pub(super) nodes: [u32; 2],
    pub(super) ends: [Point; 2],
}

pub(super) struct Grid {
    pub(super) squares: Squares,
    starts: Vec<u32>,
    segments: Vec<Segment>,
}

impl Grid {
    pub(super) fn new(positions: &[Point], edges: &[[u32; 2]], side: f32) -> Self {
        let squares = Squares::new(positions.iter().copied(), side);
        let segments = edges
            .iter()
            .map(|&nodes| Segment { nodes, ends: nodes.map(|node| positions[node as usize]) });
        let mut starts = vec![0u32; squares.count() + 1];
        segments
            .clone()
            .flat_map(|segment| squares.along(segment.ends, 0.0))
            .flatten()
            .for_each(|square| starts[square] += 1);
        let mut total = 0;
        for end in &mut starts {
            total += *end;
            *end = total;
        }
        let mut filed = vec![Segment::default(); total as usize];
        for segment in segments {
            for square in squares.along(segment.ends, 0.0).flatten() {
                starts[square] -= 1;
                filed[starts[square] as usize] = segment;
            }
        }
        Self { squares, starts, segments: filed }
    }

    /// The segments through a run of squares. One that spans several is listed for each.
    pub(super) fn segments(&self, squares: std::ops::Range<usize>) -> &[Segment] {
        &self.segments[self.starts[squares.start] as usize..self.starts[squares.end] as usize]
    }
}
