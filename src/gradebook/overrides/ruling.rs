//! Which entry decides each subject for a student, and whether it still holds.

use super::fingerprints::{Fingerprints, given};
use super::index::Index;
use crate::decisions::Judged;
use crate::decisions::Overrides;
use crate::decisions::{Override, Subject, Who};
use crate::gradebook::student::Student;
use crate::set::Set;

/// What the entries have to say on one subject. Each is given by its position.
pub(super) enum Ruling {
    Holds(usize),
    /// With what has changed since it was made.
    Outdated(usize, String),
}

pub(super) struct Rulings<'a> {
    pub(super) overrides: &'a Overrides,
    pub(super) index: Index<'a>,
    pub(super) set: &'a Set,
    pub(super) fingerprints: &'a Fingerprints,
}

impl Rulings<'_> {
    /// For the student at that position.
    pub(super) fn of(&self, at: usize, student: &Student) -> Vec<(Subject, Ruling)> {
        let ruling = |subject: Subject| Some((subject, self.ruling(at, student, subject)?));
        self.index.subjects(at, student).into_iter().filter_map(ruling).collect()
    }

    /// The first entry that holds, or else the first that would have.
    fn ruling(&self, at: usize, student: &Student, subject: Subject) -> Option<Ruling> {
        let mut outdated = None;
        for position in self.index.about(at, student, subject) {
            let Override { who, decision, judged, .. } = &*self.overrides.entries()[position].entry;
            let question = decision.question();
            let change = match self.change_of_work(judged, student, question) {
                // An entry for everyone is simply not for those with other work.
                Some(_) if *who == Who::Everyone => continue,
                Some(change) => change,
                None if self.is_asked(judged, who, student, question) => {
                    return Some(Ruling::Holds(position));
                }
                None if question.is_some() => "the question has changed".to_owned(),
                None => "the questions have changed".to_owned(),
            };
            outdated.get_or_insert(Ruling::Outdated(position, change));
        }
        outdated
    }

    fn change_of_work(
        &self,
        judged: &Judged,
        student: &Student,
        question: Option<usize>,
    ) -> Option<String> {
        let form =
            |at: usize, text: &str| self.fingerprints.answer(self.set, student.variant, at, text);
        if let Some((old, at)) = judged.given.as_deref().zip(question)
            && let new = given(&student.answers[at])
            && old != new
            && form(at, old) != form(at, &new)
        {
            let old = if old.is_empty() { "none".to_owned() } else { format!("`{old}`") };
            return Some(format!("the answer has changed from {old}"));
        }
        let files = judged.files?;
        let is_same = files == self.fingerprints.unread_files(student)
            || files == self.fingerprints.all_files(student);
        (!is_same).then(|| "the files have changed".to_owned())
    }

    /// For everyone, the set's own questions stand for all their variants.
    fn is_asked(
        &self,
        judged: &Judged,
        who: &Who,
        student: &Student,
        question: Option<usize>,
    ) -> bool {
        let variant = student.variant.filter(|_| *who != Who::Everyone);
        let scopes = [(variant, question), (variant, None), (student.variant, question)];
        judged.asked.is_none_or(|asked| {
            let is_it =
                |(variant, question)| self.fingerprints.asked(self.set, variant, question) == asked;
            scopes.into_iter().any(is_it)
        })
    }
}
