//! Reads OpenDocument's named styles for text, lists and sheets.

use std::collections::{HashMap, HashSet};

use crate::extract::markup::Element;
use crate::extract::write::{LIST_LEVELS, ListLevel, Numeral, TextEffects};

/// How many styles we follow in a chain where each is based on the next. The chain could be a loop.
const MAX_ANCESTORS: usize = 16;

#[derive(Default)]
struct OdfStyle<'a> {
    parent: Option<&'a str>,
    list: Option<&'a str>,
    text: Option<&'a Element>,
}

#[derive(Default)]
pub(super) struct OdfStyles<'a> {
    styles: HashMap<&'a str, OdfStyle<'a>>,
    lists: HashMap<&'a str, [ListLevel; LIST_LEVELS]>,
    hidden_sheets: HashSet<&'a str>,
    /// How headings are numbered.
    pub(super) outline: Option<[ListLevel; LIST_LEVELS]>,
}

impl<'a> OdfStyles<'a> {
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
        if style.child("table-properties").and_then(|properties| properties.attribute("display"))
            == Some("false")
        {
            self.hidden_sheets.insert(name);
        }
        let parent = style.attribute("parent-style-name");
        let list = style.attribute("list-style-name");
        self.styles.insert(name, OdfStyle { parent, list, text: style.child("text-properties") });
    }

    /// The effects of an element, given that the text around it has the effects `outer`.
    pub(super) fn effects(&self, element: &Element, outer: TextEffects) -> TextEffects {
        let value = |name: &str| -> Option<&str> {
            self.chain(element).find_map(|style| style.text?.attribute(name))
        };
        TextEffects {
            raised: value("text-position").map_or(outer.raised, |position| {
                !position.starts_with("sub") && !position.starts_with(['-', '0'])
            }),
            struck: value("text-line-through-style").map_or(outer.struck, |line| line != "none"),
            hidden: value("display").map_or(outer.hidden, |display| display == "none"),
        }
    }

    /// The list style that a paragraph's style names.
    pub(super) fn list_of(&self, paragraph: &Element) -> Option<&'a str> {
        self.chain(paragraph).find_map(|style| style.list)
    }

    pub(super) fn levels(&self, list_style: &str) -> &[ListLevel] {
        self.lists.get(list_style).map_or(&[], |levels| levels)
    }

    pub(super) fn is_hidden(&self, sheet: &Element) -> bool {
        sheet.attribute("style-name").is_some_and(|name| self.hidden_sheets.contains(name))
    }

    fn chain(&self, element: &Element) -> impl Iterator<Item = &OdfStyle<'a>> {
        let first = element.attribute("style-name").and_then(|name| self.styles.get(name));
        std::iter::successors(first, |style| self.styles.get(style.parent?)).take(MAX_ANCESTORS)
    }
}

fn levels(list_style: &Element) -> [ListLevel; LIST_LEVELS] {
    let mut levels: [ListLevel; LIST_LEVELS] = Default::default();
    for level in list_style.elements() {
        let Some(level_number @ 1..=LIST_LEVELS) = level.number("level") else { continue };
        let text = |name: &str| -> &str { level.attribute(name).unwrap_or_default() };
        levels[level_number - 1] =
            if level.name().ends_with("bullet") || level.name().ends_with("image") {
                ListLevel::new(Numeral::Bullet, 1, text("bullet-char"))
            } else {
                let shown = level.number("display-levels").unwrap_or(1).clamp(1, level_number);
                let numbers: Vec<String> = (level_number + 1 - shown..=level_number)
                    .map(|number| format!("%{number}"))
                    .collect();
                let template =
                    format!("{}{}{}", text("num-prefix"), numbers.join("."), text("num-suffix"));
                let start = level.number("start-value").unwrap_or(1);
                ListLevel::new(Numeral::named(text("num-format")), start, &template)
            };
    }
    levels
}
