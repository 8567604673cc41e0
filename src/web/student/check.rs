//! Checks and saves what was typed into the worksheet.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use maud::html;
use serde::Serialize;

use super::sheet::Typed;
use super::{Course, marks};
use crate::gradebook::{self, Answer, Submitter, Work};
use crate::report::{feedback, trace};
use crate::set::Question;
use crate::web::problem::{Problem, blocking};

#[derive(Serialize)]
pub(super) struct Checked {
    score: String,
    /// One for each question.
    marks: Vec<Mark>,
}

#[derive(Serialize)]
struct Mark {
    verdict: &'static str,
    html: String,
    /// The marked rows of its trace.
    steps: Vec<marks::StepMark>,
}

/// The whole sheet is marked even for one answer, since the others help to name a mistake.
pub(super) async fn check(
    State(course): State<Arc<Course>>,
    Json(typed): Json<Typed>,
) -> Result<Json<Checked>, Problem> {
    blocking(move || {
        let variant = course.variant(&typed.student)?;
        let work = Work::Bytes(typed.to_sheet(&course.set, variant)?.into_bytes());
        let gradebook = gradebook::check(&course.set, work, Submitter { variant, name: None })
            .map_err(Problem::internal)?;
        let student = marks::only_student(&gradebook)?;
        let marks = gradebook.answers(student).map(|(question, answer)| mark(question, answer));
        Ok(Json(Checked { score: feedback::score(&gradebook, student), marks: marks.collect() }))
    })
    .await
}

pub(super) async fn save(
    State(course): State<Arc<Course>>,
    Json(typed): Json<Typed>,
) -> Result<String, Problem> {
    blocking(move || typed.to_sheet(&course.set, course.variant(&typed.student)?)).await
}

fn mark(question: &Question, answer: &Answer) -> Mark {
    let html = html! {
        p.verdict {
            (marks::verdict(question, answer))
            @if let Some(own) = answer.trace() { span.aside { (trace::summary(own)) } }
        }
        (marks::advice(answer, answer.hint()))
    };
    Mark {
        verdict: answer.verdict().name(),
        html: html.into_string(),
        steps: answer.trace().map(marks::steps).unwrap_or_default(),
    }
}
