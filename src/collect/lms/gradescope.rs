//! Gradescope's export: paths such as `submission_88001/hw3.txt`, and a metadata file that says who
//! handed in each folder.

use std::collections::HashSet;

use super::gradescope_metadata::{self, Record};
use super::{ClaimedEntries, decode_text};
use crate::collect::claim::{Claim, ClaimedItem, LmsDetails, Stamp};
use crate::collect::entry::PathEntry;
use crate::collect::error::CollectError;
use crate::collect::submission::{Delivery, Origin};
use crate::collect::time::Time;

pub(super) const METADATA: &str = "submission_metadata.yml";

pub(super) fn claim(
    mut entries: Vec<PathEntry>,
    prefix_len: usize,
) -> Result<ClaimedEntries, CollectError> {
    let mut yaml = String::new();
    for entry in entries.extract_if(.., |entry| entry.without_prefix(prefix_len) == METADATA) {
        let location = entry.path.to_string();
        let bytes = entry.read().map_err(|cause| CollectError::Metadata { location, cause })?;
        yaml = decode_text(&bytes);
    }
    let records = gradescope_metadata::parse(&yaml);
    let mut claimed = ClaimedEntries::default();
    let mut found = HashSet::new();
    for entry in entries {
        match records.get_key_value(entry.top_name(prefix_len)) {
            Some((key, record)) if !record.submitters.is_empty() => {
                found.insert(key);
                claimed.claims.extend(claim_for_each_member(
                    key,
                    record,
                    ClaimedItem::new(entry, None),
                ));
            }
            _ => claimed.unclaimed.push(entry),
        }
    }
    for (key, record) in records.iter().filter(|(key, _)| !found.contains(key)) {
        let doubt = format!("{key}: it is listed but is not in the export; export it again");
        claimed.claims.extend(claim_for_each_member(key, record, ClaimedItem::Doubt(doubt)));
    }
    Ok(claimed)
}

/// Each member of a group is credited with the group's work.
fn claim_for_each_member(
    key: &str,
    record: &Record,
    item: ClaimedItem,
) -> impl Iterator<Item = Claim> {
    let size = record.submitters.len();
    record.submitters.iter().map(move |submitter| {
        let id = [&submitter.sid, &submitter.email, &submitter.name]
            .into_iter()
            .find_map(Option::as_deref);
        let details = LmsDetails {
            name: submitter.name.clone(),
            email: submitter.email.clone(),
            stamp: record.created_at.as_deref().and_then(Time::from_digits).map(Stamp::Time),
            delivery: Delivery { team: (size > 1).then(|| key.into()), ..Delivery::default() },
            note: (size > 1).then(|| format!("{key} was handed in by a group of {size}")),
            ..LmsDetails::default()
        };
        Claim::new(id.unwrap_or(key).to_owned(), Origin::Gradescope, item.clone(), Some(details))
    })
}
