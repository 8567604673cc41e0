//! Reads the other parts of an Excel sheet: comments, text boxes, pictures, headers and footers.

use crate::extract::error::ExtractError;
use crate::extract::markup::Element;
use crate::extract::package::Package;

pub(super) enum Attached {
    Picture,
    Text(String),
}

/// Returns each object with the row that it is anchored to (counted from 0), from top to bottom.
pub(super) fn of_sheet(
    package: &mut Package,
    name: &str,
) -> Result<Vec<(u32, Attached)>, ExtractError> {
    let Some(path) = sheet_path(package, name)? else { return Ok(Vec::new()) };
    let file = path.rsplit('/').next().unwrap_or(&path);
    let mut found = Vec::new();
    for link in package.xml(&format!("xl/worksheets/_rels/{file}.rels"))?.elements() {
        match link.attribute("Type").and_then(|kind| kind.rsplit('/').next()) {
            Some("comments") => {
                found.extend(package.xml(&target(link))?.all("comment").map(comment))
            }
            Some("drawing") => found.extend(package.xml(&target(link))?.elements().map(drawing)),
            _ => {}
        }
    }
    let sheet = package.xml(&path)?;
    let headers_and_footers = sheet.child("headerFooter").into_iter().flat_map(Element::elements);
    found.extend(
        headers_and_footers.map(|part| (u32::MAX, Attached::Text(without_codes(&part.text())))),
    );
    found.sort_by_key(|(row, _)| *row);
    Ok(found)
}

fn sheet_path(package: &mut Package, name: &str) -> Result<Option<String>, ExtractError> {
    let workbook = package.xml("xl/workbook.xml")?;
    let sheet = workbook.all("sheet").find(|sheet| sheet.attribute("name") == Some(name));
    let id = sheet.and_then(|sheet| sheet.attribute("id"));
    let links = package.xml("xl/_rels/workbook.xml.rels")?;
    Ok(links.elements().find(|link| link.attribute("Id") == id).map(target))
}

/// The path in the zip that a link points to. `../drawings/a.xml` and `/xl/drawings/a.xml` are the
/// same part.
fn target(link: &Element) -> String {
    let path = link.attribute("Target").unwrap_or_default();
    format!("xl/{}", path.trim_start_matches("../").trim_start_matches("/xl/"))
}

fn comment(comment: &Element) -> (u32, Attached) {
    let cell = comment.attribute("ref").unwrap_or_default();
    let row: u32 = cell.trim_start_matches(char::is_alphabetic).parse().unwrap_or(u32::MAX);
    (row.saturating_sub(1), Attached::Text(comment.all("t").map(Element::text).collect()))
}

fn drawing(anchor: &Element) -> (u32, Attached) {
    let row = anchor.all("row").next().and_then(|row| row.text().parse().ok()).unwrap_or(u32::MAX);
    if anchor.descendants().any(|part| matches!(part.name(), "blip" | "contentPart" | "chart")) {
        return (row, Attached::Picture);
    }
    let line = |paragraph: &Element| -> String { paragraph.all("t").map(Element::text).collect() };
    (row, Attached::Text(anchor.all("p").map(line).collect::<Vec<String>>().join("\n")))
}

/// Removes the formatting codes. In `&L&"Arial"&12Left&RRight`, each `&` starts a code.
fn without_codes(header_or_footer: &str) -> String {
    let text = |part: &str| -> String {
        match part.strip_prefix('"') {
            Some(font) => font.split_once('"').map_or("", |(_, rest)| rest),
            None if part.starts_with(char::is_numeric) => part.trim_start_matches(char::is_numeric),
            None => part.get(1..).unwrap_or_default(),
        }
        .to_owned()
    };
    format!("C{header_or_footer}").split('&').map(text).collect::<Vec<String>>().join("\n")
}
