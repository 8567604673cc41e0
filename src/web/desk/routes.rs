//! The desk's requests. Only a POST changes anything.

use std::sync::Arc;

use axum::extract::{Query, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{Html, IntoResponse};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;

use super::access::{Token, restricted};
use super::address::Address;
use super::choice::Choice;
use super::error::DeskError;
use super::session::Session;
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

type Shared = State<Arc<Session>>;

#[derive(Deserialize)]
struct Decided {
    choice: Choice,
    #[serde(default)]
    reason: String,
}

#[derive(Deserialize)]
struct Typed {
    student: String,
    question: String,
    value: String,
}

#[derive(Deserialize)]
struct Whose {
    student: String,
}

pub(crate) fn router(session: &Arc<Session>, token: Token, port: u16) -> Router {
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
    State(session): Shared,
    Query(address): Query<Address>,
) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let draw = || Screen::of(&*session.state()?, address, session.can_undo());
        draw().map(Json).map_err(DeskError::after(NOT_SHOWN))
    })
    .await
}

async fn decide(
    State(session): Shared,
    Query(address): Query<Address>,
    Json(Decided { choice, reason }): Json<Decided>,
) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let change =
            session.decide(address, &choice, &reason).map_err(DeskError::after("Not saved"))?;
        Ok(Json(screen(&session, change.address)?.saying("Saved.", &change.summary)))
    })
    .await
}

async fn undo(State(session): Shared) -> Result<Json<Screen>, Problem> {
    blocking(move || {
        let change = session.undo().map_err(DeskError::after("Not undone"))?;
        let screen = screen(&session, change.address)?.saying("Undone.", &change.summary);
        Ok(Json(screen.at_question(change.question)))
    })
    .await
}

/// As the change has just left it.
fn screen(session: &Session, address: Address) -> Result<Screen, Problem> {
    Screen::of(&session.latest(), address, session.can_undo()).map_err(DeskError::after(NOT_SHOWN))
}

async fn mark(State(session): Shared, Json(typed): Json<Typed>) -> Result<Html<String>, Problem> {
    blocking(move || {
        let state = session.latest();
        let draw = || {
            let (student, at) = (state.student(&typed.student)?, state.question(&typed.question)?);
            let question = &state.gradebook.set.questions[at];
            Ok(view::typed(question, state.mark_typed(student, at, &typed.value)))
        };
        draw().map(|markup| Html(markup.into_string())).map_err(DeskError::after(NOT_SHOWN))
    })
    .await
}

async fn results(State(session): Shared) -> Result<Html<String>, Problem> {
    blocking(move || {
        let written = session.write_results();
        let written = written.map_err(DeskError::after("The results are not written"))?;
        Ok(Html(view::written(&written, &session.latest()).into_string()))
    })
    .await
}

async fn work(State(session): Shared, Query(whose): Query<Whose>) -> Result<Html<String>, Problem> {
    blocking(move || {
        let state = session.latest();
        let at = state.student(&whose.student).map_err(DeskError::after(NOT_SHOWN))?;
        Ok(Html(view::work(&state.gradebook, at).into_string()))
    })
    .await
}

async fn picture(
    State(session): Shared,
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

/// For a file that only another program can open. No browser takes it for a page.
async fn download(
    State(session): Shared,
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

/// A file is asked for by its position, so no request can name a path.
fn file(session: &Session, address: &FileAddress) -> Result<File, Problem> {
    let state = session.latest();
    let at = state.student(&address.student).map_err(DeskError::after(NOT_SHOWN))?;
    let file = state.gradebook.students[at].files.get(address.file);
    file.cloned().ok_or_else(|| Problem::not_found("There is no such file."))
}
