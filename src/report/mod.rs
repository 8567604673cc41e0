//! Pure renderers, a file per format. None knows how a mark came about.

pub(crate) mod autograder;
pub(crate) mod csv;
pub(crate) mod feedback;
pub(crate) mod gradescope;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod key;
pub(crate) mod practice;
pub(crate) mod review;
pub(crate) mod scores;
pub(crate) mod set_file;
pub(crate) mod steps;
pub(crate) mod summary;
mod table;
pub(crate) mod text;
mod tree;
pub(crate) mod upload;
pub(crate) mod worksheet;
