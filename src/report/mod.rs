//! Renders results, keys and worksheets, with one file for each format. The renderers have no side
//! effects, and none of them knows how a mark was decided.

pub(crate) mod autograder;
pub(crate) mod bundle;
pub(crate) mod csv;
mod escape;
pub(crate) mod explain;
pub(crate) mod feedback;
pub(crate) mod feedback_zip;
pub(crate) mod gradescope;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod key;
pub(crate) mod practice;
pub(crate) mod question;
pub(crate) mod review;
pub(crate) mod scores;
pub(crate) mod set_file;
pub(crate) mod steps;
pub(crate) mod summary;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod trace;
pub(crate) mod tree;
pub(crate) mod upload;
pub(crate) mod worksheet;
