//! A file that a student drops on the page: its marks, and what each line was taken for.

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{Query, State};
use axum::response::Html;
use maud::{Markup, html};
use serde::Deserialize;

use super::{Course, marks};
use crate::gradebook::{self, Answer, Gradebook, Student, Submitter, Work};
use crate::mark::Verdict;
use crate::report::html::parts::{code, prose};
use crate::report::question::asked;
use crate::report::text::{clip, harmless};
use crate::report::{feedback, trace};
use crate::set::Question;
use crate::web::guard::MAX_REQUEST_BYTES;
use crate::web::problem::{Problem, blocking};

const LONGEST_NAME: usize = 200;

#[derive(Deserialize)]
pub(super) struct Upload {
    #[serde(default)]
    student: String,
    name: String,
}

pub(super) fn panel() -> Markup {
    html! {
        label #drop {
            b { "Drop your file here, or choose it" }
            span.aside { "Text, Word, PDF, a spreadsheet and more. It is read as it will be when graded, and not kept." }
            input #chosen .unseen type="file" data-most-bytes=(MAX_REQUEST_BYTES);
        }
        div #reading {}
    }
}

pub(super) async fn read(
    State(course): State<Arc<Course>>,
    Query(Upload { student, name }): Query<Upload>,
    bytes: Bytes,
) -> Result<Html<String>, Problem> {
    blocking(move || {
        let (variant, name) = (course.variant(&student)?, clip(&name, LONGEST_NAME));
        let work = Work::Bytes(bytes.to_vec());
        let gradebook = gradebook::check(&course.set, work, Submitter { variant, name: None })
            .map_err(Problem::internal)?;
        Ok(Html(reading(&name, &gradebook, marks::only_student(&gradebook)?).into_string()))
    })
    .await
}

fn reading(name: &str, gradebook: &Gradebook, student: &Student) -> Markup {
    let is_unread =
        |answer: &Answer| answer.verdict() == Verdict::Review && answer.given().is_none();
    let reason = student.answers().first().and_then(Answer::hint).filter(|&reason| {
        student.answers().iter().all(|answer| is_unread(answer) && answer.hint() == Some(reason))
    });
    html! {
        section {
            h2 tabindex="-1" { (name) }
            @for note in student.notes().filter(|&note| Some(note) != reason).chain(reason) {
                p.notice { (prose(note)) }
            }
            @if reason.is_none() {
                div.actions.outcome {
                    p { b { (feedback::score(gradebook, student)) } }
                    button #take .button type="button" { "Copy these answers to the worksheet" }
                }
                ol.tasks {
                    @for (question, answer) in gradebook.answers(student) { (task(question, answer)) }
                }
            }
        }
    }
}

fn task(question: &Question, answer: &Answer) -> Markup {
    html! {
        li.task data-given=[answer.given().map(harmless)] {
            p.asked { b { (harmless(question.id())) } " " code { (harmless(&asked(question))) } }
            div.feedback {
                @if let Some(given) = answer.given() {
                    p { (code(given)) " " small { (answer.whereabouts().unwrap_or_default()) } }
                }
                p.verdict {
                    (marks::verdict(question, answer))
                    @if let Some(own) = answer.trace() { span.aside { (trace::summary(own)) } }
                }
                (marks::advice(answer, answer.hint()))
                @if let Some(own) = answer.trace() { (trace::html(own)) }
            }
        }
    }
}
