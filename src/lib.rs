//! Grades homework on infix, postfix and prefix notation.

mod collect;
mod expr;
mod extract;
mod gradebook;
mod report;
pub use expr::{Division, Kind, Number};
