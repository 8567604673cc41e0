//! Which system made a download.

use super::canvas_name::RosterIds;
use super::sorted::{Sorted, sort};
use super::{blackboard, brightspace, canvas, gradescope, moodle};
use crate::collect::entry::{Entry, unwrap_folder};
use crate::collect::error::CollectError;
use crate::collect::submission::Origin;

/// Which system made a download, and how many bytes of each path are wrapping folders.
#[derive(Clone, Copy)]
pub(in crate::collect) struct Download {
    origin: Origin,
    pub(in crate::collect) depth: usize,
}

/// Looks through any number of wrapping folders, since unpacking often adds one.
pub(in crate::collect) fn recognise(entries: &[Entry], roster: &RosterIds) -> Option<Download> {
    std::iter::successors(Some(0), |&depth| unwrap_folder(entries, depth))
        .find_map(|depth| Some(Download { origin: origin(entries, depth, roster)?, depth }))
}

/// Whether an LMS gave this file its name, which makes it one student's even if it is a zip.
pub(in crate::collect) fn names_a_student(entry: &Entry) -> bool {
    origin(std::slice::from_ref(entry), 0, &RosterIds::new())
        .is_some_and(|origin| origin != Origin::Gradescope)
}

fn origin(entries: &[Entry], depth: usize, roster: &RosterIds) -> Option<Origin> {
    let any = |is_named: fn(&str) -> bool| entries.iter().any(|entry| is_named(entry.top(depth)));
    if any(|name| name == gradescope::METADATA) {
        Some(Origin::Gradescope)
    } else if any(|name| moodle::parse(name).is_some()) {
        Some(Origin::Moodle)
    } else if blackboard::attempt_word(entries, depth).is_some() {
        Some(Origin::Blackboard)
    } else if any(|name| brightspace::parse(name).is_some()) {
        Some(Origin::Brightspace)
    } else {
        canvas::is_download(entries, depth, roster).then_some(Origin::Canvas)
    }
}

impl Download {
    pub(in crate::collect) fn claim(
        self,
        entries: Vec<Entry>,
        roster: &RosterIds,
        notes: &mut Vec<String>,
    ) -> Result<Sorted, CollectError> {
        let depth = self.depth;
        Ok(match self.origin {
            Origin::Canvas => canvas::claim(entries, depth, roster),
            Origin::Moodle => sort(entries, |entry| moodle::claim(entry, depth)),
            Origin::Blackboard => blackboard::claim(entries, depth),
            Origin::Brightspace => brightspace::claim(entries, depth, notes),
            Origin::Gradescope => gradescope::claim(entries, depth)?,
            Origin::Plain => Sorted { claims: Vec::new(), strays: entries },
        })
    }
}
