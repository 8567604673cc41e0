//! Whose grade goes to the LMS, and what it is there.
//!
//! Canvas and Moodle post every row of an upload, changed or not. So nobody else has a row.

use super::missing::Missing;
use super::team::canvas_groups;
use crate::collect::Origin;
use crate::expr::Number;
use crate::gradebook::Gradebook;
use crate::gradebook::student::{Status, Student};
use crate::roster::{Column, Export, Person, Progress, Roster};

/// One grade for the LMS.
pub(crate) struct Posting<'a> {
    pub(crate) person: &'a Person,
    pub(crate) student: &'a Student,
    /// Exact, and out of the column's maximum.
    pub(crate) grade: Number,
}

/// The grades for `column`, in the roster's order. What the instructor should hear is added to `notes`.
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
    enrolled.sort_by_key(|(at, _)| *at);
    let mut postings = Vec::new();
    for &(at, student) in &enrolled {
        let Some(person) = roster.people.get(at) else { continue };
        let mut note = |text: &str| notes.push(format!("{} {text}", person.label()));
        let is_due_zero = missing == Missing::Zero && export.cell(person, column.index).is_empty();
        match student.status {
            Status::Graded if roster.is_excused(at, column) => note("is excused, and stays so"),
            Status::Graded => {
                if has_groups && student.origin != Origin::Canvas {
                    note("may be in a group, whose every member Canvas would give this grade");
                }
                let grade = capped(&student.score * &scale, export, column, note);
                postings.push(Posting { person, student, grade });
            }
            Status::Missing if is_due_zero => match person.standing.progress {
                Some(Progress::Submitted) => {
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

/// What turns the set's points into the column's.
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

/// Moodle skips a grade above the maximum without a word. The others take it as extra credit.
fn capped(grade: Number, export: &Export, column: &Column, note: impl FnOnce(&str)) -> Number {
    match &column.maximum {
        Some(maximum) if export.lms() == Origin::Moodle && grade > *maximum => {
            let (earned, most) = (grade.to_points(), maximum.to_points());
            note(&format!(
                "has {earned}, above the maximum, which Moodle would skip; the upload has {most}"
            ));
            maximum.clone()
        }
        _ => grade,
    }
}
