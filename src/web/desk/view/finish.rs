//! The last view: a summary of the class, and what to do with the results.

use maud::{Markup, html};

use super::controls::link;
use crate::gradebook::Status;
use crate::report::html::parts::prose;
use crate::results::Written;
use crate::text::count;
use crate::web::desk::address::Address;
use crate::web::desk::state::DeskState;

/// When this view is shown, the script asks the server to write the results, and fills `#written`
/// with the markup from [`written`].
pub(super) fn finish(state: &DeskState) -> Markup {
    let gradebook = &state.gradebook;
    let count_with = |status: Status| {
        gradebook.students.iter().filter(|student| student.status == status).count()
    };
    let (open, regrouped) = (state.queue.len(), gradebook.uncredited_regroupings());
    html! {
        @if open == 0 { h2 { "Nothing is left to review" } } @else {
            h2 { (count(open, "case")) " still open" }
            p { (link(None, &Address::Queue, "Go back to the queue")) ", or come back to it another day." }
        }
        dl.figures {
            div { dt { "Final scores" } dd { (count_with(Status::Graded)) } }
            div.open[count_with(Status::Review) > 0] { dt { "Under review" } dd { (count_with(Status::Review)) } }
            div { dt { "Missing" } dd { (count_with(Status::Missing)) } }
            @if let Some(mean) = gradebook.statistics().mean {
                div { dt { "Mean, of " (gradebook.set.possible().to_points()) } dd { (mean.to_points()) } }
            }
        }
        @if regrouped > 0 {
            p.notice {
                (count(regrouped, "answer")) " with the right value and another grouping ("
                code { "regrouped" } ") got no points. "
                (link(None, &Address::Class, "Decide what that earns")) "."
            }
        }
        @for note in gradebook.notes() { p.notice { (prose(note)) } }
        div #written .card aria-live="polite" { "The results are not written yet." }
    }
}

pub(in crate::web::desk) fn written(written: &Written, state: &DeskState) -> Markup {
    html! {
        p { b { "The results in " code { (written.folder.display()) } " are up to date." } }
        @for note in &written.notes { p.aside { (prose(note)) } }
        @if state.queue.is_empty() {
            ul.steps {
                @for step in &written.next { li { (prose(step)) } }
                li { "close this tab, and end the desk with Ctrl-C in its terminal" }
            }
        }
    }
}
