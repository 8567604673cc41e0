//! The product as its users meet it: the real binary, and the library's public face.

// Clippy lets these pass in `#[test]` functions, but not in their helpers.
#![allow(clippy::unwrap_used, clippy::panic)]

mod commands;
mod docs;
mod gradebook;
mod layouts;
mod limits;
mod misconceptions;
mod printables;
mod report;
mod sheets;
mod support;
mod variants;
