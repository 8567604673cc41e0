//! Who handed in which files. Nothing here knows what a file says.
//!
//! A folder or zip is listed (`list`), each entry is claimed for a student by its name (`lms`,
//! `plain`), and each student's claims become a submission (`settle`).

mod archive;
mod bytes;
mod claim;
mod code_page;
mod delivery;
mod entry;
mod error;
mod file;
mod gather;
mod limit;
mod list;
mod litter;
mod lms;
mod plain;
mod settle;
mod submission;
#[cfg(test)]
mod tests;
mod time;

pub(crate) use delivery::{Delivery, Lateness};
pub(crate) use error::CollectError;
pub(crate) use file::File;
pub(crate) use gather::{collect_class, collect_one};
pub(crate) use limit::MAX_FILE_BYTES;
pub(crate) use litter::is_litter;
pub(crate) use submission::{Attempt, Collection, Origin, Submission};
pub(crate) use time::{DAY, Time};
