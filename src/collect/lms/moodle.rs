//! `Name_participantId_assignsubmission_plugin`, as a folder or as the start of a file's name.

use super::{is_number, own_name};
use crate::collect::Origin;
use crate::collect::claim::{Claim, Details, Item};
use crate::collect::list::Entry;

pub(super) struct Name<'a> {
    student: &'a str,
    id: &'a str,
    file: &'a str,
}

/// Sites change what comes first, so the anchor is `_digits_assignsubmission_`.
pub(super) fn parse(name: &str) -> Option<Name<'_>> {
    const ANCHOR: &str = "_assignsubmission_";
    if !name.contains(ANCHOR) {
        return None;
    }
    let (before, after) = name.split_once(ANCHOR)?;
    let (student, id) = before.rsplit_once('_').unwrap_or(("", before));
    let file = after.split_once('_').map_or("", |(_plugin, file)| file);
    is_number(id).then_some(Name { student: student.trim(), id, file })
}

pub(super) fn claim(entry: &Entry, depth: usize) -> Option<Claim> {
    let Name { student, id, file } = parse(entry.top(depth))?;
    let is_blind = matches!(student, "" | "Participant");
    let details = Details { name: (!is_blind).then(|| student.to_owned()), ..Details::default() };
    let item = Item::new(entry.clone(), own_name(entry, depth, file));
    Some(Claim::new(id.to_owned(), Origin::Moodle, item, Some(details)))
}
