//! The class: runs the pipeline for every student, and applies the roster, overrides and policy.

pub(crate) mod analysis;
mod answer;
mod attempt_text;
pub(crate) mod enrol;
mod explain;
mod grader;
pub(crate) mod overrides;
mod policy;
mod run;
mod statistics;
mod student;
mod variants;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use answer::Answer;
pub use run::GradeError;
pub use student::{Status, Student};

pub(crate) use explain::{Explanation, explain};
pub(crate) use grader::mark_typed;
pub(crate) use policy::days_begun;
pub(crate) use run::{CheckedWork, Class, Submitter, Work, check};
pub(crate) use statistics::Statistics;
pub(crate) use student::Concern;
pub(crate) use variants::find_variant;

use crate::decisions::Overrides;
use crate::expr::{Mistake, Number};
use crate::set::{Question, Set};
use overrides::{Applied, Fingerprints};

/// A graded class.
#[derive(Clone, Debug)]
pub struct Gradebook<'a> {
    pub(crate) set: &'a Set,
    pub(crate) students: Vec<Student>,
    pub(crate) notes: Vec<String>,
    applied: Applied,
    /// Shared among copies, so that no file is read twice for its fingerprint.
    fingerprints: Arc<Fingerprints>,
}

/// Grades all submissions at these paths, each a folder, a zip or an LMS download.
///
/// A file that cannot be read is not an error: its student gets the status [`Status::Review`].
///
/// Files are parsed in this process. The limits on size and nesting apply, and if a parser panics,
/// only that student goes to review. There is no protection against a document that makes a parser
/// loop for ever, overflow the stack or use up all memory. For files that you do not trust, run the
/// `yardstick` command, which parses each in a worker process with limits on time and memory.
pub fn grade<'a>(
    set: &'a Set,
    submissions: &[impl AsRef<Path>],
) -> Result<Gradebook<'a>, GradeError> {
    let paths: Vec<PathBuf> = submissions.iter().map(|path| path.as_ref().to_owned()).collect();
    Class::collect(set, &paths, &[], None)?.grade(&|| ()).settle(None, &Overrides::default())
}

impl<'a> Gradebook<'a> {
    fn new(set: &'a Set, students: Vec<Student>, notes: Vec<String>) -> Self {
        Self { set, students, notes, applied: Applied::default(), fingerprints: Arc::default() }
    }

    /// Everyone, sorted by id.
    pub fn students(&self) -> &[Student] {
        &self.students
    }

    /// Notes that are not about any one student, such as a file that was skipped.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The submissions that could not be matched with a person on the roster.
    pub(crate) fn unmatched(&self) -> impl Iterator<Item = &Student> {
        self.students.iter().filter(|student| student.is_unmatched)
    }

    /// How many answers lose points for the mistake `regrouped` only because the set does not say
    /// what credit it earns.
    pub(crate) fn uncredited_regroupings(&self) -> usize {
        let is_uncredited = |(question, answer): &(&Question, &Answer)| {
            answer.mistake() == Some(Mistake::Regrouped)
                && answer.decision().is_none()
                && question
                    .conventions
                    .credits
                    .iter()
                    .all(|(mistake, _)| *mistake != Mistake::Regrouped)
        };
        self.students.iter().flat_map(|student| self.answers(student)).filter(is_uncredited).count()
    }

    /// Each override of a student: the question's id or `total`, the points and the reason.
    pub(crate) fn decisions<'s>(
        &'s self,
        student: &'s Student,
    ) -> impl Iterator<Item = (&'s str, &'s Number, &'s str)> {
        let per_question = self.answers(student).filter_map(|(question, answer)| {
            Some((question.id(), answer.points(), answer.decision()?))
        });
        per_question
            .chain(student.decision.as_deref().map(|reason| ("total", &student.score, reason)))
    }

    /// The questions that a student was given, each with the student's answer.
    pub(crate) fn answers<'s>(
        &self,
        student: &'s Student,
    ) -> impl Iterator<Item = (&'a Question, &'s Answer)> + Clone + use<'a, 's> {
        self.set.paper(student.variant).iter().zip(&student.answers)
    }
}
