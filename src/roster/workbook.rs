//! Reads rows of cells from a spreadsheet file, such as `.xlsx` or `.ods`.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{Data, Reader, SheetVisible, Sheets};

use super::error::RosterErrorKind;
use super::table::{RosterRow, RosterTable, Style};

/// More columns than any gradebook has. A stray cell beyond them would only cost memory.
const MAX_COLUMNS: usize = 2000;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Whether the bytes are a zip (xlsx, ods) or in Excel's older format. Blackboard's `.xls` is
/// neither: it is text.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// A table for each sheet that is not hidden, to be saved as text in the given style.
pub(super) fn tables(bytes: &[u8], style: Style) -> Result<Vec<RosterTable>, RosterErrorKind> {
    let read = || -> Result<Vec<Vec<RosterRow>>, calamine::Error> {
        let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
        let shown = workbook
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.visible == SheetVisible::Visible);
        let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
        names.iter().map(|name| rows(&mut workbook, name)).collect()
    };
    let sheets = catch_unwind(read)
        .map_err(|_| RosterErrorKind::Workbook("it is damaged".to_owned()))?
        .map_err(|error| RosterErrorKind::Workbook(error.to_string()))?;
    Ok(sheets.into_iter().map(|rows| RosterTable { rows, style }).collect())
}

fn rows(workbook: &mut Workbook, sheet: &str) -> Result<Vec<RosterRow>, calamine::Error> {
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
        // Read cell by cell, since a range would allocate every cell out to the farthest one in
        // use.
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
    Ok(lines.into_iter().map(|(line, cells)| RosterRow { line, cells }).collect())
}

/// A cell as text. Dates are written out, because a spreadsheet stores them as a count of days,
/// which no LMS would understand.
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
