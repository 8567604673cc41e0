//! HTML to a tree, as a browser would mend it.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, parse_document};
use scraper::{ElementRef, Html, HtmlTreeSink, Node};

use crate::extract::error::ExtractError;
use crate::extract::limits::MAX_NESTING;
use crate::extract::markup::{Element, TreeBuilder};

const KIND: &str = "web page";
const STEP_BYTES: usize = 2048;

pub(super) fn parse(text: &str) -> Result<Element, ExtractError> {
    let mut parser = parse_document(HtmlTreeSink::new(Html::new_document()), ParseOpts::default());
    let mut rest = text;
    // The parser's time grows with the square of the depth, so that limit is checked on the way.
    while !rest.is_empty() {
        let (step, later) = rest.split_at(rest.floor_char_boundary(STEP_BYTES));
        parser.process(step.into());
        rest = later;
        let tree = &parser.tokenizer.sink.sink.0.borrow().tree;
        if tree.nodes().next_back().is_some_and(|new| new.ancestors().count() > MAX_NESTING) {
            return Err(ExtractError::TooNested);
        }
    }
    let mut tree = TreeBuilder::default();
    copy(parser.finish().root_element(), &mut tree)?;
    tree.finish().ok_or(ExtractError::Damaged(KIND))
}

fn copy(element: ElementRef, tree: &mut TreeBuilder) -> Result<(), ExtractError> {
    let attributes = element.value().attrs().map(|(name, value)| (name.into(), value.into()));
    tree.open(element.value().name(), attributes)?;
    for child in element.children() {
        if let Node::Text(text) = child.value() {
            tree.text(text);
        } else if let Some(child) = ElementRef::wrap(child) {
            copy(child, tree)?;
        }
    }
    tree.close();
    Ok(())
}
