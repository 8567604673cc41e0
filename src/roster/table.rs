//! Splits CSV and similar text into rows of cells, and records how that text was saved.

use encoding_rs::{Encoding, UTF_8};

use crate::extract::Decoded;

#[derive(Debug)]
pub(super) struct RosterTable {
    /// Without blank rows.
    pub(super) rows: Vec<RosterRow>,
    pub(super) style: Style,
}

#[derive(Debug)]
pub(super) struct RosterRow {
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

/// How a table was saved, so that its upload can be saved in the same way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) encoding: &'static Encoding,
    pub(crate) has_bom: bool,
    pub(crate) separator: u8,
    pub(crate) line_end: &'static str,
    pub(crate) quotes_every_cell: bool,
}

impl Style {
    pub(super) const CSV: Self = Self {
        encoding: UTF_8,
        has_bom: false,
        separator: b',',
        line_end: "\r\n",
        quotes_every_cell: false,
    };
}

impl RosterRow {
    /// The trimmed cell, or an empty string past the end of the row.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell.trim())
    }

    /// The number of cells up to the last that holds something.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

/// One table for each separator that the text may be using.
pub(super) fn candidate_tables(decoded: &Decoded) -> Vec<RosterTable> {
    let text = decoded.text.as_str();
    let first_line = text.split(['\r', '\n']).next().unwrap_or_default();
    let declared = match first_line.trim_matches('"').to_ascii_lowercase().as_bytes() {
        [b's', b'e', b'p', b'=', separator, ..] if separator.is_ascii() => Some(*separator),
        _ => None,
    };
    let (body, separators) = match declared {
        Some(separator) => (&text[first_line.len()..], vec![separator]),
        None => (text, b",;\t|".to_vec()),
    };
    let mut line_ends = ["\r\n", "\r", "\n"].into_iter();
    let line_end = line_ends.find(|end| text[first_line.len()..].starts_with(end)).unwrap_or("\n");
    let read = |separator: u8| {
        let quoted_separator = format!("\"{}\"", char::from(separator));
        let style = Style {
            encoding: decoded.encoding,
            has_bom: decoded.has_bom,
            separator,
            line_end,
            quotes_every_cell: first_line.starts_with('"')
                && first_line.matches(&quoted_separator).count()
                    == first_line.matches(char::from(separator)).count(),
        };
        RosterTable { rows: rows(body, separator), style }
    };
    separators.into_iter().map(read).collect()
}

fn rows(text: &str, separator: u8) -> Vec<RosterRow> {
    let bytes = text.as_bytes();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(bytes);
    // Lines are counted here, because the CSV reader's count ignores a lone `\r`, and falls behind
    // after blank lines.
    let (mut line, mut counted) = (1, 0);
    let mut rows = Vec::new();
    for record in reader.records().flatten() {
        let start = record.position().map_or(counted, |position| position.byte() as usize);
        while let Some(&byte) = bytes.get(counted) {
            if counted >= start && byte != b'\r' && byte != b'\n' {
                break;
            }
            counted += 1;
            line +=
                usize::from(byte == b'\n' || byte == b'\r' && bytes.get(counted) != Some(&b'\n'));
        }
        rows.push(RosterRow { line, cells: record.iter().map(str::to_owned).collect() });
    }
    rows.retain(|row| row.width() > 0);
    rows
}
