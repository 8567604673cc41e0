//! The little of CSS that changes what a page says.

use std::collections::HashMap;

use crate::extract::markup::Element;
use crate::extract::write::{Look, Numeral};

/// What an element's tag, classes and `style` say, with what it inherits.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub(super) look: Look,
    pub(super) keeps_lines: bool,
    pub(super) numeral: Option<Numeral>,
}

impl Style {
    fn declare(&mut self, declarations: &str) {
        for (property, value) in declarations.split(';').filter_map(|pair| pair.split_once(':')) {
            match (property.trim(), value.trim()) {
                ("display", "none") | ("visibility", "hidden") => self.look.hidden = true,
                ("vertical-align", "super") => self.look.raised = true,
                ("text-decoration" | "text-decoration-line", lines) => {
                    self.look.struck |= lines.contains("line-through");
                }
                ("white-space", mode) => self.keeps_lines |= mode.starts_with("pre"),
                // A list without markers of its own has them drawn by rules that are not read.
                ("list-style-type" | "list-style", name) if name != "none" => {
                    self.numeral = Some(Numeral::named(name));
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, other: Self) {
        self.look.hidden |= other.look.hidden;
        self.look.raised |= other.look.raised;
        self.look.struck |= other.look.struck;
        self.keeps_lines |= other.keeps_lines;
        self.numeral = other.numeral.or(self.numeral);
    }
}

/// The rules for single classes, which is how online editors export their formatting.
pub(super) struct Classes(HashMap<String, Style>);

impl Classes {
    pub(super) fn new(page: &Element) -> Self {
        let mut classes: HashMap<String, Style> = HashMap::new();
        for sheet in page.all("style").map(Element::text) {
            for (selector, declarations) in sheet.split('}').filter_map(|rule| rule.split_once('{'))
            {
                if let Some(("" | "span" | "ol", class)) = selector.trim().split_once('.') {
                    classes.entry(class.to_owned()).or_default().declare(declarations);
                }
            }
        }
        Self(classes)
    }

    pub(super) fn style(&self, element: &Element, outer: Style) -> Style {
        let mut style = Style { numeral: None, ..outer };
        match element.name() {
            "sup" => style.look.raised = true,
            "del" | "s" | "strike" => style.look.struck = true,
            "pre" | "textarea" | "xmp" => style.keeps_lines = true,
            "ol" | "ul" => style.numeral = element.attribute("type").map(Numeral::named),
            _ => {}
        }
        style.look.hidden |= element.attribute("hidden").is_some();
        for class in element.attribute("class").unwrap_or_default().split_whitespace() {
            style.add(self.0.get(class).copied().unwrap_or_default());
        }
        style.declare(element.attribute("style").unwrap_or_default());
        style
    }
}
