//! Brightspace's names: `userId-assignmentId - [username ]Name - Oct 6, 2026 915 AM`. That is
//! either a folder, or is followed by ` - fileName`.

use super::{ClaimedEntries, claim_each, is_number, original_name_len};
use crate::collect::claim::{Claim, ClaimedItem, LmsDetails, Stamp};
use crate::collect::entry::PathEntry;
use crate::collect::submission::{Delivery, Origin};
use crate::collect::time::Time;

const SEPARATOR: &str = " - ";
/// The separator before the time. Some sites put no space between it and the name.
const BEFORE_TIME: &str = "- ";

pub(super) struct BrightspaceName<'a> {
    id: &'a str,
    /// The student's name, and any username or number before it.
    owner: &'a str,
    time: &'a str,
    /// Everything from the start to the end of the time.
    folder: &'a str,
    file: &'a str,
}

pub(super) fn parse(name: &str) -> Option<BrightspaceName<'_>> {
    if !name.contains(SEPARATOR) {
        return None;
    }
    let (ids, rest) = name.split_once(SEPARATOR)?;
    let (id, _) =
        ids.split_once('-').filter(|(id, assignment)| is_number(id) && is_number(assignment))?;
    rest.match_indices(BEFORE_TIME).find_map(|(dash, _)| {
        let after = &rest[dash + BEFORE_TIME.len()..];
        let (time, file) = after.split_once(SEPARATOR).unwrap_or((after, ""));
        let folder = &name[..name.len() - after.len() + time.len()];
        let name = BrightspaceName { id, owner: rest[..dash].trim(), time, folder, file };
        (!time.contains(BEFORE_TIME) && is_time(time)).then_some(name)
    })
}

pub(super) fn claim(
    mut entries: Vec<PathEntry>,
    prefix_len: usize,
    notes: &mut Vec<String>,
) -> ClaimedEntries {
    for index in entries.extract_if(.., |entry| entry.without_prefix(prefix_len) == "index.html") {
        notes.push(format!("skipped {}: it is Brightspace's list of the submissions", index.path));
    }
    claim_each(entries, |entry| {
        let BrightspaceName { id, owner, time, folder, file } = parse(entry.top_name(prefix_len))?;
        let details = LmsDetails {
            name: Some(without_username(owner).to_owned()),
            // If the time cannot be read, the attempts are read together instead of guessing their
            // order.
            stamp: Time::from_words(time).map(Stamp::Time),
            delivery: Delivery {
                filed_under: Some(owner.into()),
                return_address: Some(format!("{folder}/").into()),
                ..Delivery::default()
            },
            ..LmsDetails::default()
        };
        let item = ClaimedItem::new(entry.clone(), original_name_len(entry, prefix_len, file));
        Some(Claim::new(id.to_owned(), Origin::Brightspace, item, Some(details)))
    })
}

/// `clee1 Chris Lee` and `N0123456 - Chris Lee` are both `Chris Lee`.
fn without_username(owner: &str) -> &str {
    let name = owner.rsplit_once(SEPARATOR).map_or(owner, |(_, name)| name.trim());
    match name.split_once(' ') {
        Some((first, rest)) if first.contains(char::is_numeric) => rest,
        _ => name,
    }
}

fn is_time(text: &str) -> bool {
    let numbers = || text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    numbers().count() >= 3 && numbers().any(|number| number.len() == 4 && number.starts_with("20"))
}
