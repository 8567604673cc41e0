//! The instructor's desk: the page on which `review` shows the cases that need a decision.
//!
//! A `choice` on the page becomes overrides, which the `session` saves before it responds. The
//! `state` is then rebuilt from the files, with the same steps that `grade` uses, and `view`
//! renders the next case in the `queue`. The scripts only move the focus and send the choices.

mod access;
mod address;
mod choice;
mod error;
mod queue;
mod routes;
mod session;
mod state;
mod view;

pub(crate) use access::AccessToken as Token;
pub(crate) use error::DeskError;
pub(crate) use routes::router;
pub(crate) use session::DeskSession as Session;
pub(crate) use state::DeskInputs as Class;
