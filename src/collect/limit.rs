//! How large a file may be.

/// The most that one file, or one unpacked member of a zip or document, may hold.
pub(crate) const MAX_FILE_BYTES: u64 = 50 * 1024 * 1024;
