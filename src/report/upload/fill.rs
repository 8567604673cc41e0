//! One person's grade cell, and what the instructor should hear about it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Entry, moodle};
use crate::collect::Origin;
use crate::gradebook::roster::{Column, Export, Person, parse_number};

pub(super) struct Filler<'a> {
    column: &'a Column,
    lms: Origin,
    decimal_mark: String,
    scale: BigRational,
    missing_zero: bool,
    pub(super) notes: Vec<String>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(
        export: &Export,
        column: &'a Column,
        possible: &BigRational,
        missing_zero: bool,
    ) -> Self {
        let (name, from) = (&column.name, two_places(possible));
        let maximum = column.maximum.as_ref().filter(|maximum| maximum.is_positive());
        let (scale, note) = match maximum {
            Some(maximum) if maximum == possible || possible.is_zero() => (One::one(), None),
            Some(maximum) => {
                let to = two_places(maximum);
                let note = format!("scores are scaled from {from} points to the {to} of {name}");
                (maximum / possible, Some(note))
            }
            None => (One::one(), Some(format!("{name} has no maximum; scores stay out of {from}"))),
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
                (BigRational::zero(), None)
            }
            Entry::Missing | Entry::Keep => return,
        };
        let rounded = two_places(&score);
        let value = parse_number(&rounded);
        let new = rounded.replace('.', &self.decimal_mark);
        cell.clone_from(&new);
        let mut note = |text: String| self.notes.push(format!("{}: {text}", person.label()));
        if is_grade(&old) && parse_number(&old) != value {
            note(format!("the upload changes the grade from {old} to {new}"));
        }
        if self.lms == Origin::Moodle {
            if let Some(reason) = value.and_then(|value| moodle::skips(row, self.column, &value)) {
                note(format!("Moodle will skip the grade {new}, since {reason}"));
            }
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

/// Rounds half away from zero to two places, and drops trailing zeros.
fn two_places(value: &BigRational) -> String {
    let hundredths = (value * BigInt::from(100)).round().to_integer();
    let sign = if hundredths.is_negative() { "-" } else { "" };
    let digits = format!("{:03}", hundredths.magnitude());
    let (whole, fraction) = digits.split_at(digits.len() - 2);
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
