//! The open cases, in the order in which they are quickest to decide.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::address::Address;
use crate::gradebook::Gradebook;
use crate::gradebook::overrides::{Case, Topic};
use crate::mark::Verdict;

/// The variants are in queue order. All cases about one question come together, so that the
/// instructor can keep its key in mind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CaseKind {
    /// Deciding who on the roster handed in a submission.
    Roster,
    Question(usize),
    /// Everything that the instructor must read from one submission, such as a photo.
    Sheet,
}

pub(super) struct QueuedCase {
    pub(super) kind: CaseKind,
    pub(super) case: Case,
}

/// Cases of the same kind with the same first student are merged into one, with all their reasons.
pub(super) fn queue(gradebook: &Gradebook) -> Vec<QueuedCase> {
    let mut cases: BTreeMap<(CaseKind, usize), Case> = BTreeMap::new();
    for case in gradebook.cases() {
        match cases.entry((case_kind(gradebook, &case), case.students[0])) {
            Entry::Vacant(slot) => drop(slot.insert(case)),
            Entry::Occupied(sheet) => {
                let known = &mut sheet.into_mut().reasons;
                let new: Vec<String> =
                    case.reasons.into_iter().filter(|reason| !known.contains(reason)).collect();
                known.extend(new);
            }
        }
    }
    cases.into_iter().map(|((kind, _), case)| QueuedCase { kind, case }).collect()
}

fn case_kind(gradebook: &Gradebook, case: &Case) -> CaseKind {
    let student = case.students[0];
    let is_in_pictures = || {
        let answers =
            (0..gradebook.set.questions.len()).map(|question| gradebook.as_read(student, question));
        !gradebook.students[student].unread.is_empty()
            && answers.filter(|answer| answer.verdict() == Verdict::Review).count() > 1
    };
    let has_text = |question: usize| {
        let answer = gradebook.as_read(student, question);
        answer.given().is_some() || !answer.candidates().is_empty()
    };
    match case.topic {
        Topic::Identity => CaseKind::Roster,
        _ if gradebook.is_held_whole(student) => CaseKind::Sheet,
        Topic::Question(question) if has_text(question) && !is_in_pictures() => {
            CaseKind::Question(question)
        }
        Topic::Question(_) | Topic::Work => CaseKind::Sheet,
    }
}

impl QueuedCase {
    pub(super) fn address(&self, gradebook: &Gradebook) -> Address {
        self.address_with(gradebook, self.case.students[0])
    }

    /// The address of this case when it shows the work of `student`, who is one of its students.
    pub(super) fn address_with(&self, gradebook: &Gradebook, student: usize) -> Address {
        let student = gradebook.students[student].id.clone();
        match self.kind {
            CaseKind::Roster => Address::Roster { student },
            CaseKind::Sheet => Address::Sheet { student },
            CaseKind::Question(index) => {
                Address::Question { student, question: gradebook.set.questions[index].id().into() }
            }
        }
    }
}
