//! Reads a file of any type, in this process.

use super::archive::{Leaf, walk};
use super::container::{Name, Office};
use super::document::{Body, Extracted};
use super::error::ExtractError;
use super::{docx, odf, pdf, rtf, sheets, text};

pub(super) fn read(name: &Name, bytes: &[u8]) -> Extracted {
    let mut extracted = Extracted::default();
    walk(name, bytes, |name, leaf| {
        extracted.add(&name.shown, leaf.and_then(|leaf| body(leaf, &name.extension)));
    });
    extracted
}

fn body(leaf: Leaf, extension: &str) -> Result<Body, ExtractError> {
    match leaf {
        Leaf::Office(Office::Word(main_part), package) => docx::read(package, main_part),
        Leaf::Office(Office::Excel, package) => sheets::read_xlsx(package),
        Leaf::Office(Office::OpenDocument, package) => odf::read(package),
        Leaf::Pdf(bytes) => pdf::read(bytes),
        Leaf::Rtf(bytes) => rtf::read(bytes),
        Leaf::Bare(bytes) => text::read(bytes, extension),
    }
}
