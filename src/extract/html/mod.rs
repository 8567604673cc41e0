//! Reads web pages, and the HTML fragments that an LMS's text box saves.

mod body;
mod style;

use encoding_rs::Encoding;
use scraper::{ElementRef, Html, Node};

use super::document::Body;
use super::error::ExtractError;
use super::markup::{Element, TreeBuilder};

/// The element name that is used for an HTML comment in our tree.
const COMMENT: &str = "!--";

pub(super) fn read(text: &str) -> Result<Body, ExtractError> {
    body::read(&parse(text)?)
}

/// Whether the file is HTML. Markdown can also start with a tag, so a fragment only counts if it
/// ends with a tag too.
pub(super) fn is_html(text: &str, extension: &str) -> bool {
    const PAGE_TAGS: [&str; 5] = ["!doctype", "html", "head", "body", "meta"];
    const FRAGMENT_TAGS: [&str; 12] =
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
        is_among(first, &PAGE_TAGS)
            || (is_among(first, &FRAGMENT_TAGS)
                && text.trim_end().ends_with('>')
                && !matches!(extension, "md" | "markdown"))
    })
}

/// The legacy code page that the page declares in a `<meta>` tag, if any.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let (_, rest) = head.split_once("<meta")?.1.split_once("charset=")?;
    let label =
        rest.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', '>', ';', '/']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|named| named.output_encoding() != encoding_rs::UTF_8)
}

/// Parses HTML into a tree, and fixes its mistakes as a browser would.
fn parse(text: &str) -> Result<Element, ExtractError> {
    let page = Html::parse_document(text);
    let mut tree = TreeBuilder::default();
    tree.open("document", std::iter::empty())?;
    for node in page.tree.root().children() {
        copy_node(node.value(), ElementRef::wrap(node), &mut tree)?;
    }
    tree.close();
    tree.finish().ok_or(ExtractError::Damaged("web page"))
}

fn copy_node(
    node: &Node,
    element: Option<ElementRef>,
    tree: &mut TreeBuilder,
) -> Result<(), ExtractError> {
    match (node, element) {
        (Node::Text(text), _) => tree.text(text),
        (Node::Comment(text), _) => {
            tree.open(COMMENT, std::iter::empty())?;
            tree.text(text);
            tree.close();
        }
        (Node::Element(tag), Some(element)) => {
            tree.open(tag.name(), tag.attrs().map(|(name, value)| (name.into(), value.into())))?;
            for child in element.children() {
                copy_node(child.value(), ElementRef::wrap(child), tree)?;
            }
            tree.close();
        }
        _ => {}
    }
    Ok(())
}
