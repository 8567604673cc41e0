//! Walks an OpenDocument text's paragraphs, lists and tables.

use std::collections::HashMap;

use super::styles::OdfStyles;
use crate::extract::document::PICTURE;
use crate::extract::markup::{Element, Node, flatten_mathml};
use crate::extract::write::{ListCounters, TextEffects, Writer};

/// What an element inherits from the elements around it.
#[derive(Clone, Copy, Default)]
struct OdfContext<'a> {
    effects: TextEffects,
    in_paragraph: bool,
    list_style: &'a str,
    /// For the enclosing list, its index in the reader's `counters` and the current depth.
    list: Option<(usize, usize)>,
}

pub(super) struct OdfReader<'a> {
    pub(super) styles: &'a OdfStyles<'a>,
    pub(super) out: Writer,
    /// The text of each formula object, by the name of its folder in the zip.
    formulas: &'a HashMap<String, String>,
    counters: Vec<ListCounters>,
    /// Maps the id and style of each earlier list to its index in `counters`, so that a later list
    /// can continue its numbering.
    earlier_lists: HashMap<&'a str, usize>,
    headings: ListCounters,
    /// The label of the current list item, kept until the item's first paragraph starts.
    label: Option<String>,
    /// Text boxes, which are read after the paragraph they are anchored to.
    boxes: Vec<&'a Element>,
}

impl<'a> OdfReader<'a> {
    pub(super) fn new(styles: &'a OdfStyles<'a>, formulas: &'a HashMap<String, String>) -> Self {
        Self {
            styles,
            out: Writer::default(),
            formulas,
            counters: Vec::new(),
            earlier_lists: HashMap::new(),
            headings: ListCounters::default(),
            label: None,
            boxes: Vec::new(),
        }
    }

    pub(super) fn part(&mut self, root: &'a Element) {
        self.children(root, OdfContext::default());
    }

    pub(super) fn aside(&mut self, root: &'a Element) {
        let boxes = std::mem::take(&mut self.boxes);
        self.out.start_aside();
        self.part(root);
        self.out.end_aside();
        self.boxes = boxes;
    }

    fn children(&mut self, parent: &'a Element, context: OdfContext<'a>) {
        for node in &parent.children {
            match node {
                Node::Element(element) => self.element(element, context),
                Node::Text(text) if context.in_paragraph => self.out.styled(text, context.effects),
                Node::Text(_) => {}
            }
        }
    }

    fn element(&mut self, element: &'a Element, context: OdfContext<'a>) {
        let effects = context.effects;
        match element.name() {
            "tracked-changes" | "number" | "placeholder" => {}
            "annotation" | "note" => self.aside(element),
            "section" if element.attribute("display") == Some("none") => self.aside(element),
            "title" | "desc" => self.out.aside(&element.text()),
            // This is a form field. Its value is not stored where the field appears in the text.
            _ if let Some(typed) = element.attribute("current-value") => self.out.aside(typed),
            "p" | "h" => self.paragraph(element, context),
            "span" => self.children(
                element,
                OdfContext { effects: self.styles.effects(element, effects), ..context },
            ),
            "s" => self.out.styled(" ", effects),
            "tab" => self.out.styled("\t", effects),
            "line-break" => self.out.end_line(),
            "list" => self.list(element, context),
            "text-box" | "custom-shape" if context.in_paragraph => self.boxes.push(element),
            // The later children of a frame are only fallbacks for the first one.
            "frame" => {
                let shown = element.elements().take(1).chain(element.child("desc"));
                shown.for_each(|child| self.element(child, context));
            }
            "image" | "object" | "object-ole" => self.out.lines(&self.object(element), effects),
            "table-row" => {
                self.out.start_row();
                self.part(element);
                self.out.end_row();
            }
            "table-cell" | "covered-table-cell" => {
                self.part(element);
                self.out.end_wide_cell(element.number("number-columns-repeated").unwrap_or(1));
            }
            _ => self.children(element, context),
        }
    }

    fn paragraph(&mut self, paragraph: &'a Element, context: OdfContext<'a>) {
        let is_heading = paragraph.name() == "h";
        let number = self.label.take().or_else(|| {
            let levels = self.styles.outline.as_ref().filter(|_| is_heading)?;
            let depth = paragraph.number::<usize>("outline-level")?.checked_sub(1)?;
            Some(self.headings.next(levels, depth, None))
        });
        self.out.end_item();
        self.out.paragraph_label(is_heading, &number.unwrap_or_default());
        let effects = self.styles.effects(paragraph, TextEffects::default());
        self.children(paragraph, OdfContext { effects, in_paragraph: true, ..context });
        self.out.end_item();
        std::mem::take(&mut self.boxes).into_iter().for_each(|content| self.part(content));
    }

    fn list(&mut self, list: &'a Element, outer: OdfContext<'a>) {
        let list_style = list
            .attribute("style-name")
            .or(outer.list.map(|_| outer.list_style))
            .or_else(|| self.styles.list_of(list.all("p").next()?))
            .unwrap_or_default();
        let (index, depth) = match outer.list {
            Some((index, depth)) => (index, depth + 1),
            None => (self.counters_of(list, list_style), 0),
        };
        let context = OdfContext { list_style, list: Some((index, depth)), ..outer };
        for item in list.elements() {
            // An item that only contains a nested list has no number.
            let has_text = item
                .elements()
                .find(|child| child.name() != "soft-page-break")
                .is_some_and(|first| first.name() != "list");
            if item.name() == "list-item"
                && has_text
                && let Some(counters) = self.counters.get_mut(index)
            {
                let levels = self.styles.levels(list_style);
                self.label = Some(counters.next(levels, depth, item.number("start-value")));
            }
            self.children(item, context);
        }
    }

    fn counters_of(&mut self, list: &'a Element, style: &'a str) -> usize {
        let by_style = (list.attribute("continue-numbering") == Some("true")).then_some(style);
        let continued = list.attribute("continue-list").or(by_style);
        let index =
            continued.and_then(|key| self.earlier_lists.get(key).copied()).unwrap_or_else(|| {
                self.counters.push(ListCounters::default());
                self.counters.len() - 1
            });
        self.earlier_lists
            .extend(list.attribute("id").into_iter().chain([style]).map(|key| (key, index)));
        index
    }

    fn object(&self, object: &Element) -> String {
        let folder = object.attribute("href").unwrap_or_default().trim_start_matches("./");
        let packed =
            self.formulas.get(folder.trim_end_matches('/')).filter(|_| !self.out.is_full());
        let formula = packed.cloned().or_else(|| object.child("math").map(flatten_mathml));
        formula.unwrap_or_else(|| PICTURE.to_owned())
    }
}
