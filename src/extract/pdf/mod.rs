//! PDF with a text layer. A page has only glyphs at positions, so its lines are rebuilt here.
//!
//! The file is vetted (`vet`), each page is reduced to a plain program of text (`program`), that
//! program's glyphs are gathered (`glyphs`), and they are set in lines (`marks`, `rows`, `flow`).

mod annotations;
mod flow;
mod fonts;
mod geometry;
mod glyphs;
mod marks;
mod program;
mod rows;
mod streams;
mod vet;

use pdf_extract::{Dictionary, Document, Object, ObjectId, Stream};

use super::binary::find;
use super::document::Body;
use super::error::ExtractError;
use super::guard::guarded;
use super::write::Writer;
use geometry::Page;

const KIND: &str = "PDF";
const DAMAGED: ExtractError = ExtractError::Damaged(KIND);
const MAX_PAGES: usize = 200;

pub(super) fn open(bytes: &[u8]) -> Result<hayro::hayro_syntax::Pdf, ExtractError> {
    hayro::hayro_syntax::Pdf::new(bytes.to_vec()).map_err(|_| DAMAGED)
}

pub(super) fn read(bytes: &[u8]) -> Result<Body, ExtractError> {
    vet::vet(bytes)?;
    let pages = guarded(|| load(bytes)).ok_or(DAMAGED)??;
    let mut glyphs = pages.iter().flat_map(|page| &page.glyphs);
    if glyphs.all(|glyph| glyph.is_picture() || glyph.is_space()) {
        return Err(ExtractError::Scan);
    }
    let mut out = Writer::default();
    for (number, mut page) in (1..).zip(pages) {
        marks::apply(&mut page);
        flow::write(rows::rows(&mut page), &page, number, &mut out);
    }
    out.finish()
}

fn load(bytes: &[u8]) -> Result<Vec<Page>, ExtractError> {
    let is_locked = || -> bool { find(bytes, b"/Encrypt").is_some() };
    let mut document = Document::load_mem(bytes)
        .map_err(|_| if is_locked() { ExtractError::Locked } else { DAMAGED })?;
    if document.is_encrypted() {
        return Err(ExtractError::Locked);
    }
    let ids: Vec<ObjectId> = document.page_iter().take(MAX_PAGES + 1).collect();
    ExtractError::check(ids.len(), MAX_PAGES, "pages")?;
    // A page that cannot be parsed is passed over without a word.
    let stated = document.catalog().ok().and_then(|catalog| {
        entry(&document, dictionary(&document, catalog, "Pages")?, "Count")?.as_i64().ok()
    });
    if ids.is_empty() || stated.is_some_and(|count| count > ids.len() as i64) {
        return Err(DAMAGED);
    }
    let mut budget = streams::Budget::default();
    let programs: Vec<program::Program> = ids
        .iter()
        .map(|id| program::reduce(&document, *id, &mut budget))
        .collect::<Result<_, _>>()?;
    let mut pages = Vec::new();
    for (number, (id, program)) in (1..).zip(ids.into_iter().zip(programs)) {
        let mut page = program.page;
        let fonts = fonts::mend(&document, program.fonts, &mut budget)?;
        let contents = document.add_object(Stream::new(Dictionary::new(), program.text));
        let own = document.get_dictionary_mut(id).map_err(|_| DAMAGED)?;
        own.set("Contents", contents);
        own.set("Resources", Dictionary::from_iter([("Font", Object::from(fonts))]));
        // Stated here, so that no search for it can follow a loop of parents.
        own.set("MediaBox", vec![Object::Integer(0); 4]);
        own.remove(b"ArtBox");
        glyphs::gather(&document, number, &mut page, &mut budget)?;
        annotations::add(&document, id, &mut page, &mut budget)?;
        pages.push(page);
    }
    Ok(pages)
}

/// A dictionary's entry, with references followed.
fn entry<'a>(document: &'a Document, owner: &'a Dictionary, key: &str) -> Option<&'a Object> {
    owner.get_deref(key.as_bytes(), document).ok()
}

fn dictionary<'a>(
    document: &'a Document,
    owner: &'a Dictionary,
    key: &str,
) -> Option<&'a Dictionary> {
    entry(document, owner, key)?.as_dict().ok()
}

fn name<'a>(document: &'a Document, owner: &'a Dictionary, key: &str) -> &'a [u8] {
    entry(document, owner, key).and_then(|value| value.as_name().ok()).unwrap_or_default()
}

/// An entry that a page or a form field may leave to its parents.
fn inherited<'a>(document: &'a Document, owner: &'a Dictionary, key: &str) -> Option<&'a Object> {
    const MAX_PARENTS: usize = 32;
    std::iter::successors(Some(owner), |child| dictionary(document, child, "Parent"))
        .take(MAX_PARENTS)
        .find_map(|ancestor| entry(document, ancestor, key))
}

fn numbers<const N: usize>(objects: &[Object]) -> Option<[f64; N]> {
    let all: Option<Vec<f64>> =
        objects.iter().take(N + 1).map(|number| number.as_float().ok().map(f64::from)).collect();
    all?.try_into().ok()
}
