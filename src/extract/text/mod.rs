//! Files that are characters through and through: which kind each is, and who reads it.

mod characters;
mod data;
mod notebook;
mod source;

use super::limits::MAX_TEXT_BYTES;
use super::{Body, ExtractError, Spoiled, html, latex, markup, odf, sheets};

const UNREADABLE: &str = "a character on this line was lost when the file was saved";

pub(super) fn read(bytes: Vec<u8>, extension: &str) -> Result<Body, ExtractError> {
    let text = characters::read(bytes, extension)?;
    let start = text.trim_start();
    let first_line = &start[..start.floor_char_boundary(200)];
    let first_line = first_line.split('\n').next().unwrap_or_default();
    if is_link(first_line, extension) {
        return Err(ExtractError::Link);
    }
    // These three may be large for the pictures in them, and still have little text.
    if html::is_html(&text, extension) {
        return html::read(&text);
    }
    if start.starts_with('<')
        && let Some(body) = read_xml(start)
    {
        return body;
    }
    if start.starts_with(['{', '['])
        && let Some(body) = data::read_json(&text)
    {
        return body;
    }
    if text.len() > MAX_TEXT_BYTES {
        return Err(ExtractError::TooMuchText);
    }
    if extension == "ipynb" && start.starts_with('{') {
        return Err(ExtractError::Damaged("notebook"));
    }
    let body = if latex::is_latex(start, extension) {
        Some(latex::read(&text))
    } else if matches!(extension, "csv" | "tsv") || sheets::looks_delimited(first_line) {
        Some(sheets::read_delimited(&text))
    } else if let Some(language) = source::Language::of(first_line, extension) {
        source::comments(&text, language).map(|comments| Ok(plain(comments)))
    } else if extension == "toml" || first_line.starts_with('[') || first_line.ends_with('"') {
        data::read_toml(&text)
    } else {
        None
    };
    body.unwrap_or_else(|| Ok(plain(text)))
}

fn plain(text: String) -> Body {
    let mut spoiled = Vec::new();
    if !text.is_ascii() && text.contains(char::REPLACEMENT_CHARACTER) {
        let lost =
            (1..).zip(text.lines()).filter(|(_, line)| line.contains(char::REPLACEMENT_CHARACTER));
        spoiled.extend(lost.map(|(line, _)| Spoiled { line, reason: UNREADABLE.to_owned() }));
    }
    Body { text, spoiled, ..Body::default() }
}

fn is_link(first_line: &str, extension: &str) -> bool {
    first_line.starts_with("[InternetShortcut]")
        || (matches!(extension, "gdoc" | "gsheet" | "gslides" | "webloc" | "url")
            && first_line.starts_with(['{', '<', '[']))
}

/// Gives nothing for what is no XML, or of no known kind.
fn read_xml(text: &str) -> Option<Result<Body, ExtractError>> {
    let root = markup::parse_xml(text).ok()?;
    match root.name() {
        "svg" => Some(Err(ExtractError::Photo)),
        "document" if root.attribute("mimetype").is_some() => Some(odf::read_flat(&root)),
        "wordDocument" | "package" | "Workbook" => {
            Some(Err(ExtractError::Unsupported("an Office XML file")))
        }
        _ => None,
    }
}
