//! A marked answer as its student sees it: the verdict, the place and the hint. Never the key.

use maud::{Markup, html};

use crate::gradebook::{Answer, Gradebook, Student};
use crate::mark::{Finding, Verdict};
use crate::report::html::parts::{mark, prose};
use crate::report::trace;
use crate::set::Question;
use crate::text::{count, printable};
use crate::web::problem::Problem;

/// A longer answer is not shown again for the sake of its underlining.
const LONGEST_UNDERLINED: usize = 600;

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
                @if let Some(own) = answer.trace() { span.aside { (trace::summary(own)) } }
            }
        }
        (advice(answer.given(), answer.finding(), answer.hint()))
    }
}

/// Where the answer breaks, and what to look at.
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
    let given = given.filter(|given| given.len() <= LONGEST_UNDERLINED)?;
    let span = finding?.span?.range();
    let parts = [given.get(..span.start)?, given.get(span.clone())?, given.get(span.end..)?];
    let [before, within, after] = parts.map(printable);
    Some(
        html! { code { (before) mark { @if within.is_empty() { " " } @else { (within) } } (after) } },
    )
}
