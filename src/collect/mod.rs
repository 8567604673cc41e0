//! Who handed in which files. Nothing here knows what a file says.

mod litter;

pub(crate) use litter::is_litter;

/// The most that one file, or one unpacked member of a zip or document, may hold.
pub(crate) const MAX_FILE_BYTES: u64 = 50 * 1024 * 1024;
