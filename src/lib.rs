//! Grades homework on infix, postfix and prefix notation.

mod collect;
mod extract;
mod gradebook;
mod report;
