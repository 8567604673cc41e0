//! What a folder or a zip holds, as one flat list of entries.

mod folder;
mod skip;
mod zipped;

pub(super) use folder::{list_folder, loose_file};
pub(super) use skip::Skip;
pub(super) use zipped::list_zip;
