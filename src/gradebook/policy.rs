//! The set's policy on late work: the last step, after the audit and the overrides.

use std::time::Duration;

use super::Gradebook;
use super::student::{Status, Student};
use crate::collect::{DAY, Delivery, Lateness, Origin, Time};
use crate::expr::Number;
use crate::set::{Due, Late, Set, SetError};
use crate::text::list_some;

/// How many students a warning names before it only counts them.
const MAX_NAMED_STUDENTS: usize = 3;

/// A delay in days, where any part of a day counts as a whole day.
pub(crate) fn days_begun(delay: Duration) -> i64 {
    delay.as_secs().div_ceil(DAY.as_secs()).max(1) as i64
}

/// Works out who is late, and takes the penalty off every score that no override has set.
pub(super) fn apply(gradebook: &mut Gradebook) -> Result<(), SetError> {
    let Gradebook { set, students, notes, .. } = gradebook;
    let due = set.late.as_ref().and_then(|late| time_of(late.due?));
    for student in students.iter_mut().filter(|student| student.status != Status::Missing) {
        student.delivery.lateness = lateness(&student.delivery, due);
        student.late = matches!(student.delivery.lateness, Lateness::Late(_));
    }
    let Some(late) = &set.late else { return Ok(()) };
    notes.extend(check_unknown_lateness(set, late, students)?);
    let single_penalty = &late.penalty * &set.possible();
    for student in students.iter_mut().filter(|student| student.late && student.decision.is_none())
    {
        let days = match student.delivery.lateness {
            Lateness::Late(Some(delay)) if late.per_day => days_begun(delay),
            _ => 1,
        };
        student.penalty = (&single_penalty * &Number::from(days)).min(student.score.clone());
        student.score = &student.score - &student.penalty;
    }
    if students.iter().any(|student| student.origin == Origin::Canvas && !student.penalty.is_zero())
    {
        let text = "late penalties are taken off; if the Canvas course has a late policy of its \
                    own, they will count twice";
        notes.push(text.to_owned());
    }
    Ok(())
}

fn time_of(due: Due) -> Option<Time> {
    Time::new(due.year, due.month, due.day, [due.hour, due.minute, due.second])
}

/// The LMS's late mark takes precedence over the due time, since the LMS knows about extensions.
fn lateness(delivery: &Delivery, due: Option<Time>) -> Lateness {
    let delay = delivery.time.zip(due).map(|(time, due)| time.after(due));
    match (delivery.lateness, delay) {
        (Lateness::Unmarked | Lateness::Late(None), Some(Some(delay))) => {
            Lateness::Late(Some(delay))
        }
        (Lateness::Unmarked, Some(None)) => Lateness::OnTime,
        (marked, _) => marked,
    }
}

/// Warns about work whose lateness or delay is not known. It is an error to use `per_day` when that
/// leaves no delay known at all.
fn check_unknown_lateness(
    set: &Set,
    late: &Late,
    students: &[Student],
) -> Result<Vec<String>, SetError> {
    let handed_in = || students.iter().filter(|student| !student.files.is_empty());
    let with_lateness = |lateness: Lateness| {
        handed_in().filter(move |student| student.delivery.lateness == lateness)
    };
    let (unmarked, untimed) =
        (with_lateness(Lateness::Unmarked).count(), with_lateness(Lateness::Late(None)).count());
    let is_nothing_known = unmarked > 0 && unmarked == handed_in().count();
    let is_timed = |student: &Student| matches!(student.delivery.lateness, Lateness::Late(Some(_)));
    let fix = match with_lateness(Lateness::Unmarked).next() {
        Some(student) if student.delivery.time.is_some() => {
            "add `due = 2026-10-06T23:59:00` with your date"
        }
        Some(student) if student.origin == Origin::Moodle && student.person.is_none() => {
            "give Moodle's grading worksheet as --roster"
        }
        _ => "give each late student `days_late` in an override",
    };
    if late.per_day && (is_nothing_known || untimed > 0 && !handed_in().any(is_timed)) {
        let message = "`per_day` needs the delay, and nothing shows how late this work is";
        return Err(set.refuse_per_day(message, &format!("take `per_day` out, or {fix}")));
    }
    let mut warnings = Vec::new();
    if unmarked > 0 {
        warnings.push(format!(
            "nothing shows whether the work of {} is late, so it has no penalty; {fix}",
            list_ids(with_lateness(Lateness::Unmarked))
        ));
    }
    if late.per_day && untimed > 0 {
        warnings.push(format!(
            "the delay of {} is not known, and counts as one day; give `days_late` in an override",
            list_ids(with_lateness(Lateness::Late(None)))
        ));
    }
    Ok(warnings)
}

/// `ada, bram, cleo and 12 more`.
fn list_ids<'a>(students: impl Iterator<Item = &'a Student>) -> String {
    list_some(students.map(Student::id), MAX_NAMED_STUDENTS)
}
