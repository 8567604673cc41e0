//! What an outdated decision, a credit or an extension does to one student.

use std::sync::Arc;

use crate::collect::Lateness;
use crate::decisions::{Decision, Override, Who};
use crate::expr::Mistake;
use crate::gradebook::student::{Note, Student};
use crate::mark::Verdict;
use crate::set::Set;

pub(super) fn reopen(student: &mut Student, question: usize, reason: String, set: &Set) {
    let answer = &mut student.answers[question];
    if answer.verdict() == Verdict::Correct {
        let text = format!("{}: {reason}", set.questions[question].id());
        student.notes.push(Note { text, is_private: true, is_doubt: false });
    } else {
        *answer = answer.reopened(reason);
    }
}

/// Says whether any answer has changed.
pub(super) fn credit(
    student: &mut Student,
    credits: &[&Arc<Override>],
    set: &Set,
    has_points: impl Fn(usize) -> bool,
) -> bool {
    let decided = |mistake: Mistake| {
        credits.iter().find_map(|entry| match &entry.decision {
            Decision::Credit(own, share) if *own == mistake => Some((share, entry.why())),
            _ => None,
        })
    };
    let mut has_changed = false;
    for (at, answer) in student.answers.iter_mut().enumerate().filter(|_| !credits.is_empty()) {
        let credited = answer.credited(&set.paper(student.variant)[at], decided);
        if let Some(credited) = credited.filter(|_| !has_points(at)) {
            (*answer, has_changed) = (credited, true);
        }
    }
    has_changed
}

pub(super) fn set_lateness(student: &mut Student, entry: &Override) {
    let Decision::Late(decided) = entry.decision else { return };
    // `late = true` takes nothing from a delay that is known.
    if decided != Lateness::Late(None) || student.delivery.lateness < decided {
        student.delivery.lateness = decided;
    }
    if entry.who != Who::Everyone {
        let state = if decided == Lateness::OnTime { "on time" } else { "late" };
        student.note(format!("the work counts as {state} by an override: {}", entry.why()));
    }
}
