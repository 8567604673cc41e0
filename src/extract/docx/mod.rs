//! Reads Word documents.

mod body;
mod equation;
mod lists;
mod styles;

use std::collections::BTreeMap;

use super::document::Body;
use super::error::ExtractError;
use super::markup::{Element, Node};
use super::package::Package;
use super::write::Writer;
use body::DocxReader;
use lists::DocxLists;
use styles::DocxStyles;

pub(super) fn read(package: &mut Package, main_part: &str) -> Result<Body, ExtractError> {
    let styles = DocxStyles::new(&package.xml("word/styles.xml")?);
    let lists = DocxLists::new(&package.xml("word/numbering.xml")?);
    let mut reader = DocxReader { styles, lists, out: Writer::default(), notes: notes(package)? };
    // The headers for the first, odd and even pages are often the same, so skip duplicates.
    let mut seen = Vec::new();
    for header in package.all_xml(&["word/header"])? {
        let text = header.text();
        if !text.trim().is_empty() && !seen.contains(&text) {
            reader.part(&header);
            seen.push(text);
        }
    }
    reader.part(&package.xml(main_part)?);
    let mut body = std::mem::take(&mut reader.out).finish()?;
    let unreferenced_notes = std::mem::take(&mut reader.notes).into_values();
    for part in unreferenced_notes.chain(package.all_xml(&["word/footer", "word/diagrams/data"])?) {
        reader.aside(&part);
    }
    body.asides.extend(reader.out.finish()?.asides);
    Ok(body)
}

fn notes(package: &mut Package) -> Result<BTreeMap<(String, String), Element>, ExtractError> {
    let parts = package.all_xml(&["word/comments.", "word/footnotes.", "word/endnotes."])?;
    let entry = |node: Node| -> Option<((String, String), Element)> {
        let Node::Element(note) = node else { return None };
        Some(((note.name().to_owned(), note.attribute("id")?.to_owned()), note))
    };
    Ok(parts.into_iter().flat_map(|part| part.children).filter_map(entry).collect())
}
