//! Which parts of the picture are taken.

const CELL: f32 = 24.0;
/// Along one side.
const MAX_CELLS: f32 = 700.0;

/// A centre, and half the width and height, in pixels.
pub(crate) type Area = ([f32; 2], [f32; 2]);

/// Square cells over the picture, numbered row by row. The outer ones reach to infinity.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    pub(crate) side: f32,
    counts: [usize; 2],
}

impl Grid {
    pub(crate) fn new(field: [f32; 2], side: f32) -> Self {
        Self { side, counts: field.map(|length| (length / side) as usize + 1) }
    }

    /// With larger cells than `side`, if there would be too many.
    pub(crate) fn bounded(field: [f32; 2], side: f32) -> Self {
        Self::new(field, side.max(field[0].max(field[1]) / MAX_CELLS))
    }

    pub(crate) fn len(self) -> usize {
        self.counts[0] * self.counts[1]
    }

    fn place(self, axis: usize, at: f32) -> usize {
        ((at / self.side) as usize).min(self.counts[axis] - 1)
    }

    pub(crate) fn cell(self, [x, y]: [f32; 2]) -> usize {
        self.place(1, y) * self.counts[0] + self.place(0, x)
    }

    pub(crate) fn cells(self, (centre, half): Area) -> impl Iterator<Item = usize> {
        let span = move |k| self.place(k, centre[k] - half[k])..=self.place(k, centre[k] + half[k]);
        span(1).flat_map(move |row| span(0).map(move |column| row * self.counts[0] + column))
    }
}

pub(crate) struct Room {
    grid: Grid,
    cells: Vec<Vec<Area>>,
}

impl Room {
    pub(crate) fn new(field: [f32; 2]) -> Self {
        let grid = Grid::bounded(field, CELL);
        Self { grid, cells: vec![Vec::new(); grid.len()] }
    }

    /// Areas that touch, give or take rounding, leave each other free.
    pub(crate) fn is_free(&self, area: Area) -> bool {
        let meets = |other: &Area| {
            (0..2).all(|k| (area.0[k] - other.0[k]).abs() < area.1[k] + other.1[k] - 0.01)
        };
        !self.grid.cells(area).any(|cell| self.cells[cell].iter().any(meets))
    }

    /// How much of what is taken `area` covers. Areas that span several cells count in each.
    pub(crate) fn overlap(&self, area: Area) -> f32 {
        let shared = |other: &Area| {
            let side = |k: usize| {
                let both = area.1[k] + other.1[k] - (area.0[k] - other.0[k]).abs() - 0.01;
                both.min(2.0 * area.1[k].min(other.1[k])).max(0.0)
            };
            side(0) * side(1)
        };
        self.grid.cells(area).flat_map(|cell| &self.cells[cell]).map(shared).sum()
    }

    /// The same field, with nothing taken.
    pub(crate) fn emptied(&self) -> Self {
        Self { grid: self.grid, cells: vec![Vec::new(); self.grid.len()] }
    }

    pub(crate) fn take(&mut self, area: Area) {
        self.grid.cells(area).for_each(|cell| self.cells[cell].push(area));
    }
}

/// Whether at most `allowed` of the areas overlap an earlier one.
pub(crate) fn are_apart(
    field: [f32; 2],
    areas: impl Iterator<Item = Area>,
    allowed: usize,
) -> bool {
    let mut room = Room::new(field);
    let mut clashes = areas.filter(|&area| {
        let is_free = room.is_free(area);
        room.take(area);
        !is_free
    });
    clashes.nth(allowed).is_none()
}
