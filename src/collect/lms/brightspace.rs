//! `userId-assignmentId - [username ]Name - Oct 6, 2026 915 AM`, as a folder or before ` - fileName`.

use super::sorted::{Sorted, is_number, own_name, sort};
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::delivery::Delivery;
use crate::collect::entry::Entry;
use crate::collect::submission::Origin;
use crate::collect::time::Time;

const GAP: &str = " - ";
/// Some sites leave out the space between the name and this.
const BEFORE_TIME: &str = "- ";

pub(super) struct Name<'a> {
    id: &'a str,
    /// The student's name, and any username or number before it.
    owner: &'a str,
    time: &'a str,
    /// All up to the end of the time.
    folder: &'a str,
    file: &'a str,
}

pub(super) fn parse(name: &str) -> Option<Name<'_>> {
    if !name.contains(GAP) {
        return None;
    }
    let (ids, rest) = name.split_once(GAP)?;
    let (id, _) = ids.split_once('-').filter(|(id, task)| is_number(id) && is_number(task))?;
    rest.match_indices(BEFORE_TIME).find_map(|(at, _)| {
        let after = &rest[at + BEFORE_TIME.len()..];
        let (time, file) = after.split_once(GAP).unwrap_or((after, ""));
        let folder = &name[..name.len() - after.len() + time.len()];
        let name = Name { id, owner: rest[..at].trim(), time, folder, file };
        (!time.contains(BEFORE_TIME) && is_time(time)).then_some(name)
    })
}

pub(super) fn claim(mut entries: Vec<Entry>, depth: usize, notes: &mut Vec<String>) -> Sorted {
    for index in entries.extract_if(.., |entry| entry.below(depth) == "index.html") {
        notes.push(format!("skipped {}: it is Brightspace's list of the submissions", index.path));
    }
    sort(entries, |entry| {
        let Name { id, owner, time, folder, file } = parse(entry.top(depth))?;
        let details = Details {
            name: Some(without_username(owner).to_owned()),
            // Attempts whose times cannot be read are read together, not put in a guessed order.
            stamp: Time::from_words(time).map(Stamp::Time),
            delivery: Delivery {
                filed_under: Some(owner.into()),
                return_address: Some(format!("{folder}/").into()),
                ..Delivery::default()
            },
            ..Details::default()
        };
        let item = Item::new(entry.clone(), own_name(entry, depth, file));
        Some(Claim::new(id.to_owned(), Origin::Brightspace, item, Some(details)))
    })
}

/// `clee1 Chris Lee` and `N0123456 - Chris Lee` are both `Chris Lee`.
fn without_username(owner: &str) -> &str {
    let name = owner.rsplit_once(GAP).map_or(owner, |(_, name)| name.trim());
    match name.split_once(' ') {
        Some((first, rest)) if first.contains(char::is_numeric) => rest,
        _ => name,
    }
}

fn is_time(part: &str) -> bool {
    let numbers = || part.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    numbers().count() >= 3 && numbers().any(|number| number.len() == 4 && number.starts_with("20"))
}
