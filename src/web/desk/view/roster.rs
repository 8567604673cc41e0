//! The people whose work an unmatched submission may be.

use maud::{Markup, html};

use super::controls::{button, search, who};
use crate::gradebook::{Gradebook, Status, Student};
use crate::roster::name_key;
use crate::web::desk::choice::Choice;

const KEYS: [&str; 9] = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

/// All who have no submission, the likeliest first.
pub(super) fn roster(gradebook: &Gradebook, submission: &Student) -> Markup {
    let own = spellings(submission);
    let likeness = |person: &Student| {
        let theirs = spellings(person);
        let pairs = own.iter().flat_map(|one| theirs.iter().map(move |other| (one, other)));
        pairs.map(|(one, other)| strsim::sorensen_dice(one, other)).fold(0.0, f64::max)
    };
    let missing = gradebook.students.iter().filter(|student| student.status == Status::Missing);
    let mut people: Vec<(f64, &Student)> = missing.map(|own| (likeness(own), own)).collect();
    people.sort_by(|one, other| other.0.total_cmp(&one.0));
    html! {
        @if people.is_empty() {
            p { "Everyone on the roster has a submission, so this one goes into no upload." }
        } @else {
            p.aside { "These people have no submission. The likeliest are first." }
            (search("Find", false))
            div.options {
                @for (nth, (_, person)) in people.into_iter().enumerate() {
                    @let choice = Choice::Roster { id: person.id.clone() };
                    div.findable { (button(KEYS.get(nth).copied(), &choice, html! { span { (who(person)) } })) }
                }
            }
        }
    }
}

fn spellings(student: &Student) -> Vec<String> {
    [Some(student.id()), student.name()].into_iter().flatten().map(name_key).collect()
}
