//! The open cases, in the order in which they are quickest to decide.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::address::Address;
use crate::gradebook::Gradebook;
use crate::gradebook::overrides::{Case, Topic};
use crate::mark::Verdict;

/// In the queue's order. One question's cases stand together, so that its key stays in mind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// Who on the roster handed it in.
    Roster,
    Question(usize),
    /// All that must be read off one submission, such as a photo.
    Sheet,
}

pub(super) struct Item {
    pub(super) kind: Kind,
    pub(super) case: Case,
}

pub(super) fn queue(gradebook: &Gradebook) -> Vec<Item> {
    let mut cases: BTreeMap<(Kind, usize), Case> = BTreeMap::new();
    for case in gradebook.cases() {
        match cases.entry((kind(gradebook, &case), case.students[0])) {
            Entry::Vacant(place) => drop(place.insert(case)),
            Entry::Occupied(sheet) => {
                let known = &mut sheet.into_mut().reasons;
                let new: Vec<String> =
                    case.reasons.into_iter().filter(|own| !known.contains(own)).collect();
                known.extend(new);
            }
        }
    }
    cases.into_iter().map(|((kind, _), case)| Item { kind, case }).collect()
}

fn kind(gradebook: &Gradebook, case: &Case) -> Kind {
    let student = case.students[0];
    let is_in_pictures = || {
        let answers = (0..gradebook.set.questions.len()).map(|at| gradebook.as_read(student, at));
        !gradebook.students[student].unread.is_empty()
            && answers.filter(|answer| answer.verdict() == Verdict::Review).count() > 1
    };
    let has_text = |at: usize| {
        let answer = gradebook.as_read(student, at);
        answer.given().is_some() || !answer.candidates().is_empty()
    };
    match case.topic {
        Topic::Identity => Kind::Roster,
        _ if gradebook.is_held_whole(student) => Kind::Sheet,
        Topic::Question(at) if has_text(at) && !is_in_pictures() => Kind::Question(at),
        Topic::Question(_) | Topic::Work => Kind::Sheet,
    }
}

impl Item {
    pub(super) fn address(&self, gradebook: &Gradebook) -> Address {
        self.address_with(gradebook, self.case.students[0])
    }

    /// The case, with the work of that one of its students.
    pub(super) fn address_with(&self, gradebook: &Gradebook, student: usize) -> Address {
        let student = gradebook.students[student].id.clone();
        match self.kind {
            Kind::Roster => Address::Roster { student },
            Kind::Sheet => Address::Sheet { student },
            Kind::Question(at) => {
                Address::Question { student, question: gradebook.set.questions[at].id().into() }
            }
        }
    }
}
