//! Walks an OpenDocument text's paragraphs, lists and tables.

use std::collections::HashMap;

use super::styles::Styles;
use crate::extract::document::PICTURE;
use crate::extract::markup::{Element, Node, flatten_mathml};
use crate::extract::write::{Counters, Look, Writer};

/// Where in the document an element stands.
#[derive(Clone, Copy, Default)]
struct Place<'a> {
    look: Look,
    in_paragraph: bool,
    list_style: &'a str,
    /// Which of the reader's counters the enclosing list uses, and how deep in it this is.
    list: Option<(usize, usize)>,
}

pub(super) struct Reader<'a> {
    pub(super) styles: &'a Styles<'a>,
    pub(super) out: Writer,
    /// The text of each formula object, by its folder.
    formulas: &'a HashMap<String, String>,
    counters: Vec<Counters>,
    /// The counters of earlier lists, by their ids and by their styles, for lists that go on.
    earlier: HashMap<&'a str, usize>,
    headings: Counters,
    /// The label of the item whose first paragraph is yet to come.
    label: Option<String>,
    /// Text boxes, which are read after the paragraph that they are tied to.
    boxes: Vec<&'a Element>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(styles: &'a Styles<'a>, formulas: &'a HashMap<String, String>) -> Self {
        Self {
            styles,
            out: Writer::default(),
            formulas,
            counters: Vec::new(),
            earlier: HashMap::new(),
            headings: Counters::default(),
            label: None,
            boxes: Vec::new(),
        }
    }

    pub(super) fn part(&mut self, root: &'a Element) {
        self.children(root, Place::default());
    }

    pub(super) fn aside(&mut self, root: &'a Element) {
        let boxes = std::mem::take(&mut self.boxes);
        self.out.start_aside();
        self.part(root);
        self.out.end_aside();
        self.boxes = boxes;
    }

    fn children(&mut self, parent: &'a Element, place: Place<'a>) {
        for node in &parent.children {
            match node {
                Node::Element(element) => self.element(element, place),
                Node::Text(text) if place.in_paragraph => self.out.styled(text, place.look),
                Node::Text(_) => {}
            }
        }
    }

    fn element(&mut self, element: &'a Element, place: Place<'a>) {
        let look = place.look;
        match element.name() {
            "tracked-changes" | "number" | "placeholder" => {}
            "annotation" | "note" => self.aside(element),
            "section" if element.attribute("display") == Some("none") => self.aside(element),
            "title" | "desc" => self.out.aside(&element.text()),
            // A form's field, which is stored apart from its place.
            _ if let Some(typed) = element.attribute("current-value") => self.out.aside(typed),
            "p" | "h" => self.paragraph(element, place),
            "span" => {
                self.children(element, Place { look: self.styles.look(element, look), ..place })
            }
            "s" => self.out.styled(" ", look),
            "tab" => self.out.styled("\t", look),
            "line-break" => self.out.end_line(),
            "list" => self.list(element, place),
            "text-box" | "custom-shape" if place.in_paragraph => self.boxes.push(element),
            // A frame's later children are stand-ins for its first.
            "frame" => {
                let shown = element.elements().take(1).chain(element.child("desc"));
                shown.for_each(|child| self.element(child, place));
            }
            "image" | "object" | "object-ole" => self.out.lines(&self.object(element), look),
            "table-row" => {
                self.out.start_row();
                self.part(element);
                self.out.end_row();
            }
            "table-cell" | "covered-table-cell" => {
                self.part(element);
                self.out.end_wide_cell(element.number("number-columns-repeated").unwrap_or(1));
            }
            _ => self.children(element, place),
        }
    }

    fn paragraph(&mut self, paragraph: &'a Element, place: Place<'a>) {
        let is_heading = paragraph.name() == "h";
        let number = self.label.take().or_else(|| {
            let levels = self.styles.outline.as_ref().filter(|_| is_heading)?;
            let depth = paragraph.number::<usize>("outline-level")?.checked_sub(1)?;
            Some(self.headings.next(levels, depth, None))
        });
        self.out.end_item();
        self.out.paragraph_label(is_heading, &number.unwrap_or_default());
        let look = self.styles.look(paragraph, Look::default());
        self.children(paragraph, Place { look, in_paragraph: true, ..place });
        self.out.end_item();
        std::mem::take(&mut self.boxes).into_iter().for_each(|content| self.part(content));
    }

    fn list(&mut self, list: &'a Element, outer: Place<'a>) {
        let list_style = list
            .attribute("style-name")
            .or(outer.list.map(|_| outer.list_style))
            .or_else(|| self.styles.list_of(list.all("p").next()?))
            .unwrap_or_default();
        let (index, depth) = match outer.list {
            Some((index, depth)) => (index, depth + 1),
            None => (self.counters_of(list, list_style), 0),
        };
        let place = Place { list_style, list: Some((index, depth)), ..outer };
        for item in list.elements() {
            // An item that only holds a deeper list shows no number.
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
            self.children(item, place);
        }
    }

    fn counters_of(&mut self, list: &'a Element, style: &'a str) -> usize {
        let by_style = (list.attribute("continue-numbering") == Some("true")).then_some(style);
        let continued = list.attribute("continue-list").or(by_style);
        let index = continued.and_then(|key| self.earlier.get(key).copied()).unwrap_or_else(|| {
            self.counters.push(Counters::default());
            self.counters.len() - 1
        });
        self.earlier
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
