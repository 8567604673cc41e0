//! Handles the few CSS properties that affect the extracted text.

use std::collections::HashMap;

use crate::extract::markup::Element;
use crate::extract::write::{Numeral, TextEffects};

/// An element's style, from its tag, its classes, its `style` attribute and its parent.
#[derive(Clone, Copy, Default)]
pub(super) struct HtmlStyle {
    pub(super) effects: TextEffects,
    pub(super) keeps_lines: bool,
    pub(super) numeral: Option<Numeral>,
}

impl HtmlStyle {
    fn apply_css(&mut self, declarations: &str) {
        for (property, value) in declarations.split(';').filter_map(|pair| pair.split_once(':')) {
            match (property.trim(), value.trim()) {
                ("display", "none") | ("visibility", "hidden") => self.effects.hidden = true,
                ("vertical-align", "super") => self.effects.raised = true,
                ("text-decoration" | "text-decoration-line", lines) => {
                    self.effects.struck |= lines.contains("line-through");
                }
                ("white-space", mode) => self.keeps_lines |= mode.starts_with("pre"),
                // Ignore `none`. The markers of such a list are drawn by other CSS rules, which we
                // do not read.
                ("list-style-type" | "list-style", name) if name != "none" => {
                    self.numeral = Some(Numeral::named(name));
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, other: Self) {
        self.effects.hidden |= other.effects.hidden;
        self.effects.raised |= other.effects.raised;
        self.effects.struck |= other.effects.struck;
        self.keeps_lines |= other.keeps_lines;
        self.numeral = other.numeral.or(self.numeral);
    }
}

/// The CSS rules whose selector is a single class. Online editors export formatting this way.
pub(super) struct Classes(HashMap<String, HtmlStyle>);

impl Classes {
    pub(super) fn new(page: &Element) -> Self {
        let mut classes: HashMap<String, HtmlStyle> = HashMap::new();
        for sheet in page.all("style").map(Element::text) {
            for (selector, declarations) in sheet.split('}').filter_map(|rule| rule.split_once('{'))
            {
                if let Some(("" | "span" | "ol", class)) = selector.trim().split_once('.') {
                    classes.entry(class.to_owned()).or_default().apply_css(declarations);
                }
            }
        }
        Self(classes)
    }

    pub(super) fn style(&self, element: &Element, outer: HtmlStyle) -> HtmlStyle {
        let mut style = HtmlStyle { numeral: None, ..outer };
        match element.name() {
            "sup" => style.effects.raised = true,
            "del" | "s" | "strike" => style.effects.struck = true,
            "pre" | "textarea" | "xmp" => style.keeps_lines = true,
            "ol" | "ul" => style.numeral = element.attribute("type").map(Numeral::named),
            _ => {}
        }
        style.effects.hidden |= element.attribute("hidden").is_some();
        for class in element.attribute("class").unwrap_or_default().split_whitespace() {
            style.add(self.0.get(class).copied().unwrap_or_default());
        }
        style.apply_css(element.attribute("style").unwrap_or_default());
        style
    }
}
