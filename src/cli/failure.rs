//! The errors that stop a command, which then exits with status 2.

use std::io;
use std::path::{Path, PathBuf};

use thiserror::Error;

use super::terminal;
use crate::decisions::OverridesError;
use crate::generate::GenerateError;
use crate::gradebook::GradeError;
use crate::gradebook::enrol::ZeroRefusal;
use crate::results::ResultsError;
use crate::roster::RosterError;
use crate::set::SetError;

#[derive(Debug, Error)]
pub(super) enum Failure {
    #[error(transparent)]
    Set(#[from] SetError),
    #[error(transparent)]
    Roster(#[from] RosterError),
    #[error(transparent)]
    Overrides(#[from] OverridesError),
    #[error(transparent)]
    Grade(#[from] GradeError),
    #[error(transparent)]
    Zero(#[from] ZeroRefusal),
    #[error(transparent)]
    Results(#[from] ResultsError),
    #[error(transparent)]
    Generate(#[from] GenerateError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("cannot read {}: {}", .0.display(), .1)]
    Read(PathBuf, io::Error),
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
    #[error("{} is an input, and would be written over; choose another --out", .0.display())]
    OverInput(PathBuf),
    /// The arguments are each valid, but cannot be used as given.
    #[error("{0}")]
    Usage(String),
}

impl Failure {
    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write(path.to_owned(), cause)
    }

    pub(super) fn report(&self) {
        let refusal = match self {
            Self::Set(error) => error.refusal(),
            Self::Grade(error) => error.refusal(),
            Self::Overrides(OverridesError::Refused(refusal)) => Some(refusal),
            _ => None,
        };
        match refusal {
            Some(refusal) => terminal::print_to_stderr(&refusal.draw(true)),
            None => terminal::error(&self.to_string()),
        }
    }
}
