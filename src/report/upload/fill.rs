//! One person's grade cell, and what the instructor should hear about it.

use super::{Entry, moodle};
use crate::collect::Origin;
use crate::expr::Number;
use crate::gradebook::roster::{Column, Export, Person, parse_number};

pub(super) struct Filler<'a> {
    column: &'a Column,
    lms: Origin,
    decimal_mark: String,
    scale: Number,
    missing_zero: bool,
    pub(super) notes: Vec<String>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(
        export: &Export,
        column: &'a Column,
        possible: &Number,
        missing_zero: bool,
    ) -> Self {
        let (name, from) = (&column.name, possible.to_points());
        let maximum = column.maximum.as_ref().filter(|maximum| **maximum > Number::ZERO);
        let (scale, note) = match maximum {
            Some(maximum) if maximum == possible || possible.is_zero() => (Number::ONE, None),
            Some(maximum) => {
                let to = maximum.to_points();
                let note = format!("scores are scaled from {from} points to the {to} of {name}");
                (maximum.divide(possible).unwrap_or(Number::ONE), Some(note))
            }
            None => {
                (Number::ONE, Some(format!("{name} has no maximum; scores stay out of {from}")))
            }
        };
        let decimal_mark = export.decimal_mark().to_string();
        Self {
            column,
            lms: export.lms(),
            decimal_mark,
            scale,
            missing_zero,
            notes: Vec::from_iter(note),
        }
    }

    pub(super) fn fill(
        &mut self,
        row: &mut [String],
        person: &Person,
        entry: &Entry,
        is_excused: bool,
    ) {
        let Some(cell) = row.get_mut(self.column.index) else { return };
        let old = cell.trim().to_owned();
        let (score, feedback) = match entry {
            Entry::Graded { .. } if is_excused => {
                return self.notes.push(format!("{} is excused, and stays so", person.label()));
            }
            Entry::Graded { score, feedback } => (score * &self.scale, Some(feedback)),
            Entry::Missing if self.missing_zero && old.is_empty() && !person.is_test_student => {
                (Number::ZERO, None)
            }
            Entry::Missing | Entry::Keep => return,
        };
        let rounded = score.to_points();
        let value = parse_number(&rounded);
        let new = rounded.replace('.', &self.decimal_mark);
        cell.clone_from(&new);
        let mut note = |text: String| self.notes.push(format!("{}: {text}", person.label()));
        if is_grade(&old) && parse_number(&old) != value {
            note(format!("the upload changes the grade from {old} to {new}"));
        }
        if self.lms == Origin::Moodle {
            if let Some(feedback) = feedback {
                moodle::add_feedback(row, self.column, feedback);
            }
        }
    }
}

/// Blackboard and Moodle put words or a dash in a cell that has no grade yet.
fn is_grade(cell: &str) -> bool {
    let placeholders = ["", "-", "Needs Grading", "Needs Marking", "In Progress"];
    !placeholders.iter().any(|placeholder| placeholder.eq_ignore_ascii_case(cell))
}
