//! Why the desk could not do what was asked.

use axum::http::StatusCode;
use thiserror::Error;

use crate::decisions::OverridesError;
use crate::gradebook::GradeError;
use crate::gradebook::enrol::ZeroRefusal;
use crate::results::{AmendError, ResultsError};
use crate::web::problem::Problem;

#[derive(Debug, Error)]
pub(crate) enum DeskError {
    #[error(transparent)]
    Overrides(#[from] OverridesError),
    #[error(transparent)]
    Grade(#[from] GradeError),
    #[error(transparent)]
    Amend(#[from] AmendError),
    #[error(transparent)]
    Results(#[from] ResultsError),
    #[error(transparent)]
    Zero(#[from] ZeroRefusal),
    #[error("there is no {0} `{1}`")]
    Unknown(&'static str, String),
    #[error("give a number from 0 to {0}")]
    OutOfRange(String),
    #[error("that cannot be marked: {0}")]
    Unmarkable(String),
    #[error("that cannot be decided in this view")]
    WrongView,
    #[error("this has been decided meanwhile; reload the page")]
    AlreadyDecided,
    #[error("there is nothing to undo; Decisions lists all that can be taken back")]
    NothingToUndo,
    #[error("its file has been edited since; take it back under Decisions")]
    FileEdited,
}

impl DeskError {
    /// Returns a function that turns an error into a response that starts with `prefix`, such as
    /// `Not saved: give a number from 0 to 1`.
    pub(super) fn with_prefix(prefix: &'static str) -> impl Fn(Self) -> Problem {
        move |error| Problem::new(error.status(), format!("{prefix}: {error}"))
    }

    fn status(&self) -> StatusCode {
        match self {
            Self::Results(_) => StatusCode::INTERNAL_SERVER_ERROR,
            Self::Unknown(..) => StatusCode::NOT_FOUND,
            Self::OutOfRange(_) | Self::Unmarkable(_) | Self::WrongView => StatusCode::BAD_REQUEST,
            _ => StatusCode::CONFLICT,
        }
    }
}
