//! Canvas's flat zip, which has one attempt for each student or group.

use std::collections::HashMap;

use super::canvas_name::{CanvasName, CanvasNameParser, RosterIds, SubmissionType};
use super::{ClaimedEntries, claim_each, decode_text, original_name_len};
use crate::collect::claim::{Claim, ClaimedItem, LmsDetails, Stamp};
use crate::collect::entry::{EntryKind, PathEntry};
use crate::collect::file::Content;
use crate::collect::submission::{Delivery, Lateness, Origin};

/// Whether these entries are a Canvas download. Other names can fit Canvas's pattern by chance, so
/// half of the names must fit it. Also, no id may belong to two students, as `2026` would in
/// `ada_2026_41_hw.txt` and `bram_2026_41_hw.txt`.
pub(super) fn is_download(entries: &[PathEntry], prefix_len: usize, roster: &RosterIds) -> bool {
    let mut top_names: Vec<&str> = entries.iter().map(|entry| entry.top_name(prefix_len)).collect();
    top_names.dedup();
    let parser = CanvasNameParser::new(top_names.iter().copied(), roster);
    let names: Vec<CanvasName> =
        top_names.iter().filter_map(|top_name| parser.parse(top_name)).collect();
    let mut students = HashMap::new();
    !names.is_empty()
        && names.len() * 2 >= top_names.len().saturating_sub(1)
        && names.iter().all(|name| *students.entry(name.id).or_insert(name.student) == name.student)
}

pub(super) fn claim(
    entries: Vec<PathEntry>,
    prefix_len: usize,
    roster: &RosterIds,
) -> ClaimedEntries {
    let parser =
        CanvasNameParser::new(entries.iter().map(|entry| entry.top_name(prefix_len)), roster);
    // Between two downloads, the later upload has the higher number.
    let mut newest: HashMap<String, u64> = HashMap::new();
    for name in entries.iter().filter_map(|entry| parser.parse(entry.top_name(prefix_len))) {
        if let SubmissionType::Attachment { number, .. } = name.submission_type {
            let highest = newest.entry(name.id.to_owned()).or_default();
            *highest = number.max(*highest);
        }
    }
    claim_each(entries, |entry| {
        let top_name = entry.top_name(prefix_len);
        let CanvasName { student, late, id, submission_type } = parser.parse(top_name)?;
        let (item, return_address) = match submission_type {
            SubmissionType::Attachment { name, .. } => (
                ClaimedItem::new(entry.clone(), original_name_len(entry, prefix_len, name)),
                top_name.strip_suffix(name),
            ),
            SubmissionType::Text => (
                ClaimedItem::new(
                    typed_text(entry),
                    original_name_len(entry, prefix_len, "text.html"),
                ),
                None,
            ),
            SubmissionType::Link => {
                let why = "it is a link to a web page, not the work itself";
                (
                    ClaimedItem::Doubt(format!(
                        "{}: {why}; open it, or ask for a file",
                        entry.path
                    )),
                    None,
                )
            }
        };
        let name = Some(student).filter(|student| !student.is_empty());
        let details = LmsDetails {
            is_test_student: matches!(student, "studenttest" | "teststudent"),
            name: name.map(str::to_owned),
            delivery: Delivery {
                lateness: if late { Lateness::Late(None) } else { Lateness::OnTime },
                filed_under: name.map(Box::from),
                return_address: return_address.map(Box::from),
                ..Delivery::default()
            },
            stamp: newest.get(id).copied().map(Stamp::Upload),
            ..LmsDetails::default()
        };
        Some(Claim::new(id.to_owned(), Origin::Canvas, item, Some(details)))
    })
}

/// A typed answer without the heading that Canvas adds. Otherwise a heading such as
/// `HW 3: Tomi Adeyemi` would be read as an answer.
fn typed_text(entry: &PathEntry) -> PathEntry {
    let answer = entry.read().ok().and_then(|bytes| {
        let page = decode_text(&bytes);
        let lower = page.to_ascii_lowercase();
        let end = lower.find("</h1>")? + "</h1>".len();
        // A heading inside the answer's `<div>` is the student's own.
        let is_canvas_heading = lower.find("<div").is_none_or(|div| div >= end)
            || lower.get(end..)?.trim_start().starts_with("<div");
        is_canvas_heading.then_some(format!("<html><body>{}", page.get(end..)?))
    });
    match answer {
        Some(html) => PathEntry {
            path: entry.path.clone(),
            kind: EntryKind::File(Content::Typed(html.into())),
        },
        None => entry.clone(),
    }
}
