//! Compares the graded class with its roster: who is who, who is missing, and whose grade goes to
//! the LMS.

mod posting;

use std::collections::{BTreeSet, HashSet};

pub(crate) use posting::{Missing, Posting, ZeroRefusal, postings};

use super::Gradebook;
use super::answer::{Answer, SharedMark};
use super::student::{Note, Status, Student};
use super::variants::Variants;
use crate::collect::Origin;
use crate::decisions::Overrides;
use crate::mark::Marked;
use crate::roster::{Identity, Match, MoodleStatus, Person, Roster, SubmissionState, name_key};

/// Matches the graded submissions with the roster, and adds the students who handed in nothing.
pub(super) fn enrol(
    gradebook: &mut Gradebook,
    roster: &Roster,
    overrides: &Overrides,
    variants: &Variants,
) {
    let overridden_ids = overrides.roster_ids();
    let identities: Vec<Identity> = (gradebook.students.iter())
        .map(|student| match overridden_ids.get(student.id.as_str()) {
            Some(id) => Identity { id, name: None, email: None, origin: Origin::Plain },
            None => identity(student),
        })
        .collect();
    let matches = roster.join(&identities);
    let mut students = Vec::with_capacity(roster.people.len());
    for (student, found) in std::mem::take(&mut gradebook.students).into_iter().zip(matches) {
        match found {
            Match::People(people) => {
                let copies = std::iter::repeat_n(student, people.len());
                students.extend(
                    copies
                        .zip(people)
                        .map(|(copy, person)| matched(copy, person, roster, variants)),
                );
            }
            Match::Nobody if student.is_test_student => students.push(student),
            Match::Nobody => {
                let text = "the submission matches nobody on the roster".into();
                students.push(unmatched(student, Note { text, is_private: true, is_doubt: false }));
            }
            Match::Ambiguous(text) => {
                students.push(unmatched(student, Note { text, is_private: true, is_doubt: true }));
            }
        }
    }
    gradebook.notes.extend(canvas_group_note(&students));
    gradebook.notes.extend(status_note(&students, roster));
    add_missing(&mut students, gradebook.set.questions.len(), roster, variants);
    students.sort_by(|a, b| a.id.cmp(&b.id));
    gradebook.students = students;
}

fn identity(student: &Student) -> Identity<'_> {
    // Brightspace's username appears only in the name as the download spells it.
    let with_username =
        student.delivery.filed_under.as_deref().filter(|_| student.origin == Origin::Brightspace);
    Identity {
        id: &student.id,
        name: with_username.or(student.name()),
        email: student.email.as_deref(),
        origin: student.origin,
    }
}

fn matched(
    mut student: Student,
    person_index: usize,
    roster: &Roster,
    variants: &Variants,
) -> Student {
    let person = &roster.people[person_index];
    // If no answer was read, as from a photo, only the roster can show which variant was set.
    if student.answers.iter().all(|answer| answer.given().is_none()) {
        student.variant = student.variant.or_else(|| variants.of_person(person));
    }
    mark_team_work(&mut student, person, roster);
    if student.origin == Origin::Moodle {
        let MoodleStatus { state, lateness, time } = &person.moodle_status;
        (student.delivery.lateness, student.delivery.time) = (*lateness, *time);
        if let Some(SubmissionState::Draft(status)) = state {
            let text = format!("Moodle has this as `{status}`; to count it, set the total");
            student.notes.push(Note { text, is_private: true, is_doubt: true });
            student.tally();
        }
    }
    link_to_person(student, person_index, roster)
}

fn unmatched(mut student: Student, note: Note) -> Student {
    student.notes.push(note);
    student.is_unmatched = !student.is_test_student;
    student.tally();
    student
}

fn link_to_person(mut student: Student, person_index: usize, roster: &Roster) -> Student {
    let person = &roster.people[person_index];
    student.name = person.name.clone().or(student.name);
    student.is_test_student |= person.is_test_student;
    student.person = Some(person_index);
    student
}

/// One note for the whole class, listing the Moodle statuses that were not understood.
fn status_note(students: &[Student], roster: &Roster) -> Option<String> {
    const MAX_LISTED_STATUSES: usize = 5;
    let from_moodle = students.iter().filter(|student| student.origin == Origin::Moodle);
    let unknown_status =
        |student: &Student| match &roster.people[student.person?].moodle_status.state {
            Some(SubmissionState::Other(status))
                if student.delivery.team.as_deref() != Some(status) =>
            {
                Some(format!("`{status}`"))
            }
            _ => None,
        };
    let statuses: BTreeSet<String> = from_moodle.filter_map(unknown_status).collect();
    let listed = statuses
        .into_iter()
        .take(MAX_LISTED_STATUSES)
        .reduce(|all, next| format!("{all}, {next}"))?;
    Some(format!(
        "a status in the worksheet is not understood ({listed}); that work counts as handed in, \
         so check in Moodle that none of it is a draft"
    ))
}

fn add_missing(
    students: &mut Vec<Student>,
    questions: usize,
    roster: &Roster,
    variants: &Variants,
) {
    let present: HashSet<usize> = students.iter().filter_map(|student| student.person).collect();
    let unmatched = students.iter().filter(|student| student.is_unmatched);
    let unmatched_names: HashSet<String> =
        unmatched.filter_map(Student::name).map(name_key).collect();
    let blanks = vec![Answer::new(SharedMark::new(Marked::blank())); questions];
    for (person_index, person) in roster.people.iter().enumerate() {
        if present.contains(&person_index) || person.is_test_student {
            continue;
        }
        let mut missing = Student {
            status: Status::Missing,
            answers: blanks.clone(),
            variant: variants.of_person(person),
            ..Student::new(person.id.clone(), Origin::Plain)
        };
        if person.name.as_deref().is_some_and(|name| unmatched_names.contains(&name_key(name))) {
            let text =
                "a submission under this name fits no one person, and may be this student's".into();
            missing.notes.push(Note { text, is_private: true, is_doubt: false });
        }
        students.push(link_to_person(missing, person_index, roster));
    }
}

/// Marks the work as a team's, if it is filed under a team's name and not the person's own.
fn mark_team_work(student: &mut Student, person: &Person, roster: &Roster) {
    let Some(name) = student.delivery.filed_under.as_deref() else { return };
    let is_canvas_export =
        roster.export.as_ref().is_some_and(|export| export.lms() == Origin::Canvas);
    match student.origin {
        Origin::Moodle => {
            let Some(team) = person.team_called(name) else { return };
            student.note(format!("the work of the team {team} ({})", student.id));
            student.delivery.team = Some(team.into());
            // Each member gets the work under their own id.
            student.id.clone_from(&person.id);
        }
        // A different name is Canvas's only sign of group work. It does not say who else is in the
        // group.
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
fn canvas_groups(students: &[Student]) -> impl Iterator<Item = &str> {
    let from_canvas = students.iter().filter(|student| student.origin == Origin::Canvas);
    from_canvas.filter_map(|student| student.delivery.team.as_deref())
}

fn canvas_group_note(students: &[Student]) -> Option<String> {
    let group = canvas_groups(students).next()?;
    Some(format!(
        "this is Canvas group work, as the name `{group}` shows: a group's work stands under one \
         member, whose grade Canvas gives to all, and the others are listed as missing"
    ))
}
