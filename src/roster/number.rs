//! Numbers as gradebooks write them.

use crate::expr::Number;

/// Reads `8.5`, `8,50`, `1,000` and `1.000,00`.
pub(crate) fn parse_number(cell: &str) -> Option<Number> {
    let cell = cell.trim();
    let (whole, fraction) = match decimal_mark(cell) {
        Some(mark) => cell.rsplit_once(mark)?,
        None => (cell, ""),
    };
    let whole = whole.replace([',', '.', ' ', '\u{a0}', '\u{202f}'], "");
    Number::parse(&format!("{whole}.{fraction}"))
}

/// The last mark, unless it is a lone comma before three digits, which parts thousands.
pub(super) fn decimal_mark(cell: &str) -> Option<char> {
    let at = cell.rfind([',', '.'])?;
    let (whole, fraction) = (&cell[..at], &cell[at + 1..]);
    let mark = if cell[at..].starts_with(',') { ',' } else { '.' };
    let parts_thousands =
        mark == ',' && fraction.len() == 3 && !whole.contains('.') && whole != "0";
    (!parts_thousands).then_some(mark)
}
