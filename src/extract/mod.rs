//! A file's bytes become lines of text. Nothing here knows about expressions.
//!
//! Lines are parted by `\n`, a table row's cells by `\t`, and a cell's paragraphs by
//! [`PARAGRAPH_IN_CELL`]. List numbers are written out, a heading starts with `# `, a superscript
//! follows `^`, and [`PICTURE`] stands where there was a picture. All else that a file says, but
//! for what is struck out or deleted, is an aside.
//!
//! `files` hands all but plain text to a `worker`. There `archive` looks through zips, `container`
//! tells what each file is, and `read` calls that format's reader, which fills a `write::Writer`.

mod archive;
mod binary;
mod container;
mod decode;
mod document;
mod docx;
mod error;
mod files;
mod guard;
mod html;
mod label;
mod latex;
mod legacy;
mod limits;
mod markup;
mod odf;
mod package;
mod pdf;
mod pictures;
mod read;
mod rtf;
mod sheets;
#[cfg(test)]
mod tests;
mod text;
mod worker;
mod write;

pub(crate) use decode::{Decoded, decode};
pub(crate) use document::{Document, Extracted, PARAGRAPH_IN_CELL, PICTURE};
#[cfg(any(fuzzing, test))]
pub(crate) use files::extract;
pub(crate) use files::{extract_file, picture, pictures};
pub(crate) use latex::flatten_math;
pub(crate) use pictures::PictureEntry;
pub(crate) use worker::Workers;
