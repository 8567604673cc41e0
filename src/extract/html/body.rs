//! Walks a page's blocks, lists and tables.

use super::COMMENT;
use super::style::{Classes, HtmlStyle};
use crate::extract::document::{Body, PICTURE};
use crate::extract::error::ExtractError;
use crate::extract::label::starts_with_label;
use crate::extract::latex::flatten_math;
use crate::extract::markup::{Element, Node, flatten_mathml};
use crate::extract::write::{HEADING, ListCounters, ListLevel, MAX_COLUMN_SPAN, Numeral, Writer};

const BLOCKS: [&str; 22] = [
    "p",
    "div",
    "pre",
    "br",
    "hr",
    "blockquote",
    "section",
    "article",
    "header",
    "footer",
    "main",
    "aside",
    "nav",
    "dl",
    "dt",
    "dd",
    "table",
    "caption",
    "figure",
    "fieldset",
    "summary",
    "center",
];

struct HtmlReader {
    classes: Classes,
    out: Writer,
    /// The lists that enclose the current element, innermost last.
    lists: Vec<(ListLevel, ListCounters)>,
}

pub(super) fn read(page: &Element) -> Result<Body, ExtractError> {
    // If there are no block elements, this is probably plain text in an `.html` file, so keep its
    // line breaks.
    let has_blocks = page
        .descendants()
        .any(|element| BLOCKS.contains(&element.name()) || element.name() == "li");
    let mut reader =
        HtmlReader { classes: Classes::new(page), out: Writer::default(), lists: Vec::new() };
    reader.children(page, HtmlStyle { keeps_lines: !has_blocks, ..HtmlStyle::default() });
    reader.out.finish()
}

impl HtmlReader {
    fn children(&mut self, parent: &Element, style: HtmlStyle) {
        for node in &parent.children {
            match node {
                Node::Element(element) => self.element(element, self.classes.style(element, style)),
                Node::Text(text) if style.keeps_lines => self.out.lines(text, style.effects),
                Node::Text(text) => self.flowing_text(text, style),
            }
        }
    }

    /// Joins source lines as a browser does, except that a line that starts with a label stays
    /// separate, because the student meant it as a new line.
    fn flowing_text(&mut self, text: &str, style: HtmlStyle) {
        for (index, mut line) in text.split('\n').enumerate() {
            if index > 0 {
                line = line.trim_ascii_start();
                // `b) * c` is not a new item. An editor just wrapped the source there.
                if starts_with_label(line)
                    && !line.split(' ').next().is_some_and(|word| word.ends_with(')'))
                {
                    self.out.end_line();
                } else if self.out.has_text() {
                    self.out.styled(" ", style.effects);
                }
            }
            self.out.styled(&line.replace('\t', " "), style.effects);
        }
    }

    fn element(&mut self, element: &Element, style: HtmlStyle) {
        let effects = style.effects;
        for name in ["alt", "title"].into_iter().filter(|_| !effects.struck) {
            self.out.aside(element.attribute(name).unwrap_or_default());
        }
        match element.name() {
            "style" => {}
            // KaTeX writes each formula twice, as MathML and as HTML. Skip the HTML copy.
            "span" if element.attribute("class") == Some("katex-html") => {}
            _ if effects.hidden => self.aside(element, style),
            "title" | "script" | "noscript" | "button" | COMMENT => self.out.aside(&element.text()),
            "select" => {
                let chosen =
                    element.all("option").filter(|option| option.attribute("selected").is_some());
                chosen.for_each(|option| self.out.styled(&format!(" {} ", option.text()), effects));
            }
            "img" | "svg" | "canvas" | "object" | "embed" | "iframe" => {
                element.all("text").for_each(|label| self.out.aside(&label.text()));
                // An LMS's equation editor saves an image with the LaTeX in an attribute.
                let formula = element.attribute("data-equation-content").map(flatten_math);
                self.out.styled(formula.as_deref().unwrap_or(PICTURE), effects);
            }
            "input" => {
                if matches!(element.attribute("type"), None | Some("text" | "number")) {
                    let value = element.attribute("value").unwrap_or_default();
                    self.out.styled(&format!(" {value} "), effects);
                }
            }
            "math" => self.out.lines(&flatten_mathml(element), effects),
            "ol" | "ul" => self.list(element, style),
            "li" => {
                let label = self.item_label(element);
                self.labelled(&label, element, style);
            }
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" if self.lists.is_empty() => {
                self.labelled(HEADING, element, style);
            }
            "thead" | "tbody" | "tfoot" => self.rows(element, style),
            name if BLOCKS.contains(&name) || matches!(name.as_bytes(), [b'h', b'1'..=b'6']) => {
                self.out.end_line();
                self.children(element, style);
                self.out.end_line();
            }
            _ => self.children(element, style),
        }
    }

    fn aside(&mut self, element: &Element, mut style: HtmlStyle) {
        style.effects.hidden = false;
        self.out.start_aside();
        self.element(element, style);
        self.out.end_aside();
    }

    fn rows(&mut self, group: &Element, outer: HtmlStyle) {
        // For each column, how many more rows are covered by its most recent cell (`rowspan`).
        let mut covered: Vec<usize> = Vec::new();
        for row in group.elements() {
            let style = self.classes.style(row, outer);
            if row.name() != "tr" {
                self.element(row, style);
                continue;
            }
            let mut column = 0;
            self.out.start_row();
            for cell in row.elements() {
                if matches!(cell.name(), "td" | "th") {
                    while covered.get(column).is_some_and(|rows| *rows > 0) {
                        self.out.end_cell();
                        column += 1;
                    }
                    let width = cell.number("colspan").unwrap_or(1).clamp(1, MAX_COLUMN_SPAN);
                    covered.resize(covered.len().max(column + width), 0);
                    covered[column..column + width].fill(cell.number("rowspan").unwrap_or(1));
                    column += width;
                    self.element(cell, self.classes.style(cell, style));
                    self.out.end_wide_cell(width);
                } else {
                    self.element(cell, style);
                }
            }
            self.out.end_row();
            covered.iter_mut().for_each(|rows| *rows = rows.saturating_sub(1));
        }
        self.out.end_line();
    }

    fn list(&mut self, list: &Element, style: HtmlStyle) {
        let default = if list.name() == "ol" { Numeral::Decimal } else { Numeral::Bullet };
        let level = ListLevel::new(
            style.numeral.unwrap_or(default),
            list.number("start").unwrap_or(1),
            "%1.",
        );
        self.lists.push((level, ListCounters::default()));
        self.children(list, style);
        self.lists.pop();
    }

    fn item_label(&mut self, item: &Element) -> String {
        match self.lists.last_mut() {
            Some((level, counters)) => {
                counters.next(std::slice::from_ref(level), 0, item.number("value"))
            }
            None => String::new(),
        }
    }

    fn labelled(&mut self, label: &str, element: &Element, style: HtmlStyle) {
        self.out.label(label);
        self.children(element, style);
        self.out.end_item();
    }
}
