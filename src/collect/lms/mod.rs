//! Downloads from a learning management system, which are known by the names in them.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod metadata;
mod moodle;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::claim::Claim;
use super::list::{Entry, unwrap_folder};
use super::{CollectError, Origin};

/// Which system made a download, and how many bytes of each path are wrapping folders.
#[derive(Clone, Copy)]
pub(super) struct Download {
    origin: Origin,
    pub(super) depth: usize,
}

#[derive(Default)]
pub(super) struct Sorted {
    pub(super) claims: Vec<Claim>,
    /// Entries that the system did not name.
    pub(super) strays: Vec<Entry>,
}

/// Looks through any number of wrapping folders, since unpacking often adds one.
pub(super) fn recognise(entries: &[Entry]) -> Option<Download> {
    std::iter::successors(Some(0), |&depth| unwrap_folder(entries, depth))
        .find_map(|depth| Some(Download { origin: origin(entries, depth)?, depth }))
}

/// Whether an LMS gave this file its name, which makes it one student's even if it is a zip.
pub(super) fn names_a_student(entry: &Entry) -> bool {
    origin(std::slice::from_ref(entry), 0).is_some_and(|origin| origin != Origin::Gradescope)
}

fn origin(entries: &[Entry], depth: usize) -> Option<Origin> {
    let any = |is_named: fn(&str) -> bool| entries.iter().any(|entry| is_named(entry.top(depth)));
    if any(|name| name == gradescope::METADATA) {
        Some(Origin::Gradescope)
    } else if any(|name| moodle::parse(name).is_some()) {
        Some(Origin::Moodle)
    } else if any(|name| blackboard::parse(name).is_some()) {
        Some(Origin::Blackboard)
    } else if any(|name| brightspace::parse(name).is_some()) {
        Some(Origin::Brightspace)
    } else {
        canvas::is_download(entries, depth).then_some(Origin::Canvas)
    }
}

impl Download {
    pub(super) fn claim(
        self,
        entries: Vec<Entry>,
        notes: &mut Vec<String>,
    ) -> Result<Sorted, CollectError> {
        let depth = self.depth;
        Ok(match self.origin {
            Origin::Canvas => canvas::claim(entries, depth),
            Origin::Moodle => sort(entries, |entry| moodle::claim(entry, depth)),
            Origin::Blackboard => blackboard::claim(entries, depth),
            Origin::Brightspace => brightspace::claim(entries, depth, notes),
            Origin::Gradescope => gradescope::claim(entries, depth)?,
            Origin::Plain => Sorted { claims: Vec::new(), strays: entries },
        })
    }
}

fn sort(entries: Vec<Entry>, claim: impl Fn(&Entry) -> Option<Claim>) -> Sorted {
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
fn own_name(entry: &Entry, depth: usize, own: &str) -> Option<usize> {
    (!entry.is_nested(depth) && !own.is_empty()).then_some(own.len())
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A file that the LMS wrote itself: UTF-8, or Latin-1 from an old Blackboard.
fn text(bytes: &[u8]) -> String {
    let encoding = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    encoding.decode(bytes).0.into_owned()
}
