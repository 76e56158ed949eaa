//! Measures and sets the table of an HTML label.

use fm3_document::raw::{Content, Frame, Table, TableCell};
use kurbo::{BezPath, Rect, Size};

use super::{Brush, Setting};
use crate::figure::{Figure, Stroke, corners, polygon, polyline, share_left};
use crate::theme::{Theme, over};

/// Cells past this column share it. It bounds the work that spans can cause.
const MAX_COLUMNS: usize = 4096;

/// The widths of a table's columns, and the heights of its rows.
pub(super) struct Tracks<'a> {
    table: &'a Table,
    /// Each cell with its first column and row, and the size of its content.
    cells: Vec<(&'a TableCell, [usize; 2], Size)>,
    lengths: [Vec<f64>; 2],
}

fn sides(size: Size) -> [f64; 2] {
    [size.width, size.height]
}

impl<'a> Tracks<'a> {
    pub(super) fn new(table: &'a Table, setting: &Setting) -> Self {
        // For each column, the first row that no cell from above reaches into.
        let (mut cells, mut free_from) = (Vec::new(), Vec::new());
        for (row, in_row) in table.rows.iter().enumerate() {
            let mut column = 0;
            for cell in in_row {
                column += free_from.iter().skip(column).take_while(|&&free| free > row).count();
                column = column.min(MAX_COLUMNS);
                let end = column + cell.span[0];
                free_from.resize(free_from.len().max(end), 0);
                free_from[column..end].fill(row + cell.span[1]);
                cells.push((cell, [column, row], setting.measure(&cell.content)));
                column = end;
            }
        }
        let lengths = [0, 1].map(|axis| {
            let count = cells.iter().map(|(cell, start, _)| start[axis] + cell.span[axis]).max();
            let mut lengths = vec![0.0; count.unwrap_or(0)];
            let mut by_span: Vec<_> = cells.iter().collect();
            by_span.sort_by_key(|(cell, ..)| cell.span[axis]);
            for (TableCell { frame, span, .. }, start, size) in by_span {
                let needed = sides(*size)[axis] + 2.0 * (frame.padding + frame.border);
                let (own, count) = (&mut lengths[start[axis]..][..span[axis]], span[axis] as f64);
                let had = own.iter().sum::<f64>() + (count - 1.0) * table.spacing;
                let lack = (needed.max(frame.least_size[axis]) - had).max(0.0);
                own.iter_mut().for_each(|length| *length += lack / count);
            }
            lengths
        });
        Self { table, cells, lengths }
    }

    fn natural(&self, axis: usize) -> f64 {
        let (lengths, Table { frame, spacing, .. }) = (&self.lengths[axis], self.table);
        lengths.iter().sum::<f64>() + (lengths.len() + 1) as f64 * spacing + 2.0 * frame.border
    }

    pub(super) fn size(&self) -> Size {
        let [width, height] = [0, 1].map(|k| self.natural(k).max(self.table.frame.least_size[k]));
        Size::new(width, height)
    }

    pub(super) fn draw(&self, rect: Rect, setting: &Setting, brush: &Brush, out: &mut Vec<Figure>) {
        let Table { frame, spacing, .. } = self.table;
        let brush = draw_frame(frame, rect, brush, out);
        let starts = [0, 1].map(|axis| {
            let lengths = &self.lengths[axis];
            let spare = (sides(rect.size())[axis] - self.natural(axis)) / lengths.len() as f64;
            let mut starts = vec![[rect.x0, rect.y0][axis] + frame.border + spacing];
            for (index, length) in lengths.iter().enumerate() {
                starts.push(starts[index] + length + spare + spacing);
            }
            starts
        });
        for &(cell, start, size) in &self.cells {
            let [x0, y0] = [0, 1].map(|k| starts[k][start[k]]);
            let [x1, y1] = [0, 1].map(|k| starts[k][start[k] + cell.span[k]] - spacing);
            let brush = draw_frame(&cell.frame, Rect { x0, y0, x1, y1 }, &brush, out);
            let mut inner = Rect { x0, y0, x1, y1 }.inset(-cell.frame.padding - cell.frame.border);
            if matches!(cell.content, Content::Lines(_)) {
                inner.x0 += share_left(cell.align) * (inner.width() - size.width);
                inner.x1 = inner.x0 + size.width;
            }
            setting.draw(&cell.content, inner, &brush, out);
        }
    }
}

/// Returns the brush for what stands within.
fn draw_frame<'a>(
    frame: &Frame,
    rect: Rect,
    brush: &Brush<'a>,
    out: &mut Vec<Figure>,
) -> Brush<'a> {
    if frame.fill.is_some() {
        out.push(Figure::path("cell", polygon(corners(rect)), frame.fill, None));
    }
    let of_node = brush.stroke.map_or(Theme::text_on(brush.backdrop), |stroke| stroke.colour);
    let colour = frame.colour.map_or(of_node, |colour| brush.shown(colour));
    if let Some(stroke) = Stroke::new(colour, frame.border, "", 1.0) {
        let [a, b, c, d] = corners(rect.inset(-frame.border / 2.0));
        let drawn = [[d, a], [a, b], [b, c], [c, d]].into_iter().zip(frame.open_sides);
        let lines: BezPath = match frame.open_sides.contains(&true) {
            true => drawn.filter(|side| !side.1).flat_map(|side| polyline(side.0)).collect(),
            false => polygon([a, b, c, d]),
        };
        out.push(Figure::path("cell", lines, None, Some(stroke)));
    }
    let Some(fill) = frame.fill.filter(|fill| fill.0[3] > 0) else { return *brush };
    Brush { backdrop: over(fill, brush.backdrop), is_on_ground: false, has_halo: false, ..*brush }
}
