//! Canvas's flat zip, which has one attempt for each student or group.

use std::collections::HashMap;

use super::canvas_name::{Name, Names, RosterIds, Work};
use super::sorted::{Sorted, own_name, sort, text};
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::delivery::{Delivery, Lateness};
use crate::collect::entry::{Entry, Kind};
use crate::collect::file::Content;
use crate::collect::submission::Origin;

/// The pattern is loose enough for chance to fit it, so half of the names must, and no id may
/// belong to two students, as the `2026` of `ada_2026_41_hw.txt` and `bram_2026_41_hw.txt` would.
pub(super) fn is_download(entries: &[Entry], depth: usize, roster: &RosterIds) -> bool {
    let mut tops: Vec<&str> = entries.iter().map(|entry| entry.top(depth)).collect();
    tops.dedup();
    let parser = Names::new(tops.iter().copied(), roster);
    let names: Vec<Name> = tops.iter().filter_map(|top| parser.parse(top)).collect();
    let mut students = HashMap::new();
    !names.is_empty()
        && names.len() * 2 >= tops.len().saturating_sub(1)
        && names.iter().all(|name| *students.entry(name.id).or_insert(name.student) == name.student)
}

pub(super) fn claim(entries: Vec<Entry>, depth: usize, roster: &RosterIds) -> Sorted {
    let names = Names::new(entries.iter().map(|entry| entry.top(depth)), roster);
    // Between two downloads, the later upload has the higher number.
    let mut newest: HashMap<String, u64> = HashMap::new();
    for name in entries.iter().filter_map(|entry| names.parse(entry.top(depth))) {
        if let Work::Attachment { number, .. } = name.work {
            let most = newest.entry(name.id.to_owned()).or_default();
            *most = number.max(*most);
        }
    }
    sort(entries, |entry| {
        let top = entry.top(depth);
        let Name { student, late, id, work } = names.parse(top)?;
        let (item, return_address) = match work {
            Work::Attachment { name, .. } => {
                (Item::new(entry.clone(), own_name(entry, depth, name)), top.strip_suffix(name))
            }
            Work::Text => (Item::new(typed_text(entry), own_name(entry, depth, "text.html")), None),
            Work::Link => {
                let why = "it is a link to a web page, not the work itself";
                (Item::Doubt(format!("{}: {why}; open it, or ask for a file", entry.path)), None)
            }
        };
        let name = Some(student).filter(|student| !student.is_empty());
        let details = Details {
            is_test_student: matches!(student, "studenttest" | "teststudent"),
            name: name.map(str::to_owned),
            delivery: Delivery {
                lateness: if late { Lateness::Late(None) } else { Lateness::OnTime },
                filed_under: name.map(Box::from),
                return_address: return_address.map(Box::from),
                ..Delivery::default()
            },
            stamp: newest.get(id).copied().map(Stamp::Upload),
            ..Details::default()
        };
        Some(Claim::new(id.to_owned(), Origin::Canvas, item, Some(details)))
    })
}

/// The page without Canvas's heading, in which `HW 3: Tomi Adeyemi` would read as an answer.
fn typed_text(entry: &Entry) -> Entry {
    let answer = entry.read().ok().and_then(|bytes| {
        let page = text(&bytes);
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
