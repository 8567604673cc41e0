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
/// Tags or braces within each other. Deeper input is refused, which bounds all recursion.
pub(super) const MAX_NESTING: usize = 200;
/// The elements, attributes or values of one document that are held in memory at once.
pub(super) const MAX_NODES: usize = 1_000_000;
