//! Checks and saves what was typed into the worksheet.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use serde::Serialize;

use super::sheet::Typed;
use super::{Course, marks};
use crate::gradebook::{self, Answer, Submitter, Work};
use crate::mark::trace::{MarkedRow, RowMark};
use crate::report::{feedback, trace};
use crate::set::Question;
use crate::web::problem::{Problem, blocking};

#[derive(Serialize)]
pub(super) struct CheckResponse {
    score: String,
    /// One for each question.
    marks: Vec<AnswerMark>,
}

#[derive(Serialize)]
struct AnswerMark {
    verdict: &'static str,
    html: String,
    /// The marked rows of the answer's trace.
    steps: Vec<StepMark>,
}

#[derive(Serialize)]
struct StepMark {
    /// The row number in the page's table, counted from 1.
    position: usize,
    word: String,
}

/// Marks the whole sheet even when the student checks only one answer, because the other answers
/// help to identify a mistake.
pub(super) async fn check(
    State(course): State<Arc<Course>>,
    Json(typed): Json<Typed>,
) -> Result<Json<CheckResponse>, Problem> {
    blocking(move || {
        let variant = course.variant(&typed.student)?;
        let work = Work::Bytes("your answers", typed.to_sheet(&course.set, variant)?.into_bytes());
        let gradebook = gradebook::check(&course.set, work, Submitter { variant, name: None })
            .map_err(Problem::internal)?
            .gradebook;
        let student = marks::only_student(&gradebook)?;
        let marks = gradebook.answers(student).map(|(question, answer)| mark(question, answer));
        Ok(Json(CheckResponse {
            score: feedback::score(&gradebook, student),
            marks: marks.collect(),
        }))
    })
    .await
}

pub(super) async fn save(
    State(course): State<Arc<Course>>,
    Json(typed): Json<Typed>,
) -> Result<String, Problem> {
    blocking(move || typed.to_sheet(&course.set, course.variant(&typed.student)?)).await
}

fn mark(question: &Question, answer: &Answer) -> AnswerMark {
    let rows = answer.trace().into_iter().flat_map(|trace| &trace.rows);
    let step = |row: &MarkedRow| StepMark {
        position: row.position,
        word: trace::word(row.mark).to_lowercase(),
    };
    AnswerMark {
        verdict: answer.verdict().name(),
        html: marks::feedback(question, answer).into_string(),
        steps: rows.filter(|row| row.mark != RowMark::Unmarked).map(step).collect(),
    }
}
