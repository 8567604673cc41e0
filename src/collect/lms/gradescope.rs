//! `submission_88001/hw3.txt`, with a file beside the folders that says whose each is.

use std::collections::HashSet;

use super::metadata::{self, Record};
use super::sorted::{self, Sorted};
use crate::collect::claim::{Claim, Details, Item, Stamp};
use crate::collect::delivery::Delivery;
use crate::collect::entry::Entry;
use crate::collect::error::CollectError;
use crate::collect::submission::Origin;
use crate::collect::time::Time;

pub(super) const METADATA: &str = "submission_metadata.yml";

pub(super) fn claim(mut entries: Vec<Entry>, depth: usize) -> Result<Sorted, CollectError> {
    let mut text = String::new();
    for entry in entries.extract_if(.., |entry| entry.below(depth) == METADATA) {
        let location = entry.path.to_string();
        let bytes = entry.read().map_err(|cause| CollectError::Metadata { location, cause })?;
        text = sorted::text(&bytes);
    }
    let records = metadata::parse(&text);
    let mut sorted = Sorted::default();
    let mut found = HashSet::new();
    for entry in entries {
        match records.get_key_value(entry.top(depth)) {
            Some((key, record)) if !record.submitters.is_empty() => {
                found.insert(key);
                sorted.claims.extend(share(key, record, Item::new(entry, None)));
            }
            _ => sorted.strays.push(entry),
        }
    }
    for (key, record) in records.iter().filter(|(key, _)| !found.contains(key)) {
        let doubt = format!("{key}: it is listed but is not in the export; export it again");
        sorted.claims.extend(share(key, record, Item::Doubt(doubt)));
    }
    Ok(sorted)
}

/// Each member of a group is credited with the group's work.
fn share(key: &str, record: &Record, item: Item) -> impl Iterator<Item = Claim> {
    let size = record.submitters.len();
    record.submitters.iter().map(move |who| {
        let id = [&who.sid, &who.email, &who.name].into_iter().find_map(Option::as_deref);
        let details = Details {
            name: who.name.clone(),
            email: who.email.clone(),
            stamp: record.created_at.as_deref().and_then(Time::from_digits).map(Stamp::Time),
            delivery: Delivery { team: (size > 1).then(|| key.into()), ..Delivery::default() },
            note: (size > 1).then(|| format!("{key} was handed in by a group of {size}")),
            ..Details::default()
        };
        Claim::new(id.unwrap_or(key).to_owned(), Origin::Gradescope, item.clone(), Some(details))
    })
}
