//! Tests of what users see: the real binary, and the library's public API.

// Clippy allows these in `#[test]` functions, but not in the helpers that they call.
#![allow(clippy::unwrap_used, clippy::panic)]

mod architecture;
mod audit;
mod commands;
mod decisions;
mod docs;
mod expressions;
mod forms;
mod gradebook;
mod layouts;
mod limits;
mod lms;
mod misconceptions;
mod pages;
mod printables;
mod report;
mod results;
mod sheets;
mod support;
mod traces;
mod variants;
mod workers;
