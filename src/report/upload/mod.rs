//! The instructor's own export with the grades filled in, ready for the LMS.

mod encode;
mod moodle;
mod rows;

pub(crate) use rows::{Upload, render};
