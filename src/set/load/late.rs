//! The `[late]` table.

use toml::de::DeValue;
use toml::value::Datetime;

use crate::expr::Number;
use crate::set::source::{Checker, Item};
use crate::set::{Due, Late};

pub(super) fn late(checker: &mut Checker, item: Item) -> Option<Late> {
    let [penalty, due, per_day] = checker.fields(item, ["penalty", "due", "per_day"]);
    let per_day_span = per_day.unwrap_or(item).span();
    let per_day = per_day.and_then(|item| checker.flag(item)).unwrap_or(false);
    let due = due.and_then(|item| due_of(checker, item));
    if penalty.is_none() && item.get_ref().is_table() {
        let fix = "add the share of the points that late work loses, as in `penalty = 0.1`";
        checker.refuse(item.span(), "`[late]` has no `penalty`", fix);
    }
    Some(Late { penalty: penalty_of(checker, penalty?)?, due, per_day, per_day_span })
}

fn penalty_of(checker: &mut Checker, item: Item) -> Option<Number> {
    let penalty = checker.number(item)?;
    if penalty.is_negative() || penalty > Number::ONE {
        let fix = "write the share of the set's points, such as 0.1 for 10%";
        return checker.fault(item.span(), "a penalty lies between 0 and 1", fix);
    }
    Some(penalty)
}

fn due_of(checker: &mut Checker, item: Item) -> Option<Due> {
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
