//! A spreadsheet makes a date of `7/2`. Saved again, that date may be mere text or a day's number.

use super::line::is_date;
use crate::expr::Op;
use crate::extract::Document;
use crate::set::Prompt;

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// The numbers that spreadsheets give to the days of the years 2000 to 2050.
const DAYS: std::ops::RangeInclusive<u32> = 36_526..=55_153;

pub(super) fn is_spreadsheet(document: &Document) -> bool {
    let extension = document.name.rsplit('.').next().unwrap_or_default();
    ["xlsx", "ods", "csv", "tsv"].iter().any(|own| own.eq_ignore_ascii_case(extension))
}

/// Whether a row's cells hold a date where the question's value could be a fraction.
pub(super) fn may_be_dated(row: &str, prompt: &Prompt) -> bool {
    let is_dated = |cell: &str| {
        let has_month = cell
            .split(|sign: char| !sign.is_alphabetic())
            .any(|word| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(word)));
        has_month
            || cell.split([' ', 'T']).any(is_date)
            || cell.parse().is_ok_and(|day| DAYS.contains(&day))
    };
    prompt.kind.target().is_none()
        && prompt.vocabulary.count(Op::DIVIDE) > 0
        && row.split(" | ").any(is_dated)
}
