//! Reads spreadsheets, and the CSV and TSV files that they save.
//!
//! A spreadsheet may rewrite what was typed: `7/2` becomes a date. [`write_cell`] flags such cells.

mod attached;
mod delimited;
mod xlsx;

pub(super) use delimited::{looks_delimited, read_delimited};
pub(super) use xlsx::read_xlsx;

use super::label::is_digits;
use super::write::{TextEffects, Writer};

/// The maximum number of consecutive empty cells that we keep, however far away the next value is.
pub(super) const MAX_EMPTY_CELLS: usize = 32;
const DATE_DOUBT: &str = "the spreadsheet made a date of what was typed, as it does of 7/2";
const ERROR_DOUBT: &str = "the spreadsheet took what was typed for a formula, and shows an error";

pub(super) enum CellValue {
    Text(String),
    Number(f64),
    Date(String),
}

/// Writes one cell. `formula` must not include the leading `=`.
pub(super) fn write_cell(value: &CellValue, formula: Option<&str>, out: &mut Writer) {
    let (shown, doubt) = match value {
        CellValue::Number(number) => (&format_number(*number), None),
        CellValue::Date(date) => (date, Some(DATE_DOUBT)),
        CellValue::Text(text) => (text, is_error(text).then_some(ERROR_DOUBT)),
    };
    let typed = formula
        .map(str::trim)
        .filter(|formula| !formula.is_empty() && formula.parse::<f64>().is_err());
    match typed {
        Some(typed) if doubt == Some(ERROR_DOUBT) || shown.is_empty() => out.text(typed),
        // Show the formula too, unless it has references or functions, like `B2&C2`. In that case
        // the student only meant to show the result.
        Some(typed) if !typed.contains(|c: char| c.is_alphabetic() || c == '"') => {
            out.text(&format!("{typed} = {shown}"));
        }
        _ => out.lines(shown, TextEffects::default()),
    }
    if let Some(reason) = doubt {
        out.doubt(reason);
    }
    out.end_cell();
}

/// Rounds to 15 significant digits, as a spreadsheet does.
fn format_number(number: f64) -> String {
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}

pub(super) fn is_error(text: &str) -> bool {
    let is_code = |code: &str| -> bool {
        code.len() > 2 && code.chars().all(|c| c.is_uppercase() || "/0¿¡".contains(c))
    };
    text == "#N/A"
        || text.strip_prefix("Err:").is_some_and(is_digits)
        || text
            .strip_prefix('#')
            .and_then(|rest| rest.strip_suffix(['!', '?']))
            .is_some_and(is_code)
}

/// True for `2-Jul`, `Jul-02`, `7/2/2026` and `07/02/26`. False for `8/4/2` and `9-4-1`.
fn looks_like_date(text: &str) -> bool {
    const MONTHS: [&str; 16] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "mrz",
        "mai", "okt", "dez",
    ];
    let is_month =
        |part: &str| -> bool { MONTHS.iter().any(|month| month.eq_ignore_ascii_case(part)) };
    let is_day = |part: &str| -> bool { part.len() <= 2 && matches!(part.parse(), Ok(1..=31_u8)) };
    let is_year = |part: &str| -> bool { matches!(part.parse(), Ok(1900..=2099_u16)) };
    let parts: Vec<&str> = text.split(['-', '/', '.']).take(4).map(str::trim).collect();
    match parts[..] {
        [day, month] | [day, month, _] if is_digits(day) && is_month(month) => true,
        [month, day] => is_month(month) && is_digits(day),
        [first, second, third] if is_day(second) && is_digits(third) => {
            (is_day(first) && (is_year(third) || first.starts_with('0') || second.starts_with('0')))
                || (is_year(first) && is_day(third))
        }
        _ => false,
    }
}
