//! Requests in, pages out, for `review` and `serve`.
//!
//! Each of the two builds a `Router`, and one [`Server`] runs it. Addresses within a page are
//! relative, so a router works below any path.

mod assets;
pub(crate) mod desk;
mod guard;
mod page;
mod problem;
mod server;
pub(crate) mod student;

pub(crate) use server::{Server, ServerError};
