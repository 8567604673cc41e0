//! HTML to a tree, as a browser would mend it.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, parse_document};
use scraper::{ElementRef, Html, HtmlTreeSink, Node};

use crate::extract::ExtractError;
use crate::extract::guard::guarded;
use crate::extract::limits::{MAX_NESTING, MAX_NODES};
use crate::extract::markup::{Element, TreeBuilder};

const KIND: &str = "web page";
const STEP_BYTES: usize = 2048;

pub(super) fn parse(text: &str) -> Result<Element, ExtractError> {
    guarded(KIND, || {
        let mut parser =
            parse_document(HtmlTreeSink::new(Html::new_document()), ParseOpts::default());
        let mut rest = text;
        let mut stalls = Stalls::default();
        // The parser's time grows with the square of the depth, so it is watched as it goes.
        while !rest.is_empty() {
            let (step, later) = rest.split_at(rest.floor_char_boundary(STEP_BYTES));
            parser.process(step.into());
            rest = later;
            let tree = &parser.tokenizer.sink.sink.0.borrow().tree;
            ExtractError::check(tree.nodes().len(), MAX_NODES / 4, "tags")?;
            let Some(newest) = tree.nodes().next_back() else { continue };
            if newest.ancestors().count() > MAX_NESTING {
                return Err(ExtractError::TooNested);
            }
            let text_length = newest.value().as_text().map_or(0, |text| text.len());
            stalls.note(step, (tree.nodes().len(), text_length))?;
        }
        let mut tree = TreeBuilder::default();
        copy(parser.finish().root_element(), &mut tree)?;
        tree.finish().ok_or(ExtractError::Damaged(KIND))
    })
}

/// Input that adds nothing to the tree is within one tag, where the parser compares every
/// attribute with every other.
#[derive(Default)]
struct Stalls {
    progress: (usize, usize),
    attributes: usize,
    comparisons: usize,
}

impl Stalls {
    fn note(&mut self, step: &str, progress: (usize, usize)) -> Result<(), ExtractError> {
        const MAX_COMPARISONS: usize = 200_000_000;
        if std::mem::replace(&mut self.progress, progress) != progress {
            self.attributes = 0;
            return Ok(());
        }
        // Not at `/`, which a picture's data is full of.
        let more =
            step.bytes().filter(|byte| byte.is_ascii_whitespace() || b"\"'".contains(byte)).count();
        self.attributes += more;
        self.comparisons += more * self.attributes;
        if self.comparisons > MAX_COMPARISONS { Err(ExtractError::Damaged(KIND)) } else { Ok(()) }
    }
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
