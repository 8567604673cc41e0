//! Moodle's names: `Name_participantId_assignsubmission_plugin`, as a folder or as the start of a
//! file's name.

use super::{is_number, original_name_len};
use crate::collect::claim::{Claim, ClaimedItem, LmsDetails};
use crate::collect::entry::PathEntry;
use crate::collect::submission::{Delivery, Origin};

const ANCHOR: &str = "_assignsubmission_";

pub(super) struct MoodleName<'a> {
    student: &'a str,
    /// `None` for Moodle's default team, which holds the students who are in no group.
    id: Option<&'a str>,
    file: &'a str,
}

/// The start of the name differs between sites, so this looks for `_digits_assignsubmission_`.
pub(super) fn parse(name: &str) -> Option<MoodleName<'_>> {
    if !name.contains(ANCHOR) {
        return None;
    }
    let (before, after) = name.split_once(ANCHOR)?;
    let (plugin, file) = after.split_once('_').unwrap_or((after, ""));
    let (student, id) = before.rsplit_once('_').unwrap_or(("", before));
    if is_number(id) {
        return Some(MoodleName { student: student.trim(), id: Some(id), file });
    }
    let is_default_team = !before.trim().is_empty() && matches!(plugin, "file" | "onlinetext");
    is_default_team.then_some(MoodleName { student: before.trim(), id: None, file })
}

pub(super) fn claim(entry: &PathEntry, prefix_len: usize) -> Option<Claim> {
    let MoodleName { student, id, file } = parse(entry.top_name(prefix_len))?;
    let name = Some(student).filter(|name| !matches!(*name, "" | "Participant"));
    // Moodle splits a feedback file's name at `_` and takes the second part as the id, so the
    // student's name must not contain `_`.
    let address = |id: &str| format!("{}_{id}{ANCHOR}file_", student.replace('_', " ")).into();
    let delivery = Delivery {
        filed_under: name.map(Box::from),
        return_address: id.map(address),
        ..Delivery::default()
    };
    let details = LmsDetails { name: name.map(str::to_owned), delivery, ..LmsDetails::default() };
    let item = ClaimedItem::new(entry.clone(), original_name_len(entry, prefix_len, file));
    Some(Claim::new(id.unwrap_or(student).to_owned(), Origin::Moodle, item, Some(details)))
}
