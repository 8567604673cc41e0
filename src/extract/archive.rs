//! An ordinary zip: each member is a file of its own.

use super::limits::{MAX_FILES, MAX_UNPACKED_BYTES, MAX_ZIP_DEPTH};
use super::package::Package;
use super::{ExtractError, Extracted, Unread, extract_within};
use crate::collect::is_litter;

/// What is left to spend on one handed-in file, through all the zips within it.
pub(super) struct Allowance {
    pub(super) bytes: usize,
    files: usize,
    depth: usize,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { bytes: MAX_UNPACKED_BYTES, files: MAX_FILES, depth: MAX_ZIP_DEPTH }
    }
}

pub(super) fn unpack(
    name: &str,
    package: &mut Package,
    allowance: &mut Allowance,
    into: &mut Extracted,
) -> Result<(), ExtractError> {
    let mut members: Vec<(String, usize)> = package.names().into_iter().zip(0..).collect();
    members.retain(|(path, _)| !path.ends_with('/') && !path.split('/').any(is_litter));
    if members.is_empty() {
        return Err(ExtractError::Empty);
    }
    // The order in which they were packed must not matter to the marks.
    members.sort();
    allowance.files =
        allowance.files.checked_sub(members.len()).ok_or(ExtractError::TooManyFiles)?;
    allowance.depth = allowance.depth.checked_sub(1).ok_or(ExtractError::TooDeep)?;
    for (path, index) in members {
        let name = format!("{name}/{path}");
        package.set_bytes_left(allowance.bytes);
        let member = package.member(index);
        allowance.bytes = package.bytes_left();
        match member {
            Ok(bytes) => extract_within(&name, bytes, allowance, into),
            Err(error) => into.unread.push(Unread { name, error }),
        }
    }
    allowance.depth += 1;
    Ok(())
}
