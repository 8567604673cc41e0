//! Draws tables for the terminal, so that they all look the same.

use comfy_table::presets::UTF8_FULL_CONDENSED;
use comfy_table::{CellAlignment, ColumnConstraint, ContentArrangement, Table};
use unicode_width::UnicodeWidthStr;

/// Draws a table with the columns in `numeric` aligned right. Cells wrap if the table would be
/// wider than `width`.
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
    // A cell that lists one name on each line is hard to read if it wraps, so its column never
    // does.
    let has_lists: Vec<bool> = (0..header.len())
        .map(|index| rows.iter().any(|row| row.get(index).is_some_and(|cell| cell.contains('\n'))))
        .collect();
    let mut table = Table::new();
    table.load_style(UTF8_FULL_CONDENSED).set_header(header).add_rows(rows);
    if widths.iter().map(|width| width + 3).sum::<usize>() + 1 > width {
        table.set_content_arrangement(ContentArrangement::Dynamic).set_width(width as u16);
    }
    for (index, column) in table.column_iter_mut().enumerate() {
        if numeric.contains(&index) {
            column.set_cell_alignment(CellAlignment::Right);
        }
        if widths.get(index).is_some_and(|&width| width <= 8 || has_lists[index]) {
            column.set_constraint(ColumnConstraint::ContentWidth);
        }
    }
    table.trim_fmt() + "\n"
}
