//! Walks through ordinary zips, treating each member as a separate file.

use super::container::{Container, FileName, Office};
use super::error::ExtractError;
use super::limits::{MAX_BYTES, MAX_FILES, MAX_UNPACKED_BYTES, MAX_ZIP_DEPTH};
use super::package::Package;
use crate::collect::is_system_file;

/// A file that is read as one document, rather than as an archive of other files.
pub(super) enum Leaf<'a, 'bytes> {
    Office(Office, &'a mut Package<'bytes>),
    Pdf(&'bytes [u8]),
    Rtf(&'bytes [u8]),
    Other(&'bytes [u8]),
}

/// Calls `visit` with the file itself or, if it is an ordinary zip, with each member in name order.
pub(super) fn walk(
    name: &FileName,
    bytes: &[u8],
    visit: impl FnMut(&FileName, Result<Leaf, ExtractError>),
) {
    let mut walker = Walker {
        visit,
        bytes_left: MAX_UNPACKED_BYTES,
        files_left: MAX_FILES,
        depth_left: MAX_ZIP_DEPTH,
    };
    walker.file(name, bytes);
}

/// Tracks what is left of the limits. They apply to one submitted file, including all nested zips.
struct Walker<Visit> {
    visit: Visit,
    bytes_left: usize,
    files_left: usize,
    depth_left: usize,
}

impl<Visit: FnMut(&FileName, Result<Leaf, ExtractError>)> Walker<Visit> {
    fn file(&mut self, name: &FileName, bytes: &[u8]) {
        let outcome = match Container::of(bytes, &name.extension) {
            _ if bytes.len() > MAX_BYTES => Err(ExtractError::TooLarge),
            Container::Pdf => Ok(Leaf::Pdf(bytes)),
            Container::Rtf => Ok(Leaf::Rtf(bytes)),
            Container::Other => Ok(Leaf::Other(bytes)),
            Container::Zip => match self.zip(name, bytes) {
                Ok(()) => return,
                Err(error) => Err(error),
            },
        };
        (self.visit)(name, outcome);
    }

    fn zip(&mut self, name: &FileName, bytes: &[u8]) -> Result<(), ExtractError> {
        let mut package = Package::open(bytes, self.bytes_left)?;
        let Some(office) = Office::of(&package, &name.extension)? else {
            return self.members(name, &mut package);
        };
        (self.visit)(name, Ok(Leaf::Office(office, &mut package)));
        self.bytes_left = package.bytes_left;
        Ok(())
    }

    fn members(&mut self, zip: &FileName, package: &mut Package) -> Result<(), ExtractError> {
        let mut members: Vec<(String, usize)> = package.names().into_iter().zip(0..).collect();
        members.retain(|(path, _)| !path.ends_with('/') && !path.split('/').any(is_system_file));
        if members.is_empty() {
            return Err(ExtractError::Empty);
        }
        // Sort, so that the marks do not depend on the order in which the files were packed.
        members.sort();
        self.files_left =
            self.files_left.checked_sub(members.len()).ok_or(ExtractError::TooManyFiles)?;
        self.depth_left = self.depth_left.checked_sub(1).ok_or(ExtractError::TooDeep)?;
        for (path, index) in members {
            let name = FileName::new(&format!("{}/{path}", zip.shown), &path);
            package.bytes_left = self.bytes_left;
            let member = package.member(index);
            self.bytes_left = package.bytes_left;
            match member {
                Ok(bytes) => self.file(&name, &bytes),
                Err(error) => (self.visit)(&name, Err(error)),
            }
        }
        self.depth_left += 1;
        Ok(())
    }
}
