//! `Name_participantId_assignsubmission_plugin`, as a folder or as the start of a file's name.

use super::sorted::{is_number, own_name};
use crate::collect::claim::{Claim, Details, Item};
use crate::collect::delivery::Delivery;
use crate::collect::entry::Entry;
use crate::collect::submission::Origin;

const ANCHOR: &str = "_assignsubmission_";

pub(super) struct Name<'a> {
    student: &'a str,
    /// None for the team of those who are in no group.
    id: Option<&'a str>,
    file: &'a str,
}

/// Sites change what comes first, so the anchor is `_digits_assignsubmission_`.
pub(super) fn parse(name: &str) -> Option<Name<'_>> {
    if !name.contains(ANCHOR) {
        return None;
    }
    let (before, after) = name.split_once(ANCHOR)?;
    let (plugin, file) = after.split_once('_').unwrap_or((after, ""));
    let (student, id) = before.rsplit_once('_').unwrap_or(("", before));
    if is_number(id) {
        return Some(Name { student: student.trim(), id: Some(id), file });
    }
    let is_default_team = !before.trim().is_empty() && matches!(plugin, "file" | "onlinetext");
    is_default_team.then_some(Name { student: before.trim(), id: None, file })
}

pub(super) fn claim(entry: &Entry, depth: usize) -> Option<Claim> {
    let Name { student, id, file } = parse(entry.top(depth))?;
    let name = Some(student).filter(|name| !matches!(*name, "" | "Participant"));
    // Moodle takes the second of the parts between `_` for the id.
    let address = |id: &str| format!("{}_{id}{ANCHOR}file_", student.replace('_', " ")).into();
    let delivery = Delivery {
        filed_under: name.map(Box::from),
        return_address: id.map(address),
        ..Delivery::default()
    };
    let details = Details { name: name.map(str::to_owned), delivery, ..Details::default() };
    let item = Item::new(entry.clone(), own_name(entry, depth, file));
    Some(Claim::new(id.unwrap_or(student).to_owned(), Origin::Moodle, item, Some(details)))
}
