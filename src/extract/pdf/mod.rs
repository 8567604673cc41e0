//! Reads PDFs that have a text layer. A page only stores glyphs and their positions, so we have to
//! rebuild its lines.
//!
//! `file` opens the PDF, `canvas` records what a page draws, and `annotations` adds what was put on
//! the page later. Then `fractions`, `formatting`, `columns`, `rows` and `flow` arrange the glyphs
//! into lines.

mod annotations;
mod canvas;
mod characters;
mod columns;
mod file;
mod flow;
mod formatting;
mod fractions;
mod geometry;
mod rows;

use hayro_interpret::InterpreterCache;

use super::document::Body;
use super::error::ExtractError;
use super::panics::catch_panic;
use super::write::Writer;
use file::DAMAGED;
pub(super) use file::open;
use geometry::PdfPage;

pub(super) fn read(bytes: &[u8]) -> Result<Body, ExtractError> {
    let pdf = open(bytes)?;
    let (fonts, mut forms) = (InterpreterCache::new(), file::FormChecks::default());
    let (mut out, mut pages, mut damaged) = (Writer::default(), Vec::new(), Vec::new());
    let (mut has_text, mut has_attachment) = (false, false);
    for (number, source) in (1..).zip(pdf.pages().iter()) {
        pages.push(out.line_number());
        let drawn = catch_panic(|| {
            let mut page = canvas::draw(source, &fonts);
            page.is_intact &= forms.are_intact(source);
            annotations::add(source, &mut page);
            page
        });
        let page = drawn.unwrap_or_default();
        damaged.extend((!page.is_intact).then_some(number));
        has_text |= page.has_text();
        has_attachment |= page.has_attachment;
        write(page, number, &mut out);
        if out.is_full() {
            break;
        }
    }
    let is_missing_pages = file::stated_pages(&pdf) > pdf.pages().len();
    if !has_text {
        let is_intact = !pages.is_empty() && damaged.is_empty() && !is_missing_pages;
        return Err(if is_intact { ExtractError::Scan } else { DAMAGED });
    }
    let unread_parts = [
        is_missing_pages.then_some(DAMAGED),
        damaged.first().map(|&first| ExtractError::DamagedPages { first, count: damaged.len() }),
        has_attachment.then_some(ExtractError::Attachment),
    ];
    Ok(Body { pages, unread_parts: unread_parts.into_iter().flatten().collect(), ..out.finish()? })
}

fn write(mut page: PdfPage, number: usize, out: &mut Writer) {
    characters::join_accents(&mut page.glyphs);
    fractions::join(&mut page);
    formatting::drop_struck(&mut page.glyphs, &page.bars);
    formatting::drop_answer_blanks(&mut page.glyphs);
    formatting::lower_tall_brackets(&mut page.glyphs);
    formatting::attach_scripts(&mut page.glyphs);
    flow::write(rows::rows(&mut page), &page, number, out);
}
