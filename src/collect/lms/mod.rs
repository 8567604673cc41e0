//! Downloads from a learning management system (LMS). Each system is recognised by how it names the
//! files.

mod blackboard;
mod blackboard_receipt;
mod brightspace;
mod canvas;
mod canvas_name;
mod gradescope;
mod gradescope_metadata;
mod moodle;

use encoding_rs::{UTF_8, WINDOWS_1252};

pub(super) use canvas_name::RosterIds;

use super::claim::Claim;
use super::entry::{PathEntry, extend_prefix};
use super::error::CollectError;
use super::submission::Origin;

/// A download from an LMS that was recognised.
#[derive(Clone, Copy)]
pub(super) struct Download {
    origin: Origin,
    /// How many bytes at the start of each path are folders that wrap the whole download.
    pub(super) prefix_len: usize,
}

/// Works out which LMS made a download, if any. It looks inside any number of wrapping folders,
/// since unpacking a zip often adds one.
pub(super) fn recognise(entries: &[PathEntry], roster: &RosterIds) -> Option<Download> {
    std::iter::successors(Some(0), |&prefix_len| extend_prefix(entries, prefix_len)).find_map(
        |prefix_len| Some(Download { origin: origin(entries, prefix_len, roster)?, prefix_len }),
    )
}

/// Whether an LMS gave this file its name, which makes it one student's even if it is a zip.
pub(super) fn has_lms_name(entry: &PathEntry) -> bool {
    origin(std::slice::from_ref(entry), 0, &RosterIds::new())
        .is_some_and(|origin| origin != Origin::Gradescope)
}

fn origin(entries: &[PathEntry], prefix_len: usize, roster: &RosterIds) -> Option<Origin> {
    let any = |is_named: fn(&str) -> bool| {
        entries.iter().any(|entry| is_named(entry.top_name(prefix_len)))
    };
    if any(|name| name == gradescope::METADATA) {
        Some(Origin::Gradescope)
    } else if any(|name| moodle::parse(name).is_some()) {
        Some(Origin::Moodle)
    } else if blackboard::attempt_word(entries, prefix_len).is_some() {
        Some(Origin::Blackboard)
    } else if any(|name| brightspace::parse(name).is_some()) {
        Some(Origin::Brightspace)
    } else {
        canvas::is_download(entries, prefix_len, roster).then_some(Origin::Canvas)
    }
}

impl Download {
    pub(super) fn claim(
        self,
        entries: Vec<PathEntry>,
        roster: &RosterIds,
        notes: &mut Vec<String>,
    ) -> Result<ClaimedEntries, CollectError> {
        let prefix_len = self.prefix_len;
        Ok(match self.origin {
            Origin::Canvas => canvas::claim(entries, prefix_len, roster),
            Origin::Moodle => claim_each(entries, |entry| moodle::claim(entry, prefix_len)),
            Origin::Blackboard => blackboard::claim(entries, prefix_len),
            Origin::Brightspace => brightspace::claim(entries, prefix_len, notes),
            Origin::Gradescope => gradescope::claim(entries, prefix_len)?,
            Origin::Plain => ClaimedEntries { claims: Vec::new(), unclaimed: entries },
        })
    }
}

/// A download's entries, split by whether their names say which student they belong to.
#[derive(Default)]
pub(super) struct ClaimedEntries {
    pub(super) claims: Vec<Claim>,
    /// The entries whose names do not follow the LMS's pattern.
    pub(super) unclaimed: Vec<PathEntry>,
}

fn claim_each(
    entries: Vec<PathEntry>,
    claim: impl Fn(&PathEntry) -> Option<Claim>,
) -> ClaimedEntries {
    let mut claimed = ClaimedEntries::default();
    for entry in entries {
        match claim(&entry) {
            Some(claim) => claimed.claims.push(claim),
            None => claimed.unclaimed.push(entry),
        }
    }
    claimed
}

/// The length of the name that the student gave a file. It is `None` if the LMS put its prefix on a
/// folder, and not on the file itself.
fn original_name_len(entry: &PathEntry, prefix_len: usize, original_name: &str) -> Option<usize> {
    (!entry.is_nested(prefix_len) && !original_name.is_empty()).then_some(original_name.len())
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Decodes a file that the LMS wrote itself: UTF-8, or Latin-1 from an old Blackboard.
fn decode_text(bytes: &[u8]) -> String {
    let encoding = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    encoding.decode(bytes).0.into_owned()
}
