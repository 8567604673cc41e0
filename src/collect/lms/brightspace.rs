//! `userId-assignmentId - [username - ]Name - Oct 6, 2026 915 AM`, as a folder or before ` - fileName`.

use super::{Sorted, is_number, own_name, sort};
use crate::collect::Origin;
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::list::Entry;

const GAP: &str = " - ";

pub(super) struct Name<'a> {
    id: &'a str,
    student: &'a str,
    time: &'a str,
    file: &'a str,
}

pub(super) fn parse(name: &str) -> Option<Name<'_>> {
    if !name.contains(GAP) {
        return None;
    }
    let parts: Vec<&str> = name.split(GAP).collect();
    let (id, assignment) = parts.first()?.split_once('-')?;
    let at = (2..parts.len()).find(|&at| is_time(parts[at]))?;
    let file = name.splitn(at + 2, GAP).nth(at + 1).unwrap_or_default();
    let name = Name { id, student: parts[at - 1].trim(), time: parts[at], file };
    (is_number(id) && is_number(assignment)).then_some(name)
}

pub(super) fn claim(mut entries: Vec<Entry>, depth: usize, notes: &mut Vec<String>) -> Sorted {
    for index in entries.extract_if(.., |entry| entry.below(depth) == "index.html") {
        notes.push(format!("skipped {}: it is Brightspace's list of the submissions", index.path));
    }
    sort(entries, |entry| {
        let Name { id, student, time, file } = parse(entry.top(depth))?;
        let details =
            Details { name: Some(student.to_owned()), stamp: stamp(time), ..Details::default() };
        let item = Item::new(entry.clone(), own_name(entry, depth, file));
        Some(Claim::new(id.to_owned(), Origin::Brightspace, item, Some(details)))
    })
}

fn numbers(time: &str) -> Vec<&str> {
    time.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty()).collect()
}

fn is_time(part: &str) -> bool {
    let numbers = numbers(part);
    numbers.len() >= 3 && numbers.iter().any(|number| number.len() == 4 && number.starts_with("20"))
}

/// None for a month in another language: such attempts are read together, not put in a guessed order.
fn stamp(time: &str) -> Option<Stamp> {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let lower = time.to_lowercase().replace('.', "");
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphabetic()).collect();
    let month = MONTHS.iter().position(|month| words.iter().any(|word| word.starts_with(month)));
    let numbers = numbers(time);
    let (year, month, day, clock) = match (month, &numbers[..]) {
        (Some(month), [day, year, clock @ ..]) if day.len() <= 2 => (year, month + 1, day, clock),
        (None, [year, month, day, clock @ ..]) if year.len() == 4 => {
            (year, month.parse().ok()?, day, clock)
        }
        _ => return None,
    };
    let (hour, minute) = match clock {
        [both, ..] if both.len() > 2 => both.split_at(both.len() - 2),
        [hour, minute, ..] => (*hour, *minute),
        _ => return None,
    };
    let hour: u32 = hour.parse().ok()?;
    let hour = match words.iter().find(|word| matches!(**word, "am" | "pm")) {
        Some(&"am") => hour % 12,
        Some(_) => hour % 12 + 12,
        None => hour,
    };
    Stamp::from_digits(&format!("{year}{month:02}{day:0>2}{hour:02}{minute:0>2}"))
}
