//! New questions and per-student variants. Nothing here knows an output format.
//!
//! `draw` makes one random question and `insight` says what it reveals of a student. All else
//! chooses among such questions: for a new set, for a set like another, or for practice.

mod compose;
mod cover;
mod dice;
mod draw;
mod drill;
mod error;
mod insight;
mod like;
mod request;
mod survey;
#[cfg(test)]
mod tests;
mod using;

pub(crate) use compose::compose;
pub(crate) use dice::shuffled;
pub(crate) use drill::Drill;
pub(crate) use error::GenerateError;
pub(crate) use like::{Student, add_variants, renew};
pub(crate) use request::{Request, Style};
pub(crate) use survey::survey;
pub(crate) use using::operators;

use crate::text::list_some;

/// Past this many, the items of a list in a warning are only counted.
const MOST_LISTED: usize = 8;

/// `A1, A2`, or the first few and `and 5 more`.
fn listed(items: &[impl AsRef<str>]) -> String {
    list_some(items.iter().map(AsRef::as_ref), MOST_LISTED)
}
