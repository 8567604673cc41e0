//! Word documents.

mod body;
mod equation;
mod lists;
mod styles;

use super::document::Body;
use super::error::ExtractError;
use super::package::Package;
use super::write::Writer;
use body::Reader;
use lists::Lists;
use styles::Styles;

pub(super) fn read(package: &mut Package, main_part: &str) -> Result<Body, ExtractError> {
    let styles = Styles::new(&package.xml("word/styles.xml")?);
    let lists = Lists::new(&package.xml("word/numbering.xml")?);
    let mut reader = Reader { styles, lists, out: Writer::default() };
    let mut headers = package.names();
    headers.retain(|name| name.starts_with("word/header") && name.ends_with(".xml"));
    headers.sort();
    // First, odd and even pages often have the same header.
    let mut seen = Vec::new();
    for name in &headers {
        let header = package.xml(name)?;
        let text = header.text();
        if !text.trim().is_empty() && !seen.contains(&text) {
            reader.part(&header);
            seen.push(text);
        }
    }
    reader.part(&package.xml(main_part)?);
    reader.out.finish()
}
