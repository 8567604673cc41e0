//! Which override decides each subject for a student, and whether it is still up to date.

use super::fingerprints::{Fingerprints, given};
use super::index::OverrideIndex;
use crate::decisions::Judged;
use crate::decisions::Overrides;
use crate::decisions::{Override, Subject, Who};
use crate::gradebook::student::Student;
use crate::set::Set;

/// The override that decides one subject. The `usize` is its index among all the overrides.
pub(super) enum Ruling {
    /// The override applies.
    Holds(usize),
    /// The override no longer applies. The text says what has changed since it was made.
    Outdated(usize, String),
}

pub(super) struct Rulings<'a> {
    pub(super) overrides: &'a Overrides,
    pub(super) index: OverrideIndex<'a>,
    pub(super) set: &'a Set,
    pub(super) fingerprints: &'a Fingerprints,
}

impl Rulings<'_> {
    /// The ruling on each subject that some override decides for this student.
    pub(super) fn of(&self, student_index: usize, student: &Student) -> Vec<(Subject, Ruling)> {
        let ruling =
            |subject: Subject| Some((subject, self.ruling(student_index, student, subject)?));
        self.index.subjects(student_index, student).into_iter().filter_map(ruling).collect()
    }

    /// The first override that applies, or else the first that is outdated.
    fn ruling(&self, student_index: usize, student: &Student, subject: Subject) -> Option<Ruling> {
        let mut outdated = None;
        for entry_index in self.index.about(student_index, student, subject) {
            let Override { who, decision, judged, .. } =
                &*self.overrides.entries()[entry_index].entry;
            let question = decision.question();
            let change = match self.change_of_work(judged, student, question) {
                // An override for everyone is not outdated by different work. It just does not
                // apply.
                Some(_) if *who == Who::Everyone => continue,
                Some(change) => change,
                None if self.has_same_questions(judged, who, student, question) => {
                    return Some(Ruling::Holds(entry_index));
                }
                None if question.is_some() => "the question has changed".to_owned(),
                None => "the questions have changed".to_owned(),
            };
            outdated.get_or_insert(Ruling::Outdated(entry_index, change));
        }
        outdated
    }

    fn change_of_work(
        &self,
        judged: &Judged,
        student: &Student,
        question: Option<usize>,
    ) -> Option<String> {
        let form = |index: usize, text: &str| {
            self.fingerprints.answer(self.set, student.variant, index, text)
        };
        if let Some((old, index)) = judged.given.as_deref().zip(question)
            && let new = given(&student.answers[index])
            && old != new
            && form(index, old) != form(index, &new)
        {
            let old = if old.is_empty() { "none".to_owned() } else { format!("`{old}`") };
            return Some(format!("the answer has changed from {old}"));
        }
        let files = judged.files?;
        let is_same = files == self.fingerprints.unread_files(student)
            || files == self.fingerprints.all_files(student);
        (!is_same).then(|| "the files have changed".to_owned())
    }

    /// Whether the questions are still the ones that were judged. In an override for everyone, the
    /// fingerprint of the set's own questions covers all their variants too.
    fn has_same_questions(
        &self,
        judged: &Judged,
        who: &Who,
        student: &Student,
        question: Option<usize>,
    ) -> bool {
        let variant = student.variant.filter(|_| *who != Who::Everyone);
        let scopes = [(variant, question), (variant, None), (student.variant, question)];
        judged.asked.is_none_or(|asked| {
            let is_match =
                |(variant, question)| self.fingerprints.asked(self.set, variant, question) == asked;
            scopes.into_iter().any(is_match)
        })
    }
}
