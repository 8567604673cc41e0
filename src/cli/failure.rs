//! Why nothing could be done.

use std::io;
use std::process::ExitCode;

use thiserror::Error;

use super::terminal;
use crate::gradebook::roster::RosterError;
use crate::set::SetError;

#[derive(Debug, Error)]
pub(super) enum Failure {
    #[error(transparent)]
    Set(#[from] SetError),
    #[error(transparent)]
    Roster(#[from] RosterError),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    /// Arguments that are each well formed, and do not go together.
    #[error("{0}")]
    Usage(String),
}

impl Failure {
    pub(super) fn report(&self) -> ExitCode {
        match self {
            Self::Set(error) if let Some(refusal) = error.refusal() => {
                terminal::tell(&refusal.draw(true))
            }
            _ => terminal::error(&self.to_string()),
        }
        ExitCode::from(2)
    }
}
