//! The tree that XML and HTML are parsed into, and the MathML formulas that both may contain.
//!
//! Names are stored without their namespace, so `w:p` is `p`.

use std::str::FromStr;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::ExtractError;
use super::limits::MAX_NESTING;
use super::write::{push_fraction, push_power, push_root};

#[derive(Debug, Default)]
pub(super) struct Element {
    name: Box<str>,
    attributes: Box<[(Box<str>, Box<str>)]>,
    pub(super) children: Vec<Node>,
}

#[derive(Debug)]
pub(super) enum Node {
    Element(Element),
    Text(String),
}

impl Element {
    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| **key == *name).map(|(_, value)| &**value)
    }

    pub(super) fn number<T: FromStr>(&self, attribute: &str) -> Option<T> {
        self.attribute(attribute)?.trim().parse().ok()
    }

    pub(super) fn elements(&self) -> impl DoubleEndedIterator<Item = &Self> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.elements().find(|element| element.name() == name)
    }

    /// The `val` attribute of the named child. Word stores its properties this way.
    pub(super) fn property(&self, name: &str) -> Option<&str> {
        self.child(name)?.attribute("val")
    }

    /// This element and all the elements inside it, in document order.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let element = stack.pop()?;
            stack.extend(element.elements().rev());
            Some(element)
        })
    }

    pub(super) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.descendants().filter(move |element| element.name() == name)
    }

    pub(super) fn text(&self) -> String {
        let part = |node: &Node| -> String {
            match node {
                Node::Element(element) => element.text(),
                Node::Text(text) => text.clone(),
            }
        };
        self.children.iter().map(part).collect()
    }
}

/// Builds a tree, and refuses one that is too deep to walk recursively.
#[derive(Default)]
pub(super) struct TreeBuilder {
    open: Vec<Element>,
    root: Option<Element>,
}

impl TreeBuilder {
    pub(super) fn open(
        &mut self,
        name: &str,
        attributes: impl Iterator<Item = (Box<str>, Box<str>)>,
    ) -> Result<(), ExtractError> {
        if self.open.len() >= MAX_NESTING {
            return Err(ExtractError::TooNested);
        }
        let attributes = attributes.collect();
        self.open.push(Element { name: name.into(), attributes, children: Vec::new() });
        Ok(())
    }

    pub(super) fn text(&mut self, text: &str) {
        let Some(parent) = self.open.last_mut() else { return };
        if let Some(Node::Text(earlier)) = parent.children.last_mut() {
            *earlier += text;
        } else {
            parent.children.push(Node::Text(text.to_owned()));
        }
    }

    pub(super) fn close(&mut self) {
        let Some(mut element) = self.open.pop() else { return };
        // Save memory: most elements have one child, but a `Vec` starts with room for four.
        element.children.shrink_to_fit();
        match self.open.last_mut() {
            Some(parent) => parent.children.push(Node::Element(element)),
            None => self.root = Some(element),
        }
    }

    /// Returns `None` if the root element was never closed.
    pub(super) fn finish(self) -> Option<Element> {
        self.root
    }
}

/// Parses XML into a tree. Entities that a document defines for itself are never expanded.
pub(super) fn parse_xml(text: &str) -> Result<Element, ExtractError> {
    const FILE_KIND: &str = "document";
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut tree = TreeBuilder::default();
    loop {
        match reader.read_event().map_err(|_| ExtractError::Damaged(FILE_KIND))? {
            Event::Start(tag) => open_tag(&tag, &mut tree)?,
            Event::End(_) => tree.close(),
            Event::Text(text) => tree.text(&text),
            Event::CData(text) => tree.text(&text),
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) => tree.text(character.encode_utf8(&mut [0; 4])),
                _ => tree.text(resolve_predefined_entity(&name).unwrap_or("\u{FFFD}")),
            },
            Event::Eof => return tree.finish().ok_or(ExtractError::Damaged(FILE_KIND)),
            _ => {}
        }
    }
}

fn open_tag(tag: &BytesStart, tree: &mut TreeBuilder) -> Result<(), ExtractError> {
    let mut attributes = tag.attributes();
    attributes.with_checks(false);
    let pairs = attributes.map_while(Result::ok).map(|attribute| {
        let value = attribute.normalized_value(XmlVersion::Explicit1_0).unwrap_or_default();
        (attribute.key.local_name().as_ref().into(), value.into())
    });
    tree.open(tag.local_name().as_ref(), pairs)
}

/// Writes a MathML formula on one line, or on one line for each of its rows.
pub(super) fn flatten_mathml(element: &Element) -> String {
    let mut line = String::new();
    push_mathml(element, &mut line);
    line
}

fn push_mathml(element: &Element, line: &mut String) {
    let part = |index: usize| -> String {
        element.elements().nth(index).map(flatten_mathml).unwrap_or_default()
    };
    let parts = || -> Vec<String> { element.elements().map(flatten_mathml).collect() };
    match element.name() {
        "annotation" | "annotation-xml" | "mphantom" => {}
        "mspace" => line.push(' '),
        "mtext" | "ms" => *line += &element.text().replace('\n', " "),
        "mi" | "mn" | "mo" => push_word(line, element.text().trim()),
        "mfrac" => push_fraction(line, &part(0), &part(1)),
        "msqrt" => push_root(line, &parts().concat()),
        "msub" => push_word(line, &parts().concat()),
        "msup" => {
            push_word(line, &part(0));
            push_power(line, &part(1));
        }
        "mfenced" => {
            *line += element.attribute("open").unwrap_or("(");
            *line += &parts().join(" ");
            *line += element.attribute("close").unwrap_or(")");
        }
        "mtable" => *line += &parts().join("\n"),
        "mtr" => *line += &parts().join(" "),
        _ => element.elements().for_each(|child| push_mathml(child, line)),
    }
}

/// Appends a word, with a space if needed so that two adjacent numbers do not merge into one.
fn push_word(line: &mut String, word: &str) {
    if line.ends_with(char::is_alphanumeric) && word.starts_with(char::is_alphanumeric) {
        line.push(' ');
    }
    *line += word;
}
