//! A spreadsheet makes a date of `7/2`. Saved again, that date may be mere text or a day's number.

use super::line::is_date;
use super::words::Meanings;
use crate::expr::Op;
use crate::extract::Document;
use crate::set::Prompt;

/// The numbers that spreadsheets give to the days of the years 2000 to 2050.
const DAYS: std::ops::RangeInclusive<u32> = 36_526..=55_153;

/// Why an answer in this row may not be what was typed.
pub(super) fn doubt(document: &Document, row: &str, prompt: &Prompt) -> Option<&'static str> {
    let is_dated = prompt.kind.target().is_none()
        && prompt.vocabulary.count(Op::DIVIDE) > 0
        && is_spreadsheet(document)
        && may_be_dated(row);
    is_dated.then_some("the spreadsheet may have made a date of a fraction")
}

fn is_spreadsheet(document: &Document) -> bool {
    let end = |length: usize| document.name.get(document.name.len().saturating_sub(length)..);
    [".xlsx", ".ods", ".csv", ".tsv"].iter().any(|extension| {
        end(extension.len()).is_some_and(|end| end.eq_ignore_ascii_case(extension))
    })
}

fn may_be_dated(row: &str) -> bool {
    let is_dated = |cell: &str| {
        let has_month = cell
            .split(|sign: char| !sign.is_alphabetic())
            .any(|word| Meanings::MONTH.matches(word));
        has_month
            || cell.split([' ', 'T']).any(is_date)
            || cell.parse().is_ok_and(|day| DAYS.contains(&day))
    };
    row.split(['|', '\t']).map(str::trim).any(is_dated)
}
