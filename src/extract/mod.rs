//! A file's bytes become lines of text. Nothing here knows about expressions.

mod decode;

pub(crate) use decode::{Decoded, decode};
