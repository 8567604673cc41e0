//! Reads an Excel workbook cell by cell. Reading a whole range would allocate memory for every cell
//! up to the farthest one.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::attached::{self, Attached};
use super::{CellValue, MAX_EMPTY_CELLS, write_cell};
use crate::extract::document::{Body, PICTURE};
use crate::extract::error::ExtractError;
use crate::extract::package::Package;
use crate::extract::write::Writer;

const FILE_KIND: &str = "spreadsheet";
/// Up to this row, blank lines are added so that line numbers match row numbers. Beyond it, that
/// would take too many blank lines.
const MAX_NUMBERED_ROWS: usize = 1000;

pub(in crate::extract) fn read_xlsx(package: &mut Package) -> Result<Body, ExtractError> {
    // `calamine` unpacks the zip itself and ignores our size limits, so check every member first.
    for index in 0..package.names().len() {
        package.member(index)?;
    }
    let mut out = Writer::default();
    let damaged = |_: XlsxError| -> ExtractError { ExtractError::Damaged(FILE_KIND) };
    let mut workbook = Xlsx::new(Cursor::new(package.packed_bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    for sheet in sheets {
        let attached = attached::of_sheet(package, &sheet.name)?;
        if sheet.visible != SheetVisible::Visible {
            out.start_aside();
        }
        write_sheet(&mut workbook, &sheet.name, attached, &mut out).map_err(damaged)?;
        out.end_aside();
    }
    out.finish()
}

fn write_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    attached: Vec<(u32, Attached)>,
    out: &mut Writer,
) -> Result<(), XlsxError> {
    let mut attached = attached.into_iter().peekable();
    let mut cells = workbook.worksheet_cells_reader(name)?;
    let (mut current_row, mut width) = (None, 0);
    while !out.is_full()
        && let Some(cell) = cells.next_cell_with_formula()?
    {
        if cell.value == DataRef::Empty && cell.formula.is_none() {
            continue;
        }
        let (row, column) = (cell.pos.0, cell.pos.1 as usize);
        if current_row.replace(row) != Some(row) {
            end_row(width, out);
            write_attached(
                std::iter::from_fn(|| attached.next_if(|(anchor_row, _)| *anchor_row < row)),
                out,
            );
            out.move_to_line((row as usize + 1).min(MAX_NUMBERED_ROWS));
            out.start_row();
            width = 0;
        }
        (width..column).take(MAX_EMPTY_CELLS).for_each(|_| out.end_cell());
        write_cell(&cell_value(cell.value), cell.formula.as_deref(), out);
        width = column + 1;
    }
    end_row(width, out);
    write_attached(attached, out);
    Ok(())
}

fn write_attached(attached: impl Iterator<Item = (u32, Attached)>, out: &mut Writer) {
    for (_, object) in attached {
        match object {
            Attached::Picture => out.text(PICTURE),
            Attached::Text(text) => out.aside(&text),
        }
        out.end_line();
    }
}

/// Ends a row. If it only has a label, this adds an empty cell for the blank answer.
fn end_row(width: usize, out: &mut Writer) {
    if width == 1 {
        out.end_cell();
    }
    out.end_row();
}

fn cell_value(data: DataRef) -> CellValue {
    match data {
        DataRef::Int(number) => CellValue::Text(number.to_string()),
        DataRef::Float(number) => CellValue::Number(number),
        DataRef::String(text) => CellValue::Text(text),
        DataRef::SharedString(text) => CellValue::Text(text.to_owned()),
        DataRef::Bool(boolean) => CellValue::Text(boolean.to_string()),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            CellValue::Date(format!("{year}-{month:02}-{day:02}"))
        }
        DataRef::DateTimeIso(date) | DataRef::DurationIso(date) => CellValue::Date(date),
        DataRef::Error(error) => CellValue::Text(error.to_string()),
        DataRef::Empty => CellValue::Text(String::new()),
    }
}
