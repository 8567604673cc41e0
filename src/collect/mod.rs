//! Who handed in which files. Nothing here knows what a file says.
//!
//! A folder or zip is listed (`list`), each entry is claimed for a student by its name (`lms`,
//! `plain`), and each student's claims become a submission (`claim`).

mod claim;
mod delivery;
mod error;
mod file;
mod gather;
mod list;
mod litter;
mod lms;
mod plain;
mod submission;
#[cfg(test)]
mod tests;
mod time;

pub(crate) use delivery::{Delivery, Lateness};
pub(crate) use error::{CollectError, ReadError};
pub(crate) use file::File;
pub(crate) use gather::{collect, collect_one};
pub(crate) use litter::is_litter;
pub(crate) use submission::{Attempt, Collection, Origin, Submission};
pub(crate) use time::Time;

/// The most that one file, or one unpacked member of a zip or document, may hold.
pub(crate) const MAX_FILE_BYTES: u64 = 50 * 1024 * 1024;
