//! The class: runs the pipeline for every student, and applies the roster and overrides.

pub(crate) mod analysis;
mod answer;
mod audit;
mod enrol;
mod grader;
mod intake;
pub(crate) mod overrides;
pub(crate) mod roster;
mod run;
mod statistics;
mod student;
mod traced;
mod variants;

use std::path::{Path, PathBuf};

pub use answer::Answer;
pub use run::GradeError;
pub use student::{Status, Student};

pub(crate) use grader::mark_typed;
pub(crate) use run::{Class, Whose, Work, check};
pub(crate) use statistics::Statistics;
pub(crate) use student::Concern;
pub(crate) use variants::find_variant;

use crate::expr::Number;
use crate::set::{Question, Set};

/// A graded class.
#[derive(Debug)]
pub struct Gradebook<'a> {
    pub(crate) set: &'a Set,
    pub(crate) students: Vec<Student>,
    pub(crate) notes: Vec<String>,
}

/// Grades all submissions at these paths, each a folder, a zip or an LMS download.
///
/// A file that cannot be read is no error: its student has the status [`Status::Review`].
pub fn grade<'a>(
    set: &'a Set,
    submissions: &[impl AsRef<Path>],
) -> Result<Gradebook<'a>, GradeError> {
    let paths: Vec<PathBuf> = submissions.iter().map(|path| path.as_ref().to_owned()).collect();
    Class::collect(set, &paths, &[], None, Default::default())?.grade(&|| ())
}

impl<'a> Gradebook<'a> {
    /// Everyone, sorted by id.
    pub fn students(&self) -> &[Student] {
        &self.students
    }

    /// What concerns no one student, such as a file that was skipped.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The submissions that belong to no one person on the roster.
    pub(crate) fn unmatched(&self) -> impl Iterator<Item = &Student> {
        self.students.iter().filter(|student| student.is_unmatched)
    }

    /// Each override of a student: the question's id or `total`, the points and the reason.
    pub(crate) fn decisions<'s>(
        &'s self,
        student: &'s Student,
    ) -> impl Iterator<Item = (&'s str, &'s Number, &'s str)> {
        let single = self.answers(student).filter_map(|(question, answer)| {
            Some((question.id(), answer.points(), answer.decision()?))
        });
        single.chain(student.decision.as_deref().map(|reason| ("total", &student.score, reason)))
    }

    /// The questions that a student was given, each with the student's answer.
    pub(crate) fn answers<'s>(
        &self,
        student: &'s Student,
    ) -> impl Iterator<Item = (&'a Question, &'s Answer)> + Clone + use<'a, 's> {
        self.set.paper(student.variant).iter().zip(&student.answers)
    }
}
