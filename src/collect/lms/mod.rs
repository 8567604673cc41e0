//! Downloads from a learning management system, which are known by the names in them.

mod blackboard;
mod brightspace;
mod canvas;
mod canvas_name;
mod download;
mod gradescope;
mod metadata;
mod moodle;
mod receipt;
mod sorted;

pub(super) use canvas_name::RosterIds;
pub(super) use download::{names_a_student, recognise};
pub(super) use sorted::Sorted;
