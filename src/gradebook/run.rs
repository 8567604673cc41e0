//! The pipeline, from paths to a gradebook. The result is the same on any number of threads.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::Gradebook;
use super::error::{Cause, GradeError};
use super::grader::{Grader, Scheme};
use super::intake::Intake;
use super::student::{Note, Student};
use super::variants::Variants;
use crate::collect::{Collection, Lateness, Origin, Submission, collect_class, collect_one};
use crate::extract::Document;
use crate::roster::Roster;
use crate::set::Set;

/// A class that is collected, and ready to be graded.
pub(crate) struct Class<'a, 'r> {
    set: &'a Set,
    collection: Collection,
    roster: Option<&'r Roster>,
}

impl<'a, 'r> Class<'a, 'r> {
    /// `skip` has the instructor's own files, which may lie among the submissions.
    pub(crate) fn collect(
        set: &'a Set,
        paths: &[PathBuf],
        skip: &[PathBuf],
        roster: Option<&'r Roster>,
    ) -> Result<Self, GradeError> {
        let skip: Vec<PathBuf> = skip.iter().chain(&set.path).cloned().collect();
        let ids = roster.map(Roster::ids).unwrap_or_default();
        let collection = collect_class(paths, &skip, &ids).map_err(Cause::Collect)?;
        if collection.submissions.is_empty() && roster.is_none() {
            let paths: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
            return Err(Cause::Empty(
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

    /// The class as it was read, for [`Gradebook::settle`]. `tick` is called once for each submission that is done.
    pub(crate) fn grade(self, tick: &(dyn Fn() + Sync)) -> Gradebook<'a> {
        let Self { set, collection: Collection { submissions, notes }, roster } = self;
        let (scheme, variants) = (Scheme::new(set, None), Variants::new(set));
        let known = variants.of_class(&submissions, roster);
        // One grader for each thread, so that what it has learnt lasts through the class.
        let graders: Vec<Mutex<Grader>> =
            (0..rayon::current_num_threads()).map(|_| Mutex::new(Grader::new(&scheme))).collect();
        let students =
            submissions.into_par_iter().enumerate().with_max_len(64).map(|(at, submission)| {
                let own = &graders[rayon::current_thread_index().unwrap_or(0) % graders.len()];
                let mut grader = own.lock().unwrap_or_else(PoisonError::into_inner);
                let (student, _) =
                    grade_one(submission, known.get(at).copied().flatten(), &mut grader, &variants);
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
            Self::Path(path) => collect_one(path, set.path.as_slice()).map_err(Cause::Collect)?,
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
    let (scheme, variants) = (Scheme::new(set, None), Variants::new(set));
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
    let intake = Intake::of(&student.files);
    student.unread.clone_from(&intake.unread_files);
    let header = if variants.is_empty() {
        grader.grade(&mut student, &intake, &attempts)
    } else {
        variants.grade(&mut student, &intake, &attempts)
    };
    // Canvas has only a squashed name, which serves to find a student and not to greet one.
    student.name =
        if origin == Origin::Canvas { header.name.or(name) } else { name.or(header.name) };
    student.tally();
    (student, intake.documents)
}
