//! HTML to a tree, as a browser would fix it.

use scraper::{ElementRef, Html, Node};

use crate::extract::error::ExtractError;
use crate::extract::markup::{Element, TreeBuilder};

/// The name of the element that a comment becomes.
pub(super) const COMMENT: &str = "!--";

pub(super) fn parse(text: &str) -> Result<Element, ExtractError> {
    let page = Html::parse_document(text);
    let mut tree = TreeBuilder::default();
    tree.open("document", std::iter::empty())?;
    for node in page.tree.root().children() {
        copy(node.value(), ElementRef::wrap(node), &mut tree)?;
    }
    tree.close();
    tree.finish().ok_or(ExtractError::Damaged("web page"))
}

fn copy(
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
                copy(child.value(), ElementRef::wrap(child), tree)?;
            }
            tree.close();
        }
        _ => {}
    }
    Ok(())
}
