//! Works out the formatting of a paragraph or a run from its own properties and its style.

use std::collections::HashMap;

use crate::extract::markup::Element;
use crate::extract::write::{SymbolFont, TextEffects};

/// How many styles we follow in a chain where each is based on the next. The chain could be a loop.
const MAX_ANCESTORS: usize = 16;

/// A field is `None` if its value is inherited from the underlying style.
#[derive(Clone, Copy, Default)]
pub(super) struct DocxFormat {
    pub(super) list: Option<u32>,
    pub(super) depth: Option<usize>,
    pub(super) heading: Option<bool>,
    pub(super) font: Option<Option<SymbolFont>>,
    raised: Option<bool>,
    struck: Option<bool>,
    hidden: Option<bool>,
}

impl DocxFormat {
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
            raised: properties.property("vertAlign").map(|alignment| alignment == "superscript"),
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

    pub(super) fn effects(self) -> TextEffects {
        TextEffects {
            raised: self.raised == Some(true),
            struck: self.struck == Some(true),
            hidden: self.hidden == Some(true),
        }
    }
}

/// Maps each style's id to its own format and the id of the style it is based on.
pub(super) struct DocxStyles(HashMap<String, (DocxFormat, Option<String>)>);

impl DocxStyles {
    pub(super) fn new(part: &Element) -> Self {
        let entry = |style: &Element| -> Option<(String, (DocxFormat, Option<String>))> {
            let mut format = style.child("pPr").map(DocxFormat::of_paragraph).unwrap_or_default();
            format = format.over(style.child("rPr").map(DocxFormat::of_run).unwrap_or_default());
            let name = style.property("name").unwrap_or_default().to_ascii_lowercase();
            if name.starts_with("heading ") || name == "title" {
                format.heading = Some(true);
            }
            let base = style.property("basedOn").map(str::to_owned);
            Some((style.attribute("styleId")?.to_owned(), (format, base)))
        };
        Self(part.elements().filter_map(entry).collect())
    }

    pub(super) fn paragraph(&self, paragraph: &Element) -> DocxFormat {
        let Some(properties) = paragraph.child("pPr") else { return DocxFormat::default() };
        DocxFormat::of_paragraph(properties).over(self.resolve(properties.property("pStyle")))
    }

    /// Merges all of the run's sets of properties, because a run in an equation has two.
    pub(super) fn run(&self, run: &Element) -> DocxFormat {
        run.elements().filter(|child| child.name() == "rPr").fold(
            DocxFormat::default(),
            |base, properties| {
                DocxFormat::of_run(properties)
                    .over(self.resolve(properties.property("rStyle")))
                    .over(base)
            },
        )
    }

    fn resolve(&self, id: Option<&str>) -> DocxFormat {
        let first = id.and_then(|id| self.0.get(id));
        std::iter::successors(first, |(_, base)| self.0.get(base.as_ref()?))
            .take(MAX_ANCESTORS)
            .fold(DocxFormat::default(), |format, (base, _)| format.over(*base))
    }
}
