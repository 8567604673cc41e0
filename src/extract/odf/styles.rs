//! What OpenDocument's named styles say about text, lists and sheets.

use std::collections::{HashMap, HashSet};

use crate::extract::markup::Element;
use crate::extract::write::{LEVELS, Level, Look, Numeral};

/// Ends a chain of styles that are based on each other.
const MAX_ANCESTORS: usize = 16;

#[derive(Default)]
struct Style<'a> {
    parent: Option<&'a str>,
    list: Option<&'a str>,
    text: Option<&'a Element>,
}

#[derive(Default)]
pub(super) struct Styles<'a> {
    styles: HashMap<&'a str, Style<'a>>,
    lists: HashMap<&'a str, [Level; LEVELS]>,
    hidden_sheets: HashSet<&'a str>,
    /// How headings are numbered.
    pub(super) outline: Option<[Level; LEVELS]>,
}

impl<'a> Styles<'a> {
    pub(super) fn add(&mut self, part: &'a Element) {
        for element in part.elements().flat_map(Element::elements) {
            let name = element.attribute("name").unwrap_or_default();
            match element.name() {
                "style" => self.add_style(name, element),
                "list-style" => {
                    self.lists.insert(name, levels(element));
                }
                "outline-style" => self.outline = Some(levels(element)),
                _ => {}
            }
        }
    }

    fn add_style(&mut self, name: &'a str, style: &'a Element) {
        if style.child("table-properties").and_then(|own| own.attribute("display")) == Some("false")
        {
            self.hidden_sheets.insert(name);
        }
        let parent = style.attribute("parent-style-name");
        let list = style.attribute("list-style-name");
        self.styles.insert(name, Style { parent, list, text: style.child("text-properties") });
    }

    /// The look of an element that stands in text with the look `outer`.
    pub(super) fn look(&self, element: &Element, outer: Look) -> Look {
        let value = |name: &str| -> Option<&str> {
            self.chain(element).find_map(|style| style.text?.attribute(name))
        };
        Look {
            raised: value("text-position")
                .map_or(outer.raised, |at| !at.starts_with("sub") && !at.starts_with(['-', '0'])),
            struck: value("text-line-through-style").map_or(outer.struck, |line| line != "none"),
            hidden: value("display").map_or(outer.hidden, |display| display == "none"),
        }
    }

    /// The list style that a paragraph's style names.
    pub(super) fn list_of(&self, paragraph: &Element) -> Option<&'a str> {
        self.chain(paragraph).find_map(|style| style.list)
    }

    pub(super) fn levels(&self, list_style: &str) -> &[Level] {
        self.lists.get(list_style).map_or(&[], |levels| levels)
    }

    pub(super) fn is_hidden(&self, sheet: &Element) -> bool {
        sheet.attribute("style-name").is_some_and(|name| self.hidden_sheets.contains(name))
    }

    fn chain(&self, element: &Element) -> impl Iterator<Item = &Style<'a>> {
        let first = element.attribute("style-name").and_then(|name| self.styles.get(name));
        std::iter::successors(first, |style| self.styles.get(style.parent?)).take(MAX_ANCESTORS)
    }
}

fn levels(list_style: &Element) -> [Level; LEVELS] {
    let mut levels: [Level; LEVELS] = Default::default();
    for level in list_style.elements() {
        let Some(place @ 1..=LEVELS) = level.number("level") else { continue };
        let text = |name: &str| -> &str { level.attribute(name).unwrap_or_default() };
        levels[place - 1] = if level.name().ends_with("bullet") || level.name().ends_with("image") {
            Level::new(Numeral::Bullet, 1, text("bullet-char"))
        } else {
            let shown = level.number("display-levels").unwrap_or(1).clamp(1, place);
            let numbers: Vec<String> =
                (place + 1 - shown..=place).map(|at| format!("%{at}")).collect();
            let template =
                format!("{}{}{}", text("num-prefix"), numbers.join("."), text("num-suffix"));
            let start = level.number("start-value").unwrap_or(1);
            Level::new(Numeral::named(text("num-format")), start, &template)
        };
    }
    levels
}
