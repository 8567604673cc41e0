//! Reads OpenDocument texts and spreadsheets.

mod body;
mod spreadsheet;
mod styles;

use std::collections::HashMap;

use super::document::Body;
use super::error::ExtractError;
use super::markup::{Element, flatten_mathml};
use super::package::Package;
use body::OdfReader;
use styles::OdfStyles;

pub(super) fn read(package: &mut Package) -> Result<Body, ExtractError> {
    if package.xml("META-INF/manifest.xml")?.all("encryption-data").next().is_some() {
        return Err(ExtractError::Locked);
    }
    let mut formulas = HashMap::new();
    for name in package.names() {
        if let Some(folder) = name.strip_suffix("/content.xml") {
            let object = package.xml(&name)?;
            if object.name() == "math" {
                formulas.insert(folder.to_owned(), flatten_mathml(&object));
            }
        }
    }
    read_parts(&package.xml("styles.xml")?, &package.xml("content.xml")?, formulas)
}

/// Reads a flat OpenDocument file, which has its styles and content in one XML document.
pub(super) fn read_flat(document: &Element) -> Result<Body, ExtractError> {
    read_parts(document, document, HashMap::new())
}

fn read_parts(
    shared: &Element,
    content: &Element,
    formulas: HashMap<String, String>,
) -> Result<Body, ExtractError> {
    let body = content.child("body").ok_or(ExtractError::Damaged("document"))?;
    let mut styles = OdfStyles::default();
    styles.add(shared);
    styles.add(content);
    let mut reader = OdfReader::new(&styles, &formulas);
    let headers_and_footers = shared.all("master-page").flat_map(Element::elements);
    let (mut headers, mut others): (Vec<&Element>, Vec<&Element>) = headers_and_footers
        .filter(|part| !part.text().trim().is_empty())
        .partition(|part| matches!(part.name(), "header" | "header-first"));
    if let Some(sheets) = body.child("spreadsheet") {
        others.append(&mut headers);
        spreadsheet::read(sheets, &mut reader);
    } else {
        others.extend(headers.drain(headers.len().min(2)..));
        headers.into_iter().for_each(|header| reader.part(header));
        reader.part(body);
    }
    let mut body = std::mem::take(&mut reader.out).finish()?;
    others.into_iter().for_each(|part| reader.aside(part));
    body.asides.extend(reader.out.finish()?.asides);
    Ok(body)
}
