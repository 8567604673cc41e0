//! Reads CSV and TSV.

use csv::{ReaderBuilder, StringRecord};

use super::{CellValue, looks_like_date, write_cell};
use crate::extract::document::Body;
use crate::extract::error::ExtractError;
use crate::extract::label::starts_with_label;
use crate::extract::write::Writer;

const FILE_KIND: &str = "table";

/// Whether the first line clearly belongs to a table that is separated by commas or semicolons,
/// whatever the file is called.
pub(in crate::extract) fn looks_delimited(first_line: &str) -> bool {
    const FIRST_HEADINGS: [&str; 5] = ["question", "id", "problem", "exercise", "label"];
    let is_header = || -> bool {
        first_line.split_once([',', ';']).is_some_and(|(first, rest)| {
            FIRST_HEADINGS.iter().any(|heading| heading.eq_ignore_ascii_case(first))
                && rest.to_ascii_lowercase().contains("answer")
        })
    };
    declared_delimiter(first_line).is_some()
        || (first_line.starts_with('"')
            && ["\",\"", "\";\""].iter().any(|separator| first_line.contains(separator)))
        || is_header()
}

pub(in crate::extract) fn read_delimited(text: &str) -> Result<Body, ExtractError> {
    let declared = declared_delimiter(text.lines().next().unwrap_or_default());
    let delimiter = declared.unwrap_or_else(|| likeliest_delimiter(text));
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let mut out = Writer::default();
    let mut record = StringRecord::new();
    let (mut start, mut line) = (0, 1);
    while reader.read_record(&mut record).map_err(|_| ExtractError::Damaged(FILE_KIND))? {
        let end = reader.position().byte() as usize;
        let source = text.get(start..end).unwrap_or_default();
        out.move_to_line(line + source.len() - source.trim_start_matches('\n').len());
        if start > 0 || declared.is_none() {
            write_record(&record, source.trim(), &mut out);
        }
        (start, line) = (end, line + source.matches('\n').count());
    }
    out.finish()
}

fn write_record(record: &StringRecord, source: &str, out: &mut Writer) {
    if is_line_of_text(record) && !source.contains(['"', '\n']) {
        out.text(source);
        return out.end_line();
    }
    out.start_row();
    for cell in record {
        let text = unescaped(cell.trim()).to_owned();
        let value =
            if looks_like_date(&text) { CellValue::Date(text) } else { CellValue::Text(text) };
        write_cell(&value, None, out);
    }
    out.end_row();
}

/// Whether the record is really an ordinary line, like `A1. 5,2,9,*,+`, even in a `.csv` file.
fn is_line_of_text(record: &StringRecord) -> bool {
    let mut cells = record.iter().map(str::trim);
    cells.next().is_some_and(|first| first.matches(' ').count() == 1 && starts_with_label(first))
        && cells.all(|cell| !cell.is_empty() && !cell.contains(' '))
}

/// Removes the escaping in `="7/2"` and `'+ a b`, which stops a spreadsheet from rewriting a cell.
/// It also removes the quotes that the CSV reader leaves if a cell starts with a space.
fn unescaped(cell: &str) -> &str {
    let quoted =
        cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|rest| rest.strip_suffix('"'));
    quoted.or(cell.strip_prefix('\'').filter(|rest| !rest.ends_with('\''))).unwrap_or(cell)
}

fn declared_delimiter(first_line: &str) -> Option<u8> {
    match first_line.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        [delimiter] => Some(*delimiter),
        _ => None,
    }
}

/// The delimiter that ends the first cell on the most lines. Commas also occur inside answers, so
/// the comma loses a tie.
fn likeliest_delimiter(text: &str) -> u8 {
    const DELIMITERS: [u8; 3] = *b",;\t";
    let first = |line: &str| -> Option<u8> {
        line.split('"').step_by(2).flat_map(str::bytes).find(|byte| DELIMITERS.contains(byte))
    };
    let votes = |delimiter: &u8| -> usize {
        text.lines().filter(|line| first(line) == Some(*delimiter)).count()
    };
    DELIMITERS.into_iter().max_by_key(votes).unwrap_or(b',')
}
