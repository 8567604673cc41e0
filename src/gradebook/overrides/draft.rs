//! Makes a decision into overrides that say whom it is for and what it judged.

use super::cases::{Case, LONGEST_GIVEN, Topic};
use super::fingerprints::given;
use crate::decisions::Judged;
use crate::decisions::{Decision, Override, Subject, Who};
use crate::gradebook::Gradebook;
use crate::gradebook::grader::mark_typed;
use crate::mark::Verdict;

/// Whom a decision is for.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    Case(&'a Case),
    /// A position in the gradebook.
    Student(usize),
    /// Everyone, whatever they wrote.
    Class,
}

impl Gradebook<'_> {
    /// The overrides differ only in whom they are for.
    pub(crate) fn draft(&self, scope: Scope, decision: Decision, reason: &str) -> Vec<Override> {
        let named = |&at: &usize| Who::Named(self.students[at].id.clone());
        let (whom, first) = match scope {
            Scope::Class => (vec![Who::Everyone], None),
            Scope::Student(at) => (vec![named(&at)], Some(at)),
            Scope::Case(case) if self.is_about_the_text(case, &decision) => {
                (vec![Who::Everyone], case.students.first().copied())
            }
            Scope::Case(case) => {
                (case.students.iter().map(named).collect(), case.students.first().copied())
            }
        };
        let judged = self.judged(first, &decision);
        let entry = |who: Who| Override {
            who,
            decision: decision.clone(),
            judged: judged.clone(),
            reason: reason.trim().to_owned(),
        };
        whom.into_iter().map(entry).collect()
    }

    /// Whether anyone who writes the same will have the same case. That is so for `11 or 16`, and
    /// not for a `16` that is held because the working has `11`.
    fn is_about_the_text(&self, case: &Case, decision: &Decision) -> bool {
        let Some(at) = decision.question() else { return false };
        let text = self.as_read(case.students[0], at).given().unwrap_or_default();
        case.is_everyone
            && case.topic == Topic::Question(at)
            && self.set.variants.is_empty()
            && mark_typed(&self.set.questions[at], text).verdict == Verdict::Review
    }

    /// No more than it takes: a resubmission that mends A1 leaves a decision about B1 in force.
    fn judged(&self, at: Option<usize>, decision: &Decision) -> Judged {
        if matches!(decision.subject(), Subject::Identity | Subject::Lateness) {
            return Judged::default();
        }
        let (fingerprints, question) = (&self.fingerprints, decision.question());
        let variant = at.and_then(|at| self.students[at].variant);
        let asked = Some(fingerprints.asked(self.set, variant, question));
        let Some(at) = at else { return Judged { asked, ..Judged::default() } };
        let student = &self.students[at];
        let given = question.map(|question| given(self.as_read(at, question)).into_owned());
        let given = given.filter(|text| text.len() <= LONGEST_GIVEN);
        let has_trace = question.is_some_and(|own| self.set.questions[own].prompt.asks_trace);
        let files = match &given {
            _ if has_trace => fingerprints.all_files(student),
            Some(text) if !text.is_empty() || !student.unread.is_empty() => {
                fingerprints.unread_files(student)
            }
            _ => fingerprints.all_files(student),
        };
        Judged { given, asked, files: Some(files) }
    }
}
