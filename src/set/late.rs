//! The `[late]` table of a set: the penalty for late work. `gradebook` applies it.

use std::fmt;
use std::ops::Range;

use toml::de::DeValue;
use toml::value::Datetime;

use super::source::{Checker, Item};
use crate::expr::Number;

#[derive(Clone, Debug)]
pub(crate) struct Late {
    /// The share of the set's points, from 0 to 1.
    pub(crate) penalty: Number,
    pub(crate) due: Option<Due>,
    /// Whether the penalty applies for each day, or part of a day, that the work is late.
    pub(crate) per_day: bool,
    /// Where `per_day` is in the set's text. It is kept for an error message, because only the
    /// downloaded submissions can show that `per_day` cannot be used.
    pub(super) per_day_span: Range<usize>,
}

/// A due date and time. Like the times in an LMS download, it has no time zone. It displays in
/// TOML's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Due {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
    pub(crate) hour: u8,
    pub(crate) minute: u8,
    pub(crate) second: u8,
}

impl fmt::Display for Due {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, second } = self;
        write!(f, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
    }
}

pub(super) fn read_late(checker: &mut Checker, item: Item) -> Option<Late> {
    let [penalty, due, per_day] = checker.fields(item, ["penalty", "due", "per_day"]);
    let per_day_span = per_day.unwrap_or(item).span();
    let per_day = per_day.and_then(|item| checker.flag(item)).unwrap_or(false);
    let due = due.and_then(|item| read_due(checker, item));
    if penalty.is_none() && item.get_ref().is_table() {
        let fix = "add the share of the points that late work loses, as in `penalty = 0.1`";
        checker.refuse(item.span(), "`[late]` has no `penalty`", fix);
    }
    Some(Late { penalty: read_penalty(checker, penalty?)?, due, per_day, per_day_span })
}

fn read_penalty(checker: &mut Checker, item: Item) -> Option<Number> {
    let penalty = checker.number(item)?;
    if penalty.is_negative() || penalty > Number::ONE {
        let fix = "write the share of the set's points, such as 0.1 for 10%";
        return checker.fault(item.span(), "a penalty lies between 0 and 1", fix);
    }
    Some(penalty)
}

fn read_due(checker: &mut Checker, item: Item) -> Option<Due> {
    let stated: Option<Datetime> = match item.get_ref() {
        DeValue::Datetime(stated) => Some(*stated),
        DeValue::String(text) => text.trim().parse().ok(),
        _ => None,
    };
    let Some(Datetime { date: Some(date), time, offset }) = stated else {
        let fix = "write a date and a time, as in `due = 2026-10-06T23:59:00`";
        return checker.fault(item.span(), "`due` is not a date", fix);
    };
    if offset.is_some() {
        let fix = "take the zone off, and write the time as the download's own clock shows it";
        return checker.fault(item.span(), "`due` has a time zone", fix);
    }
    // Work that is due on a day is on time all that day.
    let (hour, minute, second) =
        time.map_or((23, 59, 59), |time| (time.hour, time.minute, time.second.unwrap_or(0)));
    Some(Due { year: date.year, month: date.month, day: date.day, hour, minute, second })
}
