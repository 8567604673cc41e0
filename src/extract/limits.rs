//! Limits on how much of a submission is read. One student's file must not stop the whole class
//! from being graded.

/// The maximum size of one file, or of one unpacked member of a zip or document.
pub(super) const MAX_BYTES: usize = crate::collect::MAX_FILE_BYTES as usize;
/// The maximum total size unpacked from one file, including all the zips inside it.
pub(super) const MAX_UNPACKED_BYTES: usize = 4 * MAX_BYTES;
/// The maximum size of one submission's text.
pub(super) const MAX_TEXT_BYTES: usize = 2 * 1024 * 1024;
/// How deeply zips may be nested.
pub(super) const MAX_ZIP_DEPTH: usize = 3;
/// The maximum number of files in one submission, not counting system files such as `.DS_Store`.
pub(super) const MAX_FILES: usize = 2000;
/// How deeply tags or braces may be nested. This limits our own recursion, even without a worker.
pub(super) const MAX_NESTING: usize = 200;
/// How much memory a worker may use for one file.
pub(super) const MAX_MEMORY_BYTES: u64 = 512 << 20;
/// How much processor time a worker may use for one file.
pub(super) const FILE_SECONDS: u64 = 10;
/// The environment variable that overrides [`FILE_SECONDS`], for a very slow machine.
pub(super) const SECONDS_VARIABLE: &str = "YARDSTICK_FILE_SECONDS";
