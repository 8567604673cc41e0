//! Turns a decision into overrides that say who it is for and which work it judged.

use super::cases::{Case, MAX_GIVEN_LEN, Topic};
use super::fingerprints::given;
use crate::decisions::Judged;
use crate::decisions::{Decision, Override, Subject, Who};
use crate::gradebook::Gradebook;
use crate::gradebook::grader::mark_typed;
use crate::mark::Verdict;

/// Who a decision is for.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    Case(&'a Case),
    /// An index into the gradebook's students.
    Student(usize),
    /// Everyone, whatever they wrote.
    Class,
}

impl Gradebook<'_> {
    /// The overrides that record a decision. They differ only in who they are for.
    pub(crate) fn draft(&self, scope: Scope, decision: Decision, reason: &str) -> Vec<Override> {
        let named = |&student_index: &usize| Who::Named(self.students[student_index].id.clone());
        let (targets, first) = match scope {
            Scope::Class => (vec![Who::Everyone], None),
            Scope::Student(student_index) => (vec![named(&student_index)], Some(student_index)),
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
        targets.into_iter().map(entry).collect()
    }

    /// Whether anyone who writes the same text would have the same case. That is true for
    /// `11 or 16`, but not for a `16` that is held because the working has `11`.
    fn is_about_the_text(&self, case: &Case, decision: &Decision) -> bool {
        let Some(question) = decision.question() else { return false };
        let text = self.as_read(case.students[0], question).given().unwrap_or_default();
        case.is_everyone
            && case.topic == Topic::Question(question)
            && self.set.variants.is_empty()
            && mark_typed(&self.set.questions[question], text).verdict == Verdict::Review
    }

    /// Records only the work that the decision depends on. So a resubmission that fixes A1 leaves a
    /// decision about B1 in force.
    fn judged(&self, student_index: Option<usize>, decision: &Decision) -> Judged {
        if matches!(decision.subject(), Subject::Identity | Subject::Lateness) {
            return Judged::default();
        }
        let (fingerprints, question) = (&self.fingerprints, decision.question());
        let variant = student_index.and_then(|student_index| self.students[student_index].variant);
        let asked = Some(fingerprints.asked(self.set, variant, question));
        let Some(student_index) = student_index else {
            return Judged { asked, ..Judged::default() };
        };
        let student = &self.students[student_index];
        let given =
            question.map(|question| given(self.as_read(student_index, question)).into_owned());
        let given = given.filter(|text| text.len() <= MAX_GIVEN_LEN);
        let has_trace =
            question.is_some_and(|question| self.set.questions[question].prompt.asks_trace);
        let files = match &given {
            Some(text) if !has_trace && (!text.is_empty() || !student.unread.is_empty()) => {
                fingerprints.unread_files(student)
            }
            _ => fingerprints.all_files(student),
        };
        Judged { given, asked, files: Some(files) }
    }
}
