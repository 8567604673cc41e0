//! The pipeline, from paths to a gradebook. The result is the same on any number of threads.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use thiserror::Error;

use super::attempt_text::AttemptText;
use super::grader::{Grader, MarkScheme};
use super::student::{Note, Student};
use super::variants::Variants;
use super::{Gradebook, enrol, policy};
use crate::collect::{
    CollectError, Collection, Lateness, Origin, Submission, collect_class, collect_one,
};
use crate::decisions::Overrides;
use crate::extract::Document;
use crate::roster::Roster;
use crate::set::source::Refusal;
use crate::set::{Set, SetError};

/// A class that is collected, and ready to be graded.
pub(crate) struct Class<'a, 'r> {
    set: &'a Set,
    collection: Collection,
    roster: Option<&'r Roster>,
}

impl<'a, 'r> Class<'a, 'r> {
    /// `skip` lists the instructor's own files, which may be among the submissions.
    pub(crate) fn collect(
        set: &'a Set,
        paths: &[PathBuf],
        skip: &[PathBuf],
        roster: Option<&'r Roster>,
    ) -> Result<Self, GradeError> {
        let skip: Vec<PathBuf> = skip.iter().chain(&set.path).cloned().collect();
        let ids = roster.map(Roster::ids).unwrap_or_default();
        let collection = collect_class(paths, &skip, &ids).map_err(GradeErrorKind::Collect)?;
        if collection.submissions.is_empty() && roster.is_none() {
            let paths: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
            return Err(GradeErrorKind::Empty(
                [paths.join(" or ")]
                    .into_iter()
                    .chain(collection.notes)
                    .collect::<Vec<_>>()
                    .join("; "),
            )
            .into());
        }
        Ok(Self { set, collection, roster })
    }

    pub(crate) fn size(&self) -> usize {
        self.collection.submissions.len()
    }

    /// Reads and marks every submission. The result is not final until [`Gradebook::settle`] is
    /// called on it. `tick` is called once for each submission that is done.
    pub(crate) fn grade(self, tick: &(dyn Fn() + Sync)) -> Gradebook<'a> {
        let Self { set, collection: Collection { submissions, notes }, roster } = self;
        let (scheme, variants) = (MarkScheme::new(set, None), Variants::new(set));
        let known_variants = variants.of_class(&submissions, roster);
        // One grader for each thread, so that its caches are reused for the whole class.
        let graders: Vec<Mutex<Grader>> =
            (0..rayon::current_num_threads()).map(|_| Mutex::new(Grader::new(&scheme))).collect();
        let students =
            submissions.into_par_iter().enumerate().with_max_len(64).map(|(index, submission)| {
                let mutex = &graders[rayon::current_thread_index().unwrap_or(0) % graders.len()];
                let mut grader = mutex.lock().unwrap_or_else(PoisonError::into_inner);
                let (student, _) = grade_one(
                    submission,
                    known_variants.get(index).copied().flatten(),
                    &mut grader,
                    &variants,
                );
                tick();
                student
            });
        Gradebook::new(set, students.collect(), notes)
    }
}

/// What a student hands to `check`.
pub(crate) enum Work<'a> {
    Path(&'a Path),
    /// A file's name, and what it holds.
    Bytes(&'a str, Vec<u8>),
}

impl Work<'_> {
    fn collect(self, set: &Set) -> Result<Submission, GradeError> {
        Ok(match self {
            Self::Path(path) => {
                collect_one(path, set.path.as_slice()).map_err(GradeErrorKind::Collect)?
            }
            Self::Bytes(name, bytes) => Submission::piped(name, bytes),
        })
    }
}

/// What is known of a student apart from their work.
#[derive(Default)]
pub(crate) struct Submitter {
    pub(crate) variant: Option<usize>,
    pub(crate) name: Option<String>,
}

/// One student's graded work, with the text that it was read from.
pub(crate) struct CheckedWork<'a> {
    pub(crate) gradebook: Gradebook<'a>,
    pub(crate) documents: Vec<Document>,
}

/// Grades one student's work, and leaves out whatever only the instructor may see.
pub(crate) fn check<'a>(
    set: &'a Set,
    work: Work,
    submitter: Submitter,
) -> Result<CheckedWork<'a>, GradeError> {
    let submission = work.collect(set)?;
    let submission = Submission { name: submitter.name.or(submission.name), ..submission };
    let (scheme, variants) = (MarkScheme::new(set, None), Variants::new(set));
    let variant = submitter
        .variant
        .or_else(|| variants.of_class(std::slice::from_ref(&submission), None).pop().flatten());
    let (mut student, documents) =
        grade_one(submission, variant, &mut Grader::new(&scheme), &variants);
    student.notes.retain(|note| !note.is_private);
    student.answers.iter_mut().for_each(|answer| *answer = answer.for_student());
    Ok(CheckedWork { gradebook: Gradebook::new(set, vec![student], Vec::new()), documents })
}

fn grade_one(
    submission: Submission,
    variant: Option<usize>,
    grader: &mut Grader,
    variants: &Variants,
) -> (Student, Vec<Document>) {
    let Submission {
        id,
        name,
        email,
        origin,
        delivery,
        is_test_student,
        mut attempts,
        notes,
        doubts,
    } = submission;
    let late = matches!(delivery.lateness, Lateness::Late(_));
    let mut student =
        Student { email, late, delivery, is_test_student, variant, ..Student::new(id, origin) };
    notes.into_iter().for_each(|note| student.note(note));
    student.notes.extend(doubts.into_iter().map(|text| Note {
        text,
        is_private: false,
        is_doubt: true,
    }));
    if !attempts.is_empty() {
        student.files = attempts.remove(0).files;
    }
    let attempt_text = AttemptText::of(&student.files);
    student.unread.clone_from(&attempt_text.unread_files);
    let header = if variants.is_empty() {
        grader.grade(&mut student, &attempt_text, &attempts)
    } else {
        variants.grade(&mut student, &attempt_text, &attempts)
    };
    // Canvas's form of a name, such as `quillfeatherzoë`, is good for matching but not for showing,
    // so the name on the sheet is preferred.
    student.name =
        if origin == Origin::Canvas { header.name.or(name) } else { name.or(header.name) };
    student.tally();
    (student, attempt_text.documents)
}

impl Gradebook<'_> {
    /// Works out the final scores: applies the roster, then the overrides, then the set's policy.
    /// No file is parsed here, so the review desk can do it again after each decision.
    pub(crate) fn settle(
        mut self,
        roster: Option<&Roster>,
        overrides: &Overrides,
    ) -> Result<Self, GradeError> {
        if let Some(roster) = roster {
            overrides.check_roster_ids(roster).map_err(GradeErrorKind::Overrides)?;
            let variants = Variants::new(self.set);
            enrol::enrol(&mut self, roster, overrides, &variants);
        }
        self.apply_overrides(overrides, roster).map_err(GradeErrorKind::Overrides)?;
        policy::apply(&mut self).map_err(GradeErrorKind::Policy)?;
        Ok(self)
    }
}

/// Why a class cannot be graded at all.
#[derive(Debug, Error)]
#[error(transparent)]
pub struct GradeError(#[from] GradeErrorKind);

#[derive(Debug, Error)]
enum GradeErrorKind {
    #[error(transparent)]
    Collect(CollectError),
    #[error("there is no submission in {0}")]
    Empty(String),
    #[error(transparent)]
    Overrides(Refusal),
    #[error(transparent)]
    Policy(SetError),
}

impl GradeError {
    pub(crate) fn refusal(&self) -> Option<&Refusal> {
        match &self.0 {
            GradeErrorKind::Overrides(refusal) => Some(refusal),
            GradeErrorKind::Policy(error) => error.refusal(),
            GradeErrorKind::Collect(_) | GradeErrorKind::Empty(_) => None,
        }
    }
}
