//! Checks a file that a student drops on the page, and shows its marks and how each line was read.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{Query, State};
use axum::response::Html;
use maud::{Markup, html};
use serde::Deserialize;
use serde_json::json;

use super::{Course, marks};
use crate::gradebook::{
    self, Answer, CheckedWork, Explanation, Gradebook, Student, Submitter, Work,
};
use crate::mark::Verdict;
use crate::report::html::parts::{code, prose};
use crate::report::question::asked;
use crate::report::text::clip;
use crate::report::{feedback, trace};
use crate::set::Question;
use crate::text::{count, printable};
use crate::web::guard::MAX_REQUEST_BYTES;
use crate::web::problem::{Problem, blocking};

const MAX_FILE_NAME_LENGTH: usize = 200;
/// These limits are needed because a file may have millions of lines, of any length.
const MAX_LINES: usize = 2000;
const MAX_LINE_LENGTH: usize = 400;

#[derive(Deserialize)]
pub(super) struct UploadQuery {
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
    Query(UploadQuery { student, name }): Query<UploadQuery>,
    bytes: Bytes,
) -> Result<Html<String>, Problem> {
    blocking(move || {
        let (variant, name) = (course.variant(&student)?, clip(&name, MAX_FILE_NAME_LENGTH));
        let work = Work::Bytes(&name, bytes.to_vec());
        let CheckedWork { gradebook, documents } =
            gradebook::check(&course.set, work, Submitter { variant, name: None })
                .map_err(Problem::internal)?;
        let files = gradebook::explain(&course.set, &documents, variant);
        let reading = reading(&name, &gradebook, marks::only_student(&gradebook)?);
        Ok(Html(html! { (reading) (explained_lines(&files)) }.into_string()))
    })
    .await
}

/// The marks for a file. If no answer could be read, and all for the same reason, it shows that
/// reason instead.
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
                    div.actions {
                        button #to-lines .button type="button" { "See each line" }
                        button #take .button type="button" { "Copy to the worksheet" }
                    }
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
        li.task data-work=(work_json(answer)) {
            p.asked { b { (printable(question.id())) } " " code { (printable(&asked(question))) } }
            div.feedback {
                @if let Some(given) = answer.given() {
                    p { (code(given)) " " small { (answer.page_and_line().unwrap_or_default()) } }
                }
                (marks::feedback(question, answer))
                @if let Some(marked) = answer.trace() { div.scrolls { (trace::html(marked)) } }
            }
        }
    }
}

/// The JSON that "Copy to the worksheet" puts in a question's boxes: the answer, and the rows of
/// the trace by row number.
fn work_json(answer: &Answer) -> String {
    let rows = answer.trace().into_iter().flat_map(|trace| &trace.rows);
    let rows: BTreeMap<usize, _> = rows.map(|row| (row.position, row.cells.get(1..))).collect();
    json!({ "text": answer.given(), "rows": rows }).to_string()
}

/// Lists each line of the files, with what the reader understood it to be.
fn explained_lines(files: &[Explanation]) -> Markup {
    let all = files.iter().flat_map(|file| file.lines.iter().map(move |line| (file, line)));
    let total = all.clone().count();
    html! {
        @if total > 0 {
            section #lines {
                h2 tabindex="-1" { "How each line was read" }
                ol.tasks {
                    @for (file, (page, line)) in all.take(MAX_LINES) {
                        li {
                            small {
                                @if files.len() > 1 { (clip(&file.name, MAX_LINE_LENGTH)) ", " }
                                @if let Some(page) = page { "page " (page) ", " }
                                "line " (line.place.line)
                            }
                            code { (clip(&line.text.trim().replace('\t', " | "), MAX_LINE_LENGTH)) }
                            div.aside { @for role in &line.taken_for { div { (prose(&clip(role, MAX_LINE_LENGTH))) } } }
                        }
                    }
                }
                @if total > MAX_LINES {
                    p.aside { "Read, but not listed here: " (count(total - MAX_LINES, "more line")) "." }
                }
            }
        }
    }
}
