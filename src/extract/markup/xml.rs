//! XML to a tree. Entities that a document defines for itself are never expanded.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::tree::{Element, TreeBuilder};
use crate::extract::error::ExtractError;

const KIND: &str = "document";

pub(in crate::extract) fn parse_xml(text: &str) -> Result<Element, ExtractError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut tree = TreeBuilder::default();
    loop {
        match reader.read_event().map_err(|_| ExtractError::Damaged(KIND))? {
            Event::Start(tag) => open(&tag, &mut tree)?,
            Event::End(_) => tree.close(),
            Event::Text(text) => tree.text(&text),
            Event::CData(text) => tree.text(&text),
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) => tree.text(character.encode_utf8(&mut [0; 4])),
                _ => tree.text(resolve_predefined_entity(&name).unwrap_or("\u{FFFD}")),
            },
            Event::Eof => return tree.finish().ok_or(ExtractError::Damaged(KIND)),
            _ => {}
        }
    }
}

fn open(tag: &BytesStart, tree: &mut TreeBuilder) -> Result<(), ExtractError> {
    let mut attributes = tag.attributes();
    attributes.with_checks(false);
    let pairs = attributes.map_while(Result::ok).map(|attribute| {
        let value = attribute.normalized_value(XmlVersion::Explicit1_0).unwrap_or_default();
        (attribute.key.local_name().as_ref().into(), value.into())
    });
    tree.open(tag.local_name().as_ref(), pairs)
}
