//! Sorts a download's entries by their names, and what every system needs for that.

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::collect::claim::Claim;
use crate::collect::entry::Entry;

#[derive(Default)]
pub(in crate::collect) struct Sorted {
    pub(in crate::collect) claims: Vec<Claim>,
    /// Entries that the system did not name.
    pub(in crate::collect) strays: Vec<Entry>,
}

pub(super) fn sort(entries: Vec<Entry>, claim: impl Fn(&Entry) -> Option<Claim>) -> Sorted {
    let mut sorted = Sorted::default();
    for entry in entries {
        match claim(&entry) {
            Some(claim) => sorted.claims.push(claim),
            None => sorted.strays.push(entry),
        }
    }
    sorted
}

/// The length of the student's own name for a file, where the LMS put its prefix on that file.
pub(super) fn own_name(entry: &Entry, depth: usize, own: &str) -> Option<usize> {
    (!entry.is_nested(depth) && !own.is_empty()).then_some(own.len())
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A file that the LMS wrote itself: UTF-8, or Latin-1 from an old Blackboard.
pub(super) fn text(bytes: &[u8]) -> String {
    let encoding = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    encoding.decode(bytes).0.into_owned()
}
