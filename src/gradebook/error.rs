//! Why a class cannot be graded at all.

use thiserror::Error;

use crate::collect::CollectError;
use crate::set::SetError;
use crate::set::source::Refusal;

/// Why a class cannot be graded at all.
#[derive(Debug, Error)]
#[error(transparent)]
pub struct GradeError(#[from] pub(super) Cause);

#[derive(Debug, Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Collect(CollectError),
    #[error("there is no submission in {0}")]
    Empty(String),
    #[error(transparent)]
    Overrides(Refusal),
    #[error(transparent)]
    Policy(SetError),
}

impl GradeError {
    pub(crate) fn refusal(&self) -> Option<&Refusal> {
        match &self.0 {
            Cause::Overrides(refusal) => Some(refusal),
            Cause::Policy(error) => error.refusal(),
            Cause::Collect(_) | Cause::Empty(_) => None,
        }
    }
}
