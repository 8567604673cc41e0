//! What a paragraph or a run takes from its own properties and from its style.

use std::collections::HashMap;

use crate::extract::markup::Element;
use crate::extract::write::{Look, SymbolFont};

/// Ends a chain of styles that are based on each other.
const MAX_ANCESTORS: usize = 16;

/// Each is unset where it is left to the style beneath.
#[derive(Clone, Copy, Default)]
pub(super) struct Format {
    pub(super) list: Option<u32>,
    pub(super) depth: Option<usize>,
    pub(super) heading: Option<bool>,
    pub(super) font: Option<Option<SymbolFont>>,
    raised: Option<bool>,
    struck: Option<bool>,
    hidden: Option<bool>,
}

impl Format {
    fn of_paragraph(properties: &Element) -> Self {
        let numbering = properties.child("numPr");
        Self {
            list: numbering.and_then(|list| list.child("numId")?.number("val")),
            depth: numbering.and_then(|list| list.child("ilvl")?.number("val")),
            heading: properties.property("outlineLvl").map(|level| level != "9"),
            ..Self::default()
        }
    }

    fn of_run(properties: &Element) -> Self {
        let switch = |name: &str| -> Option<bool> {
            Some(!matches!(properties.child(name)?.attribute("val"), Some("0" | "false" | "off")))
        };
        let font = properties.child("rFonts").and_then(|fonts| fonts.attribute("ascii"));
        Self {
            font: font.map(SymbolFont::named),
            raised: properties.property("vertAlign").map(|place| place == "superscript"),
            struck: switch("strike").max(switch("dstrike")),
            hidden: switch("vanish"),
            ..Self::default()
        }
    }

    pub(super) fn over(self, base: Self) -> Self {
        Self {
            list: self.list.or(base.list),
            depth: self.depth.or(base.depth),
            heading: self.heading.or(base.heading),
            font: self.font.or(base.font),
            raised: self.raised.or(base.raised),
            struck: self.struck.or(base.struck),
            hidden: self.hidden.or(base.hidden),
        }
    }

    pub(super) fn look(self) -> Look {
        Look {
            raised: self.raised == Some(true),
            struck: self.struck == Some(true),
            hidden: self.hidden == Some(true),
        }
    }
}

/// By its id, each style's own format and the id of the style it is based on.
pub(super) struct Styles(HashMap<String, (Format, Option<String>)>);

impl Styles {
    pub(super) fn new(part: &Element) -> Self {
        let entry = |style: &Element| -> Option<(String, (Format, Option<String>))> {
            let mut format = style.child("pPr").map(Format::of_paragraph).unwrap_or_default();
            format = format.over(style.child("rPr").map(Format::of_run).unwrap_or_default());
            let name = style.property("name").unwrap_or_default().to_ascii_lowercase();
            if name.starts_with("heading ") || name == "title" {
                format.heading = Some(true);
            }
            let base = style.property("basedOn").map(str::to_owned);
            Some((style.attribute("styleId")?.to_owned(), (format, base)))
        };
        Self(part.elements().filter_map(entry).collect())
    }

    pub(super) fn paragraph(&self, paragraph: &Element) -> Format {
        let Some(own) = paragraph.child("pPr") else { return Format::default() };
        Format::of_paragraph(own).over(self.resolve(own.property("pStyle")))
    }

    /// A run in an equation has two sets of properties.
    pub(super) fn run(&self, run: &Element) -> Format {
        run.elements().filter(|child| child.name() == "rPr").fold(Format::default(), |base, own| {
            Format::of_run(own).over(self.resolve(own.property("rStyle"))).over(base)
        })
    }

    fn resolve(&self, id: Option<&str>) -> Format {
        let first = id.and_then(|id| self.0.get(id));
        std::iter::successors(first, |(_, base)| self.0.get(base.as_ref()?))
            .take(MAX_ANCESTORS)
            .fold(Format::default(), |format, (base, _)| format.over(*base))
    }
}
