//! Work that a team handed in.

use crate::collect::Origin;
use crate::gradebook::student::Student;
use crate::roster::{Person, Roster};

/// Marks the work as a team's, if it is filed under a team's name and not the person's own.
pub(super) fn credit(student: &mut Student, person: &Person, roster: &Roster) {
    let Some(name) = student.delivery.filed_under.as_deref() else { return };
    let is_canvas_export = roster.export.as_ref().is_some_and(|own| own.lms() == Origin::Canvas);
    match student.origin {
        Origin::Moodle => {
            let Some(team) = person.team_filed_as(name) else { return };
            student.note(format!("the work of the team {team} ({})", student.id));
            student.delivery.team = Some(team.into());
            // Each member gets the work under their own id.
            student.id.clone_from(&person.id);
        }
        // Canvas gives no other sign, and does not say who else is in the group.
        Origin::Canvas
            if is_canvas_export && !student.is_test_student && !person.is_called(name) =>
        {
            let team: Box<str> = name.into();
            student.note(format!("the work of the group {team}"));
            student.delivery.team = Some(team);
        }
        _ => {}
    }
}

/// The name of each Canvas group that handed in.
pub(super) fn canvas_groups(students: &[Student]) -> impl Iterator<Item = &str> {
    let of_canvas = students.iter().filter(|student| student.origin == Origin::Canvas);
    of_canvas.filter_map(|student| student.delivery.team.as_deref())
}

pub(super) fn canvas_note(students: &[Student]) -> Option<String> {
    let group = canvas_groups(students).next()?;
    Some(format!(
        "this is Canvas group work, as the name `{group}` shows: a group's work stands under one \
         member, whose grade Canvas gives to all, and the others are listed as missing"
    ))
}
