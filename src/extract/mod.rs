//! Turns a file's bytes into lines of text. Nothing here knows about expressions.
//!
//! Lines are separated by `\n`, the cells of a table row by `\t`, and the paragraphs in a cell by
//! [`PARAGRAPH_IN_CELL`]. List numbers are written out, a heading starts with `# `, a superscript
//! follows `^`, and each picture is replaced by [`PICTURE`]. Text that is struck out or deleted is
//! dropped. Any other text outside the main body, such as a comment, is kept as an "aside".
//!
//! `files` reads plain text and source code itself, and sends other formats to a `worker`. In the
//! worker, `archive` walks through zips, `container` detects each file's type, and `read_leaf`
//! calls the reader for that format, which fills a `write::Writer`.

mod archive;
mod binary;
mod container;
mod decode;
mod document;
mod docx;
mod error;
mod files;
mod html;
mod label;
mod latex;
mod limits;
mod markup;
mod odf;
mod package;
mod panics;
mod pdf;
mod pictures;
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

use archive::{Leaf, walk};
use container::{FileName, Office};
use document::Body;
use error::ExtractError;

/// Reads a file of any type in the current process, with no limit on time or memory.
fn read_in_process(name: &FileName, bytes: &[u8]) -> Extracted {
    let mut extracted = Extracted::default();
    walk(name, bytes, |name, leaf| {
        extracted.add(&name.shown, leaf.and_then(|leaf| read_leaf(leaf, &name.extension)));
    });
    extracted
}

fn read_leaf(leaf: Leaf, extension: &str) -> Result<Body, ExtractError> {
    match leaf {
        Leaf::Office(Office::Word(main_part), package) => docx::read(package, main_part),
        Leaf::Office(Office::Excel, package) => sheets::read_xlsx(package),
        Leaf::Office(Office::OpenDocument, package) => odf::read(package),
        Leaf::Pdf(bytes) => pdf::read(bytes),
        Leaf::Rtf(bytes) => rtf::read(bytes),
        Leaf::Other(bytes) => text::read(bytes, extension),
    }
}
