//! A decision in a few words, for the line that confirms it and for the list of all.

use crate::decisions::{Decision, Override, Who};
use crate::gradebook::Gradebook;
use crate::gradebook::overrides::Scope;
use crate::set::Set;
use crate::text::and_more;
use crate::text::count;

/// `B1, 0.5 points`.
pub(super) fn describe(decision: &Decision, set: &Set) -> String {
    match decision.question() {
        Some(at) => format!("{}, {decision}", set.questions[at].id()),
        None => decision.to_string(),
    }
}

/// Whom the entries of one table are for: `Everyone`, `esi`, `ada and 3 more`.
pub(super) fn names(first: &Override, entries: usize) -> String {
    match (&first.who, &first.judged.given) {
        (Who::Everyone, Some(given)) => format!("Everyone who wrote `{given}`"),
        (Who::Everyone, None) => "Everyone".to_owned(),
        (Who::Named(name), _) => and_more(name, entries - 1),
    }
}

/// `Ada Fernwick (ada)`, `4 students`.
pub(super) fn whom(gradebook: &Gradebook, scope: Scope) -> String {
    match scope {
        Scope::Class => "Everyone".to_owned(),
        Scope::Student(at) => gradebook.students[at].label(),
        Scope::Case(case) => match case.students[..] {
            [at] => gradebook.students[at].label(),
            _ => count(case.students.len(), "student"),
        },
    }
}
