//! New questions and per-student variants. Nothing here knows an output format.
//!
//! `draw` makes one random question, and `insight` says which mistakes it can reveal. The other
//! modules choose among such questions: for a new set, for a set like another, or for practice.

mod choose;
mod compose;
mod dice;
mod draw;
mod drill;
mod insight;
mod request;
mod similar;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use compose::compose;
pub(crate) use dice::shuffled;
pub(crate) use drill::Drill;
pub(crate) use request::{GenerateError, Request, Style, operators};
pub(crate) use similar::{Student, add_variants, renew};
pub(crate) use survey::survey;

use crate::text::list_some;

/// A warning lists this many items, and only counts the rest.
const MAX_LISTED: usize = 8;

/// `A1, A2`, or the first few and `and 5 more`.
fn list_briefly(items: &[impl AsRef<str>]) -> String {
    list_some(items.iter().map(AsRef::as_ref), MAX_LISTED)
}
