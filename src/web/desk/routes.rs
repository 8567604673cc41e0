//! The desk's request handlers. Only a POST changes anything.

use std::sync::Arc;

use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{Html, IntoResponse};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;

use super::access::{AccessToken, restricted};
use super::address::Address;
use super::choice::Choice;
use super::error::DeskError;
use super::session::DeskSession;
use super::view::{self, FileAddress, Screen};
use crate::collect::File;
use crate::extract;
use crate::web::assets::{self, Asset};
use crate::web::page::page;
use crate::web::problem::{Problem, blocking};

const ASSETS: &[Asset] = assets::built_in![
    "desk/assets/desk.css",
    "desk/assets/work.css",
    "desk/assets/desk.js",
    "desk/assets/keys.js",
    "desk/assets/panel.js",
    "desk/assets/work.js",
];
const NOT_SHOWN: &str = "This cannot be shown";

type SharedSession = State<Arc<DeskSession>>;

/// The body of a request to `/decide`.
#[derive(Deserialize)]
struct Decided {
    choice: Choice,
    #[serde(default)]
    reason: String,
}

/// The body of a request to `/mark`: an answer that the instructor is typing for a student.
#[derive(Deserialize)]
struct Typed {
    student: String,
    question: String,
    value: String,
}

#[derive(Deserialize)]
struct StudentQuery {
    student: String,
}

pub(crate) fn router(session: &Arc<DeskSession>, token: AccessToken, port: u16) -> Router {
    let title = session.latest().gradebook.set.title();
    let desk = Router::new()
        .route("/", get(page(&format!("{title} · review"), ASSETS, view::frame(title))))
        .route("/view", get(show))
        .route("/decide", post(decide))
        .route("/undo", post(undo))
        .route("/mark", post(mark))
        .route("/results", post(results))
        .route("/work", get(work))
        .route("/picture", get(picture))
        .route("/file", get(download))
        .merge(assets::routes(ASSETS));
    restricted(desk.with_state(Arc::clone(session)), token, port)
}

async fn show(
    State(session): SharedSession,
    Query(address): Query<Address>,
) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let draw = || Screen::of(&*session.state()?, address, session.can_undo());
        draw().map(Json).map_err(DeskError::with_prefix(NOT_SHOWN))
    })
    .await
}

async fn decide(
    State(session): SharedSession,
    Query(address): Query<Address>,
    Json(Decided { choice, reason }): Json<Decided>,
) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let change = session
            .decide(address, &choice, &reason)
            .map_err(DeskError::with_prefix("Not saved"))?;
        Ok(Json(screen(&session, change.address)?.with_status("Saved.", &change.summary)))
    })
    .await
}

async fn undo(State(session): SharedSession) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let change = session.undo().map_err(DeskError::with_prefix("Not undone"))?;
        let screen = screen(&session, change.address)?.with_status("Undone.", &change.summary);
        Ok(Json(screen.with_question(change.question)))
    })
    .await
}

/// The screen after a change. The files were just written, so they are not read again.
fn screen(session: &DeskSession, address: Address) -> Result<Screen, Problem> {
    Screen::of(&session.latest(), address, session.can_undo())
        .map_err(DeskError::with_prefix(NOT_SHOWN))
}

async fn mark(
    State(session): SharedSession,
    Json(typed): Json<Typed>,
) -> Result<Html<String>, Problem> {
    blocking(move || {
        let state = session.latest();
        let draw = || {
            let (student, index) =
                (state.student_index(&typed.student)?, state.question_index(&typed.question)?);
            let question = &state.gradebook.set.questions[index];
            Ok(view::mark_preview(question, state.mark_typed(student, index, &typed.value)))
        };
        draw().map(|markup| Html(markup.into_string())).map_err(DeskError::with_prefix(NOT_SHOWN))
    })
    .await
}

async fn results(State(session): SharedSession) -> Result<Html<String>, Problem> {
    blocking(move || {
        let written = session.write_results();
        let written = written.map_err(DeskError::with_prefix("The results are not written"))?;
        Ok(Html(view::written(&written, &session.latest()).into_string()))
    })
    .await
}

async fn work(
    State(session): SharedSession,
    Query(query): Query<StudentQuery>,
) -> Result<Html<String>, Problem> {
    blocking(move || {
        let state = session.latest();
        let student =
            state.student_index(&query.student).map_err(DeskError::with_prefix(NOT_SHOWN))?;
        Ok(Html(view::work(&state.gradebook, student).into_string()))
    })
    .await
}

async fn picture(
    State(session): SharedSession,
    Query(address): Query<FileAddress>,
) -> Result<impl IntoResponse, Problem> {
    blocking(move || {
        let picture =
            extract::picture(&file(&session, &address)?, &address.document, address.index);
        let picture = picture.map_err(Problem::not_found)?;
        Ok(([(CONTENT_TYPE, picture.media_type)], picture.bytes))
    })
    .await
}

/// Downloads a file that only another program can open. The headers stop a browser from showing it
/// as a web page.
async fn download(
    State(session): SharedSession,
    Query(address): Query<FileAddress>,
) -> Result<impl IntoResponse, Problem> {
    blocking(move || {
        let bytes = file(&session, &address)?.read().map_err(Problem::not_found)?;
        Ok((
            [(CONTENT_TYPE, "application/octet-stream"), (CONTENT_DISPOSITION, "attachment")],
            bytes,
        ))
    })
    .await
}

/// A request names a file by its index, so it cannot ask for an arbitrary path.
fn file(session: &DeskSession, address: &FileAddress) -> Result<File, Problem> {
    let state = session.latest();
    let student =
        state.student_index(&address.student).map_err(DeskError::with_prefix(NOT_SHOWN))?;
    let file = state.gradebook.students[student].files.get(address.file);
    file.cloned().ok_or_else(|| Problem::not_found("There is no such file."))
}
