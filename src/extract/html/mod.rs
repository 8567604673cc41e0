//! Web pages, and the fragments that an LMS's text box saves.

mod body;
mod parse;
mod style;

use encoding_rs::Encoding;

use super::document::Body;
use super::error::ExtractError;

pub(super) fn read(text: &str) -> Result<Body, ExtractError> {
    body::read(&parse::parse(text)?)
}

/// Markdown may start with a tag too, so a fragment must also end with one.
pub(super) fn is_html(text: &str, extension: &str) -> bool {
    const PAGE: [&str; 5] = ["!doctype", "html", "head", "body", "meta"];
    const FRAGMENT: [&str; 12] =
        ["p", "div", "ol", "ul", "table", "pre", "span", "h1", "h2", "h3", "h4", "section"];
    let is_among = |tag: &str, names: &[&str]| -> bool {
        let name = tag.split(|c: char| c == '>' || c.is_ascii_whitespace()).next().unwrap_or(tag);
        names.iter().any(|known| known.eq_ignore_ascii_case(name))
    };
    if matches!(extension, "html" | "htm" | "xhtml") {
        return true;
    }
    let Some(tags) = text.trim().strip_prefix('<') else { return false };
    let mut tags =
        tags.split('<').take(8).skip_while(|tag| tag.starts_with('?') || tag.starts_with("!--"));
    tags.next().is_some_and(|first| {
        is_among(first, &PAGE)
            || (is_among(first, &FRAGMENT)
                && text.trim_end().ends_with('>')
                && !matches!(extension, "md" | "markdown"))
    })
}

/// The legacy code page that a page names for itself.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let (_, rest) = head.split_once("<meta")?.1.split_once("charset=")?;
    let label =
        rest.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', '>', ';', '/']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|named| named.output_encoding() != encoding_rs::UTF_8)
}
