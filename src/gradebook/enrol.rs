//! Joins the graded submissions with the roster, and adds those who handed in nothing.

use std::collections::HashSet;

use super::Gradebook;
use super::answer::{Answer, Entry};
use super::overrides::Overrides;
use super::roster::{Identity, Match, Roster, name_key};
use super::student::{Note, Status, Student};
use super::variants::Variants;
use crate::collect::Origin;
use crate::mark::Marked;

pub(super) fn enrol(
    gradebook: &mut Gradebook,
    roster: &Roster,
    overrides: &Overrides,
    variants: &Variants,
) {
    let stated = overrides.roster_ids();
    let identities: Vec<Identity> = (gradebook.students.iter())
        .map(|student| match stated.get(student.id.as_str()) {
            Some(id) => Identity { id, name: None, email: None, origin: Origin::Plain },
            None => Identity {
                id: &student.id,
                name: student.name(),
                email: student.email.as_deref(),
                origin: student.origin,
            },
        })
        .collect();
    let matches = roster.join(&identities);
    let mut is_present = vec![false; roster.people.len()];
    let mut students = Vec::with_capacity(roster.people.len());
    for (mut student, found) in std::mem::take(&mut gradebook.students).into_iter().zip(matches) {
        match found {
            Match::People(people) => {
                for &at in &people {
                    is_present[at] = true;
                    students.push(as_person(student.clone(), at, roster));
                }
                continue;
            }
            Match::Nobody if student.is_test_student => {}
            Match::Nobody => student.notes.push(Note {
                text: "the submission matches nobody on the roster".into(),
                is_private: true,
                is_doubt: false,
            }),
            Match::Ambiguous(text) => {
                student.notes.push(Note { text, is_private: true, is_doubt: true })
            }
        }
        student.is_unmatched = !student.is_test_student;
        student.tally();
        students.push(student);
    }
    let unmatched = students.iter().filter(|student| student.is_unmatched);
    let unmatched_names: HashSet<String> =
        unmatched.filter_map(Student::name).map(name_key).collect();
    let blanks =
        vec![Answer::new(Entry::new(None, Marked::blank())); gradebook.set.questions.len()];
    for (at, person) in roster
        .people
        .iter()
        .enumerate()
        .filter(|(at, person)| !is_present[*at] && !person.is_test_student)
    {
        let variant = variants.of_person(person);
        let mut missing = Student {
            status: Status::Missing,
            answers: blanks.clone(),
            variant,
            ..Student::new(person.id.clone(), Origin::Plain)
        };
        if person.name.as_deref().is_some_and(|name| unmatched_names.contains(&name_key(name))) {
            let text =
                "a submission under this name fits no one person, and may be this student's".into();
            missing.notes.push(Note { text, is_private: true, is_doubt: false });
        }
        students.push(as_person(missing, at, roster));
    }
    students.sort_by(|a, b| a.id.cmp(&b.id));
    gradebook.students = students;
}

/// Each member of a team gets the team's work under their own id.
fn as_person(mut student: Student, at: usize, roster: &Roster) -> Student {
    let person = &roster.people[at];
    if student.origin == Origin::Moodle && student.name().is_some_and(|team| person.is_in(team)) {
        student.note(format!("the work of the team {}", student.label()));
        student.id.clone_from(&person.id);
    }
    student.name = person.name.clone().or(student.name);
    student.is_test_student |= person.is_test_student;
    student.person = Some(at);
    student
}
