//! Reads a file or a stream whole, up to the limit.

use std::fs;
use std::io::Read;
use std::path::Path;

use super::error::ReadError;
use super::limit::MAX_FILE_BYTES;

/// Asks for the size only of a file that outgrows the first buffer, which few sheets do.
pub(super) fn read_path(path: &Path) -> Result<Vec<u8>, ReadError> {
    const FIRST_BUFFER: usize = 4096;
    let file = fs::File::open(path)?;
    let mut bytes = Vec::with_capacity(FIRST_BUFFER);
    if (&file).take(FIRST_BUFFER as u64).read_to_end(&mut bytes)? < FIRST_BUFFER {
        return Ok(bytes);
    }
    read_rest(&file, file.metadata()?.len(), bytes)
}

/// The stated size may be false, so the limit holds for the bytes that arrive as well.
pub(super) fn read_rest(
    reader: impl Read,
    stated_size: u64,
    mut bytes: Vec<u8>,
) -> Result<Vec<u8>, ReadError> {
    if stated_size > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    bytes.reserve_exact((stated_size as usize).saturating_sub(bytes.len()));
    reader.take(MAX_FILE_BYTES + 1 - bytes.len() as u64).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}
