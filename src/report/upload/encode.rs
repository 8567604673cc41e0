//! Rows of cells to bytes, saved as the export was.

use encoding_rs::{UTF_16BE, UTF_16LE};

use crate::roster::Style;

pub(super) fn encode<'a>(rows: impl Iterator<Item = Vec<&'a str>>, style: Style) -> Vec<u8> {
    let separator = char::from(style.separator);
    let quote = |cell: &str| {
        if style.quotes_every_cell || cell.contains([separator, '"', '\r', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.to_owned()
        }
    };
    let mut text = String::from(if style.has_bom { "\u{feff}" } else { "" });
    for row in rows {
        text += &row.into_iter().map(quote).collect::<Vec<_>>().join(&separator.to_string());
        text += style.line_end;
    }
    if style.encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if style.encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        // Only feedback can hold what a code page lacks. That becomes an entity, which suits its HTML.
        style.encoding.encode(&text).0.into_owned()
    }
}
