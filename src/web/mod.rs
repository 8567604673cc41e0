//! The web pages of the `review` and `serve` commands.
//!
//! Each command builds a `Router`, and a [`Server`] runs it. URLs within a page are relative, so a
//! router works under any path prefix.

mod assets;
pub(crate) mod desk;
mod guard;
mod page;
mod problem;
mod server;
pub(crate) mod student;

pub(crate) use server::{Server, ServerError};
