//! Opens a PDF and detects damage. The parser silently skips what it cannot read, so without these
//! checks an answer could be lost and nobody would notice.

use std::collections::HashMap;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, ObjRef, Object, Stream};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{Filter, LoadPdfError, Pdf};

use crate::extract::binary::find;
use crate::extract::error::ExtractError;

pub(super) const DAMAGED: ExtractError = ExtractError::Damaged("PDF");

pub(in crate::extract) fn open(bytes: &[u8]) -> Result<Pdf, ExtractError> {
    const LAST_KEYWORD: &[u8] = b"startxref";
    let end =
        bytes.windows(LAST_KEYWORD.len()).rposition(|word| word == LAST_KEYWORD).ok_or(DAMAGED)?;
    // If a file is cut off after an earlier revision, the parser would load that old revision.
    if find(&bytes[end..], b" 0 obj").is_some() {
        return Err(DAMAGED);
    }
    Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(_) => ExtractError::Locked,
        LoadPdfError::Invalid => DAMAGED,
    })
}

/// The number of pages that the PDF says it has. If a page is missing, this is more than we find.
pub(super) fn stated_pages(pdf: &Pdf) -> usize {
    let catalog = pdf.xref().get::<Dict>(pdf.xref().root_id());
    catalog.and_then(|catalog| catalog.get::<Dict>("Pages")?.get("Count")).unwrap_or(0)
}

/// A page's drawing commands, or `None` if any of them are lost.
pub(super) fn commands(page: &Page) -> Option<Vec<u8>> {
    match page.raw().get::<Object>("Contents") {
        Some(Object::Stream(stream)) => unpack(&stream),
        Some(Object::Array(parts)) => joined(&parts),
        _ => page.raw().get_ref("Contents").is_none().then(Vec::new),
    }
}

fn joined(parts: &Array) -> Option<Vec<u8>> {
    let found: Vec<Vec<u8>> = parts.iter::<Stream>().map_while(|part| unpack(&part)).collect();
    (found.len() == parts.raw_iter().count()).then(|| found.join(&b'\n'))
}

/// Returns `None` if the stream is damaged. Nearly every stream is deflated, so it has a checksum
/// that we can verify.
fn unpack(stream: &Stream) -> Option<Vec<u8>> {
    if stream.filters()[..] != [Filter::FlateDecode] || stream.dict().contains_key("DecodeParms") {
        return Some(stream.decoded_data().ok()?.into_owned());
    }
    let (packed, mut bytes) = (stream.raw_data(), Vec::new());
    (packed.is_empty() || ZlibDecoder::new(&packed[..]).read_to_end(&mut bytes).is_ok())
        .then_some(bytes)
}

/// Remembers which forms are intact, because many pages may list the same ones. A form is a group
/// of drawing commands that a page calls by name.
#[derive(Default)]
pub(super) struct FormChecks(HashMap<ObjRef, bool>);

impl FormChecks {
    pub(super) fn are_intact(&mut self, page: &Page) -> bool {
        let objects = &page.resources().x_objects;
        let is_intact = |object: Stream| -> bool {
            object.dict().get::<Name>("Subtype").is_some_and(|kind| kind.as_str() != "Form")
                || unpack(&object).is_some()
        };
        objects.keys().all(|name| {
            objects.get_ref(&name).is_none_or(|id| {
                *self.0.entry(id).or_insert_with(|| objects.get(&name).is_some_and(is_intact))
            })
        })
    }
}
