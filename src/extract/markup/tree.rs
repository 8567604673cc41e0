//! Elements by their local names, in a tree of bounded depth.

use std::str::FromStr;

use crate::extract::error::ExtractError;
use crate::extract::limits::MAX_NESTING;

#[derive(Debug, Default)]
pub(in crate::extract) struct Element {
    name: Box<str>,
    attributes: Box<[(Box<str>, Box<str>)]>,
    pub(in crate::extract) children: Vec<Node>,
}

#[derive(Debug)]
pub(in crate::extract) enum Node {
    Element(Element),
    Text(String),
}

impl Element {
    pub(in crate::extract) fn name(&self) -> &str {
        &self.name
    }

    pub(in crate::extract) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| **key == *name).map(|(_, value)| &**value)
    }

    pub(in crate::extract) fn number<T: FromStr>(&self, attribute: &str) -> Option<T> {
        self.attribute(attribute)?.trim().parse().ok()
    }

    pub(in crate::extract) fn elements(&self) -> impl DoubleEndedIterator<Item = &Self> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub(in crate::extract) fn child(&self, name: &str) -> Option<&Self> {
        self.elements().find(|element| element.name() == name)
    }

    /// The `val` of a child, which is how Word states every property.
    pub(in crate::extract) fn property(&self, name: &str) -> Option<&str> {
        self.child(name)?.attribute("val")
    }

    /// This element and all within it, in the document's order.
    pub(in crate::extract) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let element = waiting.pop()?;
            waiting.extend(element.elements().rev());
            Some(element)
        })
    }

    pub(in crate::extract) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.descendants().filter(move |element| element.name() == name)
    }

    pub(in crate::extract) fn text(&self) -> String {
        let part = |node: &Node| -> String {
            match node {
                Node::Element(element) => element.text(),
                Node::Text(text) => text.clone(),
            }
        };
        self.children.iter().map(part).collect()
    }
}

/// Refuses a tree too deep to walk by recursion.
#[derive(Default)]
pub(in crate::extract) struct TreeBuilder {
    open: Vec<Element>,
    root: Option<Element>,
}

impl TreeBuilder {
    pub(in crate::extract) fn open(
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

    pub(in crate::extract) fn text(&mut self, text: &str) {
        let Some(parent) = self.open.last_mut() else { return };
        if let Some(Node::Text(earlier)) = parent.children.last_mut() {
            *earlier += text;
        } else {
            parent.children.push(Node::Text(text.to_owned()));
        }
    }

    pub(in crate::extract) fn close(&mut self) {
        let Some(mut element) = self.open.pop() else { return };
        // Most elements have one child, and a growing list has room for four.
        element.children.shrink_to_fit();
        match self.open.last_mut() {
            Some(parent) => parent.children.push(Node::Element(element)),
            None => self.root = Some(element),
        }
    }

    /// Gives nothing where the root was never closed.
    pub(in crate::extract) fn finish(self) -> Option<Element> {
        self.root
    }
}
