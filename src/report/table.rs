//! The one look of every table on the terminal.

use comfy_table::presets::UTF8_FULL_CONDENSED;
use comfy_table::{CellAlignment, ColumnConstraint, ContentArrangement, Table};
use unicode_width::UnicodeWidthStr;

/// A table whose columns in `numeric` are flush right. Cells wrap if it would pass `width`.
pub(super) fn draw(
    header: &[String],
    rows: Vec<Vec<String>>,
    numeric: std::ops::Range<usize>,
    width: usize,
) -> String {
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .chain(header.get(column))
            .flat_map(|cell| cell.lines())
            .map(|line| line.width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..header.len()).map(widest).collect();
    // A cell with a name on each line reads badly once those are broken.
    let lists: Vec<bool> = (0..header.len())
        .map(|at| rows.iter().any(|row| row.get(at).is_some_and(|cell| cell.contains('\n'))))
        .collect();
    let mut table = Table::new();
    table.load_style(UTF8_FULL_CONDENSED).set_header(header).add_rows(rows);
    if widths.iter().map(|width| width + 3).sum::<usize>() + 1 > width {
        table.set_content_arrangement(ContentArrangement::Dynamic).set_width(width as u16);
    }
    for (at, column) in table.column_iter_mut().enumerate() {
        if numeric.contains(&at) {
            column.set_cell_alignment(CellAlignment::Right);
        }
        if widths.get(at).is_some_and(|&width| width <= 8 || lists[at]) {
            column.set_constraint(ColumnConstraint::ContentWidth);
        }
    }
    table.trim_fmt() + "\n"
}
