//! A short hash of some content, used to notice when the content changes.

use std::fmt;
use std::hash::Hasher;
use std::io::{self, BufRead};

use siphasher::sip::SipHasher13;

/// Fingerprints are stored in users' files, so they must be the same on every machine and in every
/// release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    /// The fingerprint of an empty list.
    pub(super) const NONE: Self = Self(0);

    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self(SipHasher13::new().hash(bytes))
    }

    /// The same as `of`, without holding all the content in memory.
    pub(crate) fn of_stream(mut reader: impl BufRead) -> io::Result<Self> {
        let mut hasher = SipHasher13::new();
        loop {
            let chunk = reader.fill_buf()?;
            if chunk.is_empty() {
                return Ok(Self(hasher.finish()));
            }
            hasher.write(chunk);
            let length = chunk.len();
            reader.consume(length);
        }
    }

    /// Combines several fingerprints into one. Their order does not matter.
    pub(crate) fn of_all(parts: impl Iterator<Item = Self>) -> Self {
        let mut parts: Vec<[u8; 8]> = parts.map(|part| part.0.to_le_bytes()).collect();
        parts.sort_unstable();
        if parts.is_empty() { Self::NONE } else { Self::of(parts.as_flattened()) }
    }

    /// Parses the text that `Display` writes.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        match text {
            "none" => Some(Self::NONE),
            _ => u64::from_str_radix(text, 16).ok().filter(|_| text.len() == 16).map(Self),
        }
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE { f.write_str("none") } else { write!(f, "{:016x}", self.0) }
    }
}
