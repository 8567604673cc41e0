//! Whose grade goes to the LMS, and what it is there.
//!
//! Canvas and Moodle post every row of an upload, changed or not. So only the students who get a
//! grade have a row.

use thiserror::Error;

use super::canvas_groups;
use crate::collect::Origin;
use crate::expr::Number;
use crate::gradebook::Gradebook;
use crate::gradebook::student::{Status, Student};
use crate::roster::{Column, Export, Person, Roster, SubmissionState};

/// One grade for the LMS.
pub(crate) struct Posting<'a> {
    pub(crate) person: &'a Person,
    pub(crate) student: &'a Student,
    /// Exact, and out of the column's maximum.
    pub(crate) grade: Number,
}

/// The grades for `column`, in the roster's order. Warnings for the instructor are added to
/// `notes`.
pub(crate) fn postings<'a>(
    gradebook: &'a Gradebook,
    roster: &'a Roster,
    column: &Column,
    missing: Missing,
    notes: &mut Vec<String>,
) -> Vec<Posting<'a>> {
    let Some(export) = &roster.export else { return Vec::new() };
    let scale = scale(&gradebook.set.possible(), column, notes);
    let has_groups = canvas_groups(&gradebook.students).next().is_some();
    let mut enrolled: Vec<(usize, &Student)> =
        gradebook.students.iter().filter_map(|student| Some((student.person?, student))).collect();
    enrolled.sort_by_key(|(person_index, _)| *person_index);
    let mut postings = Vec::new();
    for &(person_index, student) in &enrolled {
        let Some(person) = roster.people.get(person_index) else { continue };
        let mut note = |text: &str| notes.push(format!("{} {text}", person.label()));
        let should_get_zero =
            missing == Missing::Zero && export.cell(person, column.index).is_empty();
        match student.status {
            Status::Graded if roster.is_excused(person_index, column) => {
                note("is excused, and stays so")
            }
            Status::Graded => {
                if has_groups && student.origin != Origin::Canvas {
                    note("may be in a group, whose every member Canvas would give this grade");
                }
                let grade = capped(&student.score * &scale, export, column, note);
                postings.push(Posting { person, student, grade });
            }
            Status::Missing if should_get_zero => match person.moodle_status.state {
                Some(SubmissionState::Submitted) => {
                    note("gets no 0: Moodle has a submission, though the download has none");
                }
                _ => postings.push(Posting { person, student, grade: Number::ZERO }),
            },
            Status::Missing | Status::Review => {}
        }
    }
    match enrolled.iter().filter(|(_, student)| student.status == Status::Review).count() {
        0 => {}
        1 => notes.push("the upload leaves out 1 student under review".to_owned()),
        held => notes.push(format!("the upload leaves out {held} students under review")),
    }
    postings
}

/// The factor that converts the set's points to the column's.
fn scale(possible: &Number, column: &Column, notes: &mut Vec<String>) -> Number {
    let (name, from) = (&column.name, possible.to_points());
    let Some(maximum) = column.maximum.as_ref().filter(|maximum| **maximum > Number::ZERO) else {
        notes.push(format!("{name} has no maximum; scores stay out of {from}"));
        return Number::ONE;
    };
    let scale = maximum.divide(possible).unwrap_or(Number::ONE);
    if scale != Number::ONE {
        let to = maximum.to_points();
        notes.push(format!("scores are scaled from {from} points to the {to} of {name}"));
    }
    scale
}

/// Limits a Moodle grade to the maximum, since Moodle silently skips a higher one. The other
/// systems take it as extra credit.
fn capped(grade: Number, export: &Export, column: &Column, note: impl FnOnce(&str)) -> Number {
    match &column.maximum {
        Some(maximum) if export.lms() == Origin::Moodle && grade > *maximum => {
            let (earned, limit) = (grade.to_points(), maximum.to_points());
            note(&format!(
                "has {earned}, above the maximum, which Moodle would skip; the upload has {limit}"
            ));
            maximum.clone()
        }
        _ => grade,
    }
}

/// What an upload does for the students who handed in nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Missing {
    /// Their rows are left out.
    Leave,
    /// Those who have no grade yet get 0.
    Zero,
}

/// Why zeros are refused: a student who seems to be missing may have handed in work.
#[derive(Debug, Error)]
pub(crate) enum ZeroRefusal {
    #[error(
        "--missing-zero is refused while these submissions match nobody on the roster:\n  {}\n\
         They may be the work of those who seem missing. Give each a `roster_id` in an override, \
         or grade without --missing-zero.",
        .0.join("\n  ")
    )]
    Unmatched(Vec<String>),
    #[error(
        "--missing-zero is refused for Canvas group work (`{0}` is not the name of the student \
         with its id).\nThe download names one member of each group, and a 0 for another member \
         would go to the whole group. Grade without --missing-zero, and give the zeros in Canvas."
    )]
    CanvasGroup(String),
}

impl Missing {
    /// Refuses zeros that could harm someone who did hand in.
    pub(crate) fn check(self, gradebook: &Gradebook) -> Result<(), ZeroRefusal> {
        if self == Self::Leave {
            return Ok(());
        }
        if let Some(group) = canvas_groups(&gradebook.students).next() {
            return Err(ZeroRefusal::CanvasGroup(group.to_owned()));
        }
        let unmatched: Vec<String> = gradebook.unmatched().map(Student::label).collect();
        if unmatched.is_empty() { Ok(()) } else { Err(ZeroRefusal::Unmatched(unmatched)) }
    }
}
