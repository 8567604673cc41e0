//! Reads an OpenDocument spreadsheet cell by cell. Repeated rows and cells could make the whole
//! range enormous.

use super::body::OdfReader;
use crate::extract::document::PICTURE;
use crate::extract::markup::Element;
use crate::extract::sheets::{self, CellValue, MAX_EMPTY_CELLS};

/// Identical adjacent cells or rows are stored once, with a repeat count. This limits that count.
const MAX_REPEATS: usize = 100;

pub(super) fn read<'a>(workbook: &'a Element, reader: &mut OdfReader<'a>) {
    for sheet in workbook.elements() {
        if reader.styles.is_hidden(sheet) {
            reader.aside(sheet);
        } else if sheet.name() == "table" {
            sheet.all("table-row").for_each(|row| write_row(row, reader));
            // These are the pictures and text boxes that are not anchored to a cell.
            sheet.child("shapes").into_iter().for_each(|shapes| reader.part(shapes));
            reader.out.end_line();
        }
    }
}

fn write_row<'a>(row: &'a Element, reader: &mut OdfReader<'a>) {
    let mut cells: Vec<&Element> = row.elements().collect();
    let Some(last) = cells.iter().rposition(|cell| is_filled(cell)) else { return };
    // Keep at least two cells. If there is only a label, the next cell is its blank answer.
    cells.truncate(last.max(1) + 1);
    for _ in 0..repeats(row, "number-rows-repeated", MAX_REPEATS) {
        reader.out.start_row();
        for (index, cell) in cells.iter().enumerate() {
            let limit = match is_filled(cell) {
                true => MAX_REPEATS,
                false if index < last => MAX_EMPTY_CELLS,
                false => 1,
            };
            (0..repeats(cell, "number-columns-repeated", limit)).for_each(|_| write(cell, reader));
        }
        reader.out.end_row();
    }
}

fn is_filled(cell: &Element) -> bool {
    cell.elements().next().is_some() || cell.attribute("value").is_some()
}

fn repeats(element: &Element, attribute: &str, limit: usize) -> usize {
    // The element is walked again for each repeat, so only small elements are repeated.
    let is_small = element.descendants().nth(MAX_REPEATS).is_none();
    if is_small { element.number(attribute).unwrap_or(1).min(limit) } else { 1 }
}

fn write<'a>(cell: &'a Element, reader: &mut OdfReader<'a>) {
    if reader.out.is_full() {
        return;
    }
    // A formula such as `of:=5+3` starts with the name of its syntax, which we drop.
    let formula =
        cell.attribute("formula").map(|text| text.split_once('=').map_or(text, |(_, rest)| rest));
    let shown = || -> String { cell.child("p").map(Element::text).unwrap_or_default() };
    let value = match (cell.attribute("value-type"), cell.number("value")) {
        (Some("date" | "time"), _) => CellValue::Date(shown()),
        _ if formula.is_some() && sheets::is_error(&shown()) => CellValue::Text(shown()),
        (_, Some(number)) => CellValue::Number(number),
        _ if formula.is_some() => CellValue::Text(shown()),
        _ => {
            reader.part(cell);
            return reader.out.end_cell();
        }
    };
    for attached in cell.elements().filter(|child| child.name() != "p") {
        match attached.all("image").next() {
            Some(_) => reader.out.text(PICTURE),
            None => reader.aside(attached),
        }
    }
    sheets::write_cell(&value, formula, &mut reader.out);
}
