//! How much of a submission is read. One student's file must not cost the class its run.

/// One file, or one unpacked member of a zip or document.
pub(super) const MAX_BYTES: usize = crate::collect::MAX_FILE_BYTES as usize;
/// All that is unpacked from one file, through every zip within it.
pub(super) const MAX_UNPACKED_BYTES: usize = 4 * MAX_BYTES;
/// The text of one submission.
pub(super) const MAX_TEXT_BYTES: usize = 2 * 1024 * 1024;
/// Zips within zips.
pub(super) const MAX_ZIP_DEPTH: usize = 3;
/// The files of one submission, litter aside.
pub(super) const MAX_FILES: usize = 2000;
/// Tags or braces within each other. It bounds our own recursion, with or without a worker.
pub(super) const MAX_NESTING: usize = 200;
/// What a worker may use for one file.
pub(super) const MAX_MEMORY_BYTES: u64 = 512 << 20;
pub(super) const FILE_SECONDS: u64 = 10;
/// Sets other seconds than those, for a very slow machine.
pub(super) const SECONDS_VARIABLE: &str = "YARDSTICK_FILE_SECONDS";
