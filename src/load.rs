//! Reads the instructor's TOML files from disk, so that `set` itself needs no files.

use std::io::{self, Read};
use std::path::Path;

use crate::extract::decode;
use crate::set::{Set, SetError};

const MAX_BYTES: u64 = 50 * 1024 * 1024;

impl Set {
    /// Loads a set from a TOML file in any common encoding.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SetError> {
        let path = path.as_ref();
        let text = read_text(path).map_err(|cause| SetError::unreadable(path.to_owned(), cause))?;
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let set = Self::parse_named(&text, &path.display().to_string(), &title)?;
        Ok(Self { path: Some(path.to_owned()), ..set })
    }
}

/// The text of a file in any encoding.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(io::Error::other("it is over the limit of 50 MB"));
    }
    let text = decode(&bytes).text;
    if text.contains('\0') || text.starts_with("{\\rtf") {
        return Err(io::Error::other("it is not plain text; save it as plain text"));
    }
    Ok(text)
}
