//! The instructor's own export with the grades filled in, ready for the LMS.

mod encode;
mod fill;
mod moodle;
mod old;
mod rows;

pub(crate) use old::{Entry, upload};
pub(crate) use rows::{Upload, render};
