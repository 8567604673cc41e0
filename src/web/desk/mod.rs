//! The instructor's desk, for `review`.
//!
//! A `choice` on the page becomes overrides, which the `session` saves before it answers. The
//! `state` is then worked out again from the files, by the steps that `grade` takes, and `view`
//! draws the next case of its `queue`. The scripts only move the focus and send what is chosen.

mod access;
mod address;
mod choice;
mod error;
mod queue;
mod routes;
mod session;
mod state;
mod view;
mod words;

pub(crate) use access::Token;
pub(crate) use error::DeskError;
pub(crate) use routes::router;
pub(crate) use session::Session;
pub(crate) use state::Class;
