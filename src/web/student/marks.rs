//! A marked answer as the student sees it: the verdict, where it goes wrong, and the hint. The key
//! is never shown.

use maud::{Markup, html};

use crate::gradebook::{Answer, Gradebook, Student};
use crate::mark::{Finding, Verdict};
use crate::report::html::parts::{mark, prose};
use crate::report::trace;
use crate::set::Question;
use crate::text::{count, printable};
use crate::web::problem::Problem;

/// To underline an error we repeat the answer. An answer with more bytes than this is not repeated.
const MAX_UNDERLINED_BYTES: usize = 600;

pub(super) fn only_student<'a>(gradebook: &'a Gradebook) -> Result<&'a Student, Problem> {
    gradebook.students().first().ok_or_else(|| Problem::internal("Nothing was marked."))
}

pub(super) fn feedback(question: &Question, answer: &Answer) -> Markup {
    let word = match answer.verdict() {
        Verdict::Correct => "Correct",
        Verdict::Partial => "Partly right",
        Verdict::Wrong => "Not yet",
        Verdict::Blank => "No answer",
        Verdict::Review => "Cannot be marked",
    };
    let possible = count(question.points().to_points(), "point");
    html! {
        p.verdict {
            span aria-hidden="true" { (mark(answer.verdict())) } " " b { (word) } " "
            @if answer.verdict() != Verdict::Review {
                span.aside { (answer.points().to_points()) " of " (possible) } " "
                @if let Some(marked) = answer.trace() { span.aside { (trace::summary(marked)) } }
            }
        }
        (advice(answer.given(), answer.finding(), answer.hint()))
    }
}

/// The answer with its error underlined, followed by the hint.
pub(super) fn advice(given: Option<&str>, finding: Option<&Finding>, hint: Option<&str>) -> Markup {
    html! {
        @if let Some(text) = underlined(given, finding) { p.place { (text) } }
        @if let Some(hint) = hint {
            p.hint {
                (prose(hint))
                @if let Some(mistake) = finding.and_then(|finding| finding.mistake) { " " span.tag { (mistake) } }
            }
        }
    }
}

fn underlined(given: Option<&str>, finding: Option<&Finding>) -> Option<Markup> {
    let given = given.filter(|given| given.len() <= MAX_UNDERLINED_BYTES)?;
    let span = finding?.span?.range();
    let parts = [given.get(..span.start)?, given.get(span.clone())?, given.get(span.end..)?];
    let [before, within, after] = parts.map(printable);
    Some(
        html! { code { (before) mark { @if within.is_empty() { " " } @else { (within) } } (after) } },
    )
}
