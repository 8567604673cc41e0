//! `[name_][LATE_](userId | anon_ID)`, then `_attachmentId_fileName`, `_text.html` or `_link.html`.

use std::collections::HashMap;

use super::{Sorted, is_number, own_name, sort};
use crate::collect::Origin;
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::file::Content;
use crate::collect::list::{Entry, Kind};

struct Name<'a> {
    student: String,
    late: bool,
    id: String,
    work: Work<'a>,
}

enum Work<'a> {
    Attachment { number: u64, name: &'a str },
    Text,
    Link,
}

/// The pattern is loose enough for chance to fit it, so half of the names must, and no id may
/// belong to two students, as the `2026` of `ada_2026_41_hw.txt` and `bram_2026_41_hw.txt` would.
pub(super) fn is_download(entries: &[Entry], depth: usize) -> bool {
    let mut tops: Vec<&str> = entries.iter().map(|entry| entry.top(depth)).collect();
    tops.dedup();
    let names: Vec<Name> = tops.iter().filter_map(|top| parse(top)).collect();
    let mut students = HashMap::new();
    !names.is_empty()
        && names.len() * 2 >= tops.len().saturating_sub(1)
        && names
            .iter()
            .all(|name| *students.entry(&name.id).or_insert(&name.student) == &name.student)
}

pub(super) fn claim(entries: Vec<Entry>, depth: usize) -> Sorted {
    // A download has one attempt a student. Between two downloads, the later upload has the higher number.
    let mut newest: HashMap<String, u64> = HashMap::new();
    for name in entries.iter().filter_map(|entry| parse(entry.top(depth))) {
        if let Work::Attachment { number, .. } = name.work {
            newest.entry(name.id).and_modify(|most| *most = number.max(*most)).or_insert(number);
        }
    }
    sort(entries, |entry| {
        let Name { student, late, id, work } = parse(entry.top(depth))?;
        let item = match work {
            Work::Attachment { name, .. } => Item::new(entry.clone(), own_name(entry, depth, name)),
            Work::Text => Item::new(typed_text(entry), own_name(entry, depth, "text.html")),
            Work::Link => Item::Doubt(format!(
                "{}: it is a link to a web page, not the work itself; open it, or ask for a file",
                entry.path
            )),
        };
        let details = Details {
            is_test_student: matches!(student.as_str(), "studenttest" | "teststudent"),
            name: Some(student).filter(|student| !student.is_empty()),
            late,
            stamp: newest.get(&id).map(|&order| Stamp { order, label: format!("upload {order}") }),
            ..Details::default()
        };
        Some(Claim::new(id, Origin::Canvas, item, Some(details)))
    })
}

/// Parses from the left, since the student's own file name may hold `_` and digits.
fn parse(file_name: &str) -> Option<Name<'_>> {
    if !file_name.contains('_') {
        return None;
    }
    let words: Vec<&str> = file_name.split('_').collect();
    let (at, work) = (0..words.len()).find_map(|at| Some((at, work(file_name, &words, at)?)))?;
    let (mut before, id) = match &words[..=at] {
        [before @ .., "anon", id] => (before, format!("anon_{id}")),
        [before @ .., id] => (before, (*id).to_owned()),
        [] => return None,
    };
    let late = matches!(before.last(), Some(&("LATE" | "late")));
    if late {
        before = &before[..before.len() - 1];
    }
    let student = before.join("_");
    // Ruby lowered only ASCII before its version 2.4.
    let is_squashed = !student.contains(|c: char| c.is_ascii_uppercase() || c == ' ' || c == '.');
    is_squashed.then_some(Name { student, late, id, work })
}

/// What follows the word at `at`, if that word can be the id.
fn work<'a>(file_name: &'a str, words: &[&str], at: usize) -> Option<Work<'a>> {
    let id = words[at];
    let is_anonymous = at > 0 && words[at - 1] == "anon";
    if !is_anonymous && (!is_number(id) || id.starts_with('0')) {
        return None;
    }
    match words[at + 1..] {
        ["text.html"] => Some(Work::Text),
        ["link.html"] => Some(Work::Link),
        [number, next, ref rest @ ..] if is_number(number) => {
            // `ada_2026_10_06.txt` holds a date, and `team_2_40213_9912007_hw3.txt` a name with a digit.
            let is_date = id.len() == 4
                && id.starts_with("20")
                && number.len() <= 2
                && next.starts_with(|c: char| c.is_ascii_digit());
            let is_name = id.len() <= 2 && is_number(next) && next.len() > 4 && !rest.is_empty();
            let name = file_name.splitn(at + 3, '_').last()?;
            let work = Work::Attachment { number: number.parse().ok()?, name };
            (!is_date && !is_name).then_some(work)
        }
        _ => None,
    }
}

/// The page without Canvas's heading, in which `HW 3: Tomi Adeyemi` would read as an answer.
fn typed_text(entry: &Entry) -> Entry {
    let answer = entry.read().ok().and_then(|bytes| {
        let page = super::text(&bytes);
        let lower = page.to_ascii_lowercase();
        let end = lower.find("</h1>")? + "</h1>".len();
        // A heading inside the answer's `<div>` is the student's own.
        let is_canvas_heading = lower.find("<div").is_none_or(|div| div >= end)
            || lower.get(end..)?.trim_start().starts_with("<div");
        is_canvas_heading.then_some(format!("<html><body>{}", page.get(end..)?))
    });
    match answer {
        Some(html) => {
            Entry { path: entry.path.clone(), kind: Kind::File(Content::Typed(html.into())) }
        }
        None => entry.clone(),
    }
}
