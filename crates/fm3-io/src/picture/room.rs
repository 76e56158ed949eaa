//! Which parts of the picture are taken.

const CELL: f32 = 24.0;

/// A centre, and half the width and height, in pixels.
pub(super) type Area = ([f32; 2], [f32; 2]);

pub(super) struct Room {
    grid: [usize; 2],
    cells: Vec<Vec<Area>>,
}

impl Room {
    pub(super) fn new(field: [f32; 2]) -> Self {
        let grid = field.map(|side| (side / CELL) as usize + 1);
        Self { grid, cells: vec![Vec::new(); grid[0] * grid[1]] }
    }

    fn cells(&self, (centre, half): Area) -> impl Iterator<Item = usize> + use<> {
        let grid = self.grid;
        let span = move |k: usize| {
            let cell = |at: f32| ((at / CELL) as usize).min(grid[k] - 1);
            cell(centre[k] - half[k])..=cell(centre[k] + half[k])
        };
        span(1).flat_map(move |row| span(0).map(move |column| row * grid[0] + column))
    }

    /// Areas that touch, give or take rounding, leave each other free.
    pub(super) fn is_free(&self, area: Area) -> bool {
        let meets = |other: &Area| {
            (0..2).all(|k| (area.0[k] - other.0[k]).abs() < area.1[k] + other.1[k] - 0.01)
        };
        !self.cells(area).any(|cell| self.cells[cell].iter().any(meets))
    }

    pub(super) fn take(&mut self, area: Area) {
        self.cells(area).for_each(|cell| self.cells[cell].push(area));
    }
}

/// Whether at most `allowed` of the areas overlap an earlier one.
pub(super) fn are_apart(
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
