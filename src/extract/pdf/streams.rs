//! Unpacks a PDF's streams within limits, and takes no part of one for the whole.

use std::io::Read;

use flate2::bufread::ZlibDecoder;
use pdf_extract::{Dictionary, Object, Stream};

use super::DAMAGED;
use crate::extract::error::ExtractError;
use crate::extract::limits::MAX_BYTES;

/// Drawing commands take over a hundred times their written size in memory.
pub(super) const MAX_PROGRAM_BYTES: usize = 2 * 1024 * 1024;
const MAX_GLYPHS: usize = 300_000;

/// What one PDF has used so far.
#[derive(Default)]
pub(super) struct Budget {
    bytes: usize,
    glyphs: usize,
}

impl Budget {
    pub(super) fn spend_glyphs(&mut self, count: usize) -> Result<(), ExtractError> {
        self.glyphs += count;
        ExtractError::check(self.glyphs, MAX_GLYPHS, "characters in a PDF")
    }

    pub(super) fn spend_bytes(&mut self, count: usize) -> Result<(), ExtractError> {
        self.bytes += count;
        if self.bytes > MAX_BYTES { Err(ExtractError::TooLarge) } else { Ok(()) }
    }

    pub(super) fn unpack(&mut self, stream: &Stream) -> Result<Vec<u8>, ExtractError> {
        // Even an empty stream takes time, and a page may call for it over and over.
        const LEAST_COST: usize = 1024;
        let mut bytes = stream.content.clone();
        for filter in stream.filters().unwrap_or_default() {
            self.spend_bytes(bytes.len())?;
            bytes = match filter {
                b"FlateDecode" => match inflate(&bytes, MAX_PROGRAM_BYTES) {
                    (unpacked, is_sound) if is_sound || bytes.is_empty() => unpacked,
                    _ => return Err(DAMAGED),
                },
                b"ASCII85Decode" => {
                    let head = Dictionary::from_iter([("Filter", Object::Name(filter.to_vec()))]);
                    Stream::new(head, bytes).decompressed_content().map_err(|_| DAMAGED)?
                }
                _ => return Err(ExtractError::Unsupported("a PDF packed by an outdated method")),
            };
            check_size(&bytes)?;
        }
        check_size(&bytes)?;
        self.spend_bytes(bytes.len().max(LEAST_COST))?;
        Ok(bytes)
    }
}

pub(super) fn check_size(program: &[u8]) -> Result<(), ExtractError> {
    ExtractError::check(program.len(), MAX_PROGRAM_BYTES, "bytes for one page or font of a PDF")
}

/// Up to one byte past the limit, and whether that much unpacked without a fault.
pub(super) fn inflate(packed: &[u8], limit: usize) -> (Vec<u8>, bool) {
    let mut bytes = Vec::new();
    let is_sound = ZlibDecoder::new(packed).take(limit as u64 + 1).read_to_end(&mut bytes).is_ok();
    (bytes, is_sound)
}
