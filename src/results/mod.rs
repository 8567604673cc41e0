//! The results folder: all of a run's files or none, and never at the cost of the instructor's own.
//!
//! `record` knows which files are as a run left them, and only those are ever replaced. New files
//! are made apart (`staging`) and then shown all at once (`commit`).

mod adopt;
mod amend;
mod changes;
mod commit;
mod decision_files;
mod error;
mod folder;
mod names;
mod record;
mod staging;
mod system;
mod write;

pub(crate) use amend::{AmendError, Amendment};
pub(crate) use decision_files::{DecisionFiles, Reversal};
pub(crate) use error::ResultsError;
pub(crate) use folder::{Folder, Locked};
pub(crate) use write::{Upload, Written};
