//! Detects the format of a text file, and calls the reader for that format.

mod characters;
mod data;
mod source;

use super::document::{Body, DoubtfulLine};
use super::error::ExtractError;
use super::limits::MAX_TEXT_BYTES;
use super::{html, latex, markup, odf, sheets};
use source::Language;

const UNREADABLE: &str = "a character on this line was lost when the file was saved";

/// A format that a text appears to be in. If parsing fails, the next possible format is tried.
#[derive(Clone, Copy)]
enum TextFormat {
    Link,
    Html,
    Xml,
    Json,
    Latex,
    Delimited,
    Program(Language),
    Toml,
}

pub(super) fn read(bytes: &[u8], extension: &str) -> Result<Body, ExtractError> {
    parse(&characters::read(bytes, extension)?, extension)
}

/// Reads the file if it is safe to do so without a worker. Returns `None` if it needs a parser.
pub(super) fn read_without_worker(
    bytes: &[u8],
    extension: &str,
) -> Option<Result<Body, ExtractError>> {
    let text = match characters::read(bytes, extension) {
        Ok(text) => text,
        Err(error) => return Some(Err(error)),
    };
    let likeliest = formats(&text, extension).next();
    match likeliest {
        None => Some(Ok(plain(text.into_owned()))),
        Some(TextFormat::Link | TextFormat::Program(_)) => Some(parse(&text, extension)),
        Some(_) => None,
    }
}

/// The formats that the text might be in, with the most likely first.
fn formats(text: &str, extension: &str) -> impl Iterator<Item = TextFormat> + use<> {
    const MAX_FIRST_LINE_BYTES: usize = 200;
    let start = text.trim_start();
    let first_line = &start[..start.floor_char_boundary(MAX_FIRST_LINE_BYTES)];
    let first_line = first_line.split('\n').next().unwrap_or_default();
    let last = if latex::is_latex(start, extension) {
        Some(TextFormat::Latex)
    } else if matches!(extension, "csv" | "tsv") || sheets::looks_delimited(first_line) {
        Some(TextFormat::Delimited)
    } else if let Some(language) = Language::of(first_line, extension) {
        Some(TextFormat::Program(language))
    } else {
        (extension == "toml" || first_line.starts_with('[') || first_line.ends_with('"'))
            .then_some(TextFormat::Toml)
    };
    let formats = [
        is_link(first_line, extension).then_some(TextFormat::Link),
        html::is_html(text, extension).then_some(TextFormat::Html),
        start.starts_with('<').then_some(TextFormat::Xml),
        (extension == "json" || start.starts_with(['{', '['])).then_some(TextFormat::Json),
        last,
    ];
    formats.into_iter().flatten()
}

fn parse(text: &str, extension: &str) -> Result<Body, ExtractError> {
    let attempt = |format: TextFormat| -> Option<Result<Body, ExtractError>> {
        match format {
            TextFormat::Link => Some(Err(ExtractError::Link)),
            TextFormat::Html => Some(html::read(text)),
            TextFormat::Xml => read_xml(text.trim_start()),
            TextFormat::Json => data::read_json(text).or_else(|| {
                (extension == "ipynb" && text.trim_start().starts_with('{'))
                    .then_some(Err(ExtractError::Damaged("notebook")))
            }),
            // The formats above can have embedded pictures, so a large file may still have little
            // text. The formats below cannot.
            _ if text.len() > MAX_TEXT_BYTES => Some(Err(ExtractError::TooMuchText)),
            TextFormat::Latex => Some(latex::read(text)),
            TextFormat::Delimited => Some(sheets::read_delimited(text)),
            TextFormat::Program(language) => Some(Ok(source::read(text, language))),
            TextFormat::Toml => data::read_toml(text),
        }
    };
    formats(text, extension).find_map(attempt).unwrap_or_else(|| Ok(plain(text.to_owned())))
}

/// Keeps the text as it was typed, and flags each line that has lost a character.
fn plain(text: String) -> Body {
    let mut doubtful_lines = Vec::new();
    if !text.is_ascii() && text.contains(char::REPLACEMENT_CHARACTER) {
        let lost =
            (1..).zip(text.lines()).filter(|(_, line)| line.contains(char::REPLACEMENT_CHARACTER));
        doubtful_lines
            .extend(lost.map(|(line, _)| DoubtfulLine { line, reason: UNREADABLE.to_owned() }));
    }
    Body { text, doubtful_lines, ..Body::default() }
}

fn is_link(first_line: &str, extension: &str) -> bool {
    first_line.starts_with("[InternetShortcut]")
        || (matches!(extension, "gdoc" | "gsheet" | "gslides" | "webloc" | "url")
            && first_line.starts_with(['{', '<', '[']))
}

/// Returns `None` if the text is not XML, or is a kind of XML that we do not know.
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
