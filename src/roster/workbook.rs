//! Rows of cells from a spreadsheet's own file format.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{Data, Reader, SheetVisible, Sheets};

use super::error::Cause;
use super::table::{Row, Style, Table};

/// More columns than any gradebook has. A stray cell beyond them would only cost memory.
const MAX_COLUMNS: usize = 2000;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// A zip (xlsx, ods) or Excel's older container. Blackboard's `.xls` is neither: it is text.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// A table for each sheet that is not hidden, to be saved as text in the given style.
pub(super) fn readings(bytes: &[u8], style: Style) -> Result<Vec<Table>, Cause> {
    let read = || -> Result<Vec<Vec<Row>>, calamine::Error> {
        let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
        let shown = workbook
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.visible == SheetVisible::Visible);
        let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
        names.iter().map(|name| rows(&mut workbook, name)).collect()
    };
    let sheets = catch_unwind(read)
        .map_err(|_| Cause::Workbook("it is damaged".to_owned()))?
        .map_err(|error| Cause::Workbook(error.to_string()))?;
    Ok(sheets.into_iter().map(|rows| Table { rows, style }).collect())
}

fn rows(workbook: &mut Workbook, sheet: &str) -> Result<Vec<Row>, calamine::Error> {
    let mut lines: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    let mut put = |row: usize, column: usize, value: &Data| {
        let text = text(value);
        if column < MAX_COLUMNS && !text.trim().is_empty() {
            let cells = lines.entry(row + 1).or_default();
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
    };
    if let Sheets::Xlsx(xlsx) = workbook {
        // Cell by cell: a range would be allocated whole, out to the sheet's farthest cell.
        let mut cells = match xlsx.worksheet_cells_reader(sheet) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
            cells => cells?,
        };
        while let Some(cell) = cells.next_cell()? {
            let (row, column) = cell.get_position();
            put(row as usize, column as usize, &cell.get_value().clone().into());
        }
    } else {
        let range = workbook.worksheet_range(sheet)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            put(top as usize + row, left as usize + column, value);
        }
    }
    Ok(lines.into_iter().map(|(line, cells)| Row { line, cells }).collect())
}

/// A spreadsheet keeps a date as a count of days, which no LMS would read as one.
fn text(value: &Data) -> String {
    match value {
        Data::DateTime(date) if date.is_datetime() => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        Data::DateTimeIso(date) => date.replacen('T', " ", 1),
        _ => value.to_string(),
    }
}
