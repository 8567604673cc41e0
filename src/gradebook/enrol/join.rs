//! Joins the graded submissions with the roster, and adds those who handed in nothing.

use std::collections::{BTreeSet, HashSet};

use super::team;
use crate::collect::Origin;
use crate::decisions::Overrides;
use crate::gradebook::Gradebook;
use crate::gradebook::answer::{Answer, Entry};
use crate::gradebook::student::{Note, Status, Student};
use crate::gradebook::variants::Variants;
use crate::mark::Marked;
use crate::roster::{Identity, Match, Progress, Roster, Standing, name_key};

pub(in crate::gradebook) fn enrol(
    gradebook: &mut Gradebook,
    roster: &Roster,
    overrides: &Overrides,
    variants: &Variants,
) {
    let stated = overrides.roster_ids();
    let identities: Vec<Identity> = (gradebook.students.iter())
        .map(|student| match stated.get(student.id.as_str()) {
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
                students
                    .extend(copies.zip(people).map(|(own, at)| matched(own, at, roster, variants)));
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
    gradebook.notes.extend(team::canvas_note(&students));
    gradebook.notes.extend(status_note(&students, roster));
    add_missing(&mut students, gradebook.set.questions.len(), roster, variants);
    students.sort_by(|a, b| a.id.cmp(&b.id));
    gradebook.students = students;
}

fn identity(student: &Student) -> Identity<'_> {
    // Only the download's own spelling has Brightspace's username.
    let with_username =
        student.delivery.filed_under.as_deref().filter(|_| student.origin == Origin::Brightspace);
    Identity {
        id: &student.id,
        name: with_username.or(student.name()),
        email: student.email.as_deref(),
        origin: student.origin,
    }
}

fn matched(mut student: Student, at: usize, roster: &Roster, variants: &Variants) -> Student {
    let person = &roster.people[at];
    // Where nothing was read, as of a photo, only the person shows which questions were asked.
    if student.answers.iter().all(|answer| answer.given().is_none()) {
        student.variant = student.variant.or_else(|| variants.of_person(person));
    }
    team::credit(&mut student, person, roster);
    if student.origin == Origin::Moodle {
        let Standing { progress, lateness, time } = &person.standing;
        (student.delivery.lateness, student.delivery.time) = (*lateness, *time);
        if let Some(Progress::Draft(status)) = progress {
            let text = format!("Moodle has this as `{status}`; to count it, set the total");
            student.notes.push(Note { text, is_private: true, is_doubt: true });
            student.tally();
        }
    }
    as_person(student, at, roster)
}

fn unmatched(mut student: Student, note: Note) -> Student {
    student.notes.push(note);
    student.is_unmatched = !student.is_test_student;
    student.tally();
    student
}

fn as_person(mut student: Student, at: usize, roster: &Roster) -> Student {
    let person = &roster.people[at];
    student.name = person.name.clone().or(student.name);
    student.is_test_student |= person.is_test_student;
    student.person = Some(at);
    student
}

/// Said once, however many have such a status.
fn status_note(students: &[Student], roster: &Roster) -> Option<String> {
    const FEW: usize = 5;
    let of_moodle = students.iter().filter(|student| student.origin == Origin::Moodle);
    let other = |student: &Student| match &roster.people[student.person?].standing.progress {
        Some(Progress::Other(status)) if student.delivery.team.as_deref() != Some(status) => {
            Some(format!("`{status}`"))
        }
        _ => None,
    };
    let statuses: BTreeSet<String> = of_moodle.filter_map(other).collect();
    let listed = statuses.into_iter().take(FEW).reduce(|all, next| format!("{all}, {next}"))?;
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
    let blanks = vec![Answer::new(Entry::new(Marked::blank())); questions];
    for (at, person) in roster.people.iter().enumerate() {
        if present.contains(&at) || person.is_test_student {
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
        students.push(as_person(missing, at, roster));
    }
}
