//! Who handed in which files. Nothing here knows what a file says.
//!
//! First `list` lists a folder or zip. Then `lms` or `plain` claims each entry for a student, going
//! by its name. Last, `combine` turns each student's claims into a submission. `gather` runs these
//! steps.

mod claim;
mod code_page;
mod combine;
mod entry;
mod error;
mod file;
mod gather;
mod list;
mod lms;
mod plain;
mod submission;
#[cfg(test)]
mod tests;
mod time;

pub(crate) use entry::is_system_file;
pub(crate) use error::CollectError;
pub(crate) use file::File;
pub(crate) use gather::{collect_class, collect_one};
pub(crate) use submission::{Attempt, Collection, Delivery, Lateness, Origin, Submission};
pub(crate) use time::{DAY, Time};

/// The size limit for one file, and for one unpacked member of a zip or document.
pub(crate) const MAX_FILE_BYTES: u64 = 50 * 1024 * 1024;
