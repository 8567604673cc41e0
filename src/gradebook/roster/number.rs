//! Numbers as gradebooks write them.

use num_bigint::BigInt;
use num_rational::BigRational;

/// Reads `8.5`, `8,50`, `1,000` and `1.000,00`.
pub(crate) fn parse_number(cell: &str) -> Option<BigRational> {
    const MAX_LENGTH: usize = 40;
    let cell = cell.trim();
    let (whole, fraction) = match decimal_mark(cell) {
        Some(mark) => cell.rsplit_once(mark)?,
        None => (cell, ""),
    };
    let digits = whole.replace([',', '.', ' ', '\u{a0}', '\u{202f}'], "") + fraction;
    let numerator: BigInt = Some(digits).filter(|_| cell.len() <= MAX_LENGTH)?.parse().ok()?;
    Some(BigRational::new(numerator, BigInt::from(10).pow(fraction.len() as u32)))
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
