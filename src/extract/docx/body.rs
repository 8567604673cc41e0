//! Walks a Word document's paragraphs, runs and tables.

use std::collections::BTreeMap;

use super::equation;
use super::lists::DocxLists;
use super::styles::{DocxFormat, DocxStyles};
use crate::extract::document::PICTURE;
use crate::extract::markup::Element;
use crate::extract::write::{SymbolFont, Writer};

pub(super) struct DocxReader {
    pub(super) styles: DocxStyles,
    pub(super) lists: DocxLists,
    pub(super) out: Writer,
    /// The comments, footnotes and endnotes whose references we have not seen yet, by kind and id.
    pub(super) notes: BTreeMap<(String, String), Element>,
}

impl DocxReader {
    pub(super) fn part(&mut self, root: &Element) {
        self.children(root, DocxFormat::default(), &mut Vec::new());
    }

    pub(super) fn aside(&mut self, root: &Element) {
        self.out.start_aside();
        self.part(root);
        self.out.end_aside();
    }

    /// Text boxes are collected in `boxes`, to be read after the paragraph they are anchored to.
    fn children<'a>(
        &mut self,
        parent: &'a Element,
        format: DocxFormat,
        boxes: &mut Vec<&'a Element>,
    ) {
        parent.elements().for_each(|child| self.element(child, format, boxes));
    }

    fn element<'a>(
        &mut self,
        element: &'a Element,
        format: DocxFormat,
        boxes: &mut Vec<&'a Element>,
    ) {
        let effects = format.effects();
        match element.name() {
            "pPr" | "rPr" | "sdtPr" | "del" | "moveFrom" | "rt" => {}
            "sdt" if has_path(element, &["sdtPr", "showingPlcHdr"]) => {}
            "tr" if has_path(element, &["trPr", "del"]) => {}
            "p" => self.paragraph(element),
            "r" => self.children(element, self.styles.run(element).over(format), boxes),
            "t" => self.out.styled(&shown(&element.text(), format.font.flatten()), effects),
            "sym" => self.out.styled(&symbol(element), effects),
            "tab" | "ptab" => self.out.styled("\t", effects),
            "noBreakHyphen" => self.out.styled("-", effects),
            "br" | "cr" => self.out.end_line(),
            "oMath" | "oMathPara" => {
                self.out.lines(&equation::flatten(element, &self.styles), effects)
            }
            "txbxContent" => boxes.push(element),
            "blip" | "imagedata" | "contentPart" | "altChunk" | "chart" | "relIds" => {
                self.out.styled(PICTURE, effects);
            }
            "docPr" => self.out.aside(element.attribute("descr").unwrap_or_default()),
            "textpath" => self.out.aside(element.attribute("string").unwrap_or_default()),
            "commentReference" | "footnoteReference" | "endnoteReference" => self.note(element),
            // All the alternatives have the same content, so read only the first.
            "AlternateContent" => {
                element.elements().take(1).for_each(|first| self.children(first, format, boxes));
            }
            "tr" => {
                self.out.start_row();
                if let Some(skipped @ 1..) = columns(element, "trPr", "gridBefore") {
                    self.out.end_wide_cell(skipped);
                }
                self.children(element, format, boxes);
                self.out.end_row();
            }
            "tc" => {
                self.children(element, format, boxes);
                self.out.end_wide_cell(columns(element, "tcPr", "gridSpan").unwrap_or(1));
            }
            _ => self.children(element, format, boxes),
        }
    }

    fn paragraph(&mut self, paragraph: &Element) {
        let format = self.styles.paragraph(paragraph);
        // If the paragraph mark was deleted, the remaining text joins the next paragraph.
        let joins_next =
            ["del", "moveFrom"].iter().any(|name| has_path(paragraph, &["pPr", "rPr", name]));
        if !joins_next {
            self.label(format);
        }
        let mut boxes = Vec::new();
        self.children(paragraph, format, &mut boxes);
        if !joins_next {
            self.out.end_item();
        }
        boxes.into_iter().for_each(|content| self.part(content));
    }

    fn note(&mut self, reference: &Element) {
        let kind = reference.name().trim_end_matches("Reference");
        let id = reference.attribute("id").unwrap_or_default();
        if let Some(note) = self.notes.remove(&(kind.to_owned(), id.to_owned())) {
            self.aside(&note);
        }
    }

    fn label(&mut self, format: DocxFormat) {
        let number = format.list.and_then(|id| self.lists.label(id, format.depth.unwrap_or(0)));
        self.out.paragraph_label(format.heading == Some(true), &number.unwrap_or_default());
    }
}

fn has_path(element: &Element, path: &[&str]) -> bool {
    path.iter().try_fold(element, |parent, name| parent.child(name)).is_some()
}

fn columns(element: &Element, properties: &str, name: &str) -> Option<usize> {
    element.child(properties)?.child(name)?.number("val")
}

fn shown(text: &str, font: Option<SymbolFont>) -> String {
    text.chars().map(|code| font.map_or(code, |font| font.displayed_character(code))).collect()
}

fn symbol(element: &Element) -> String {
    let code = element.attribute("char").and_then(|hex| u32::from_str_radix(hex, 16).ok());
    let character = code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER);
    shown(&character.to_string(), element.attribute("font").and_then(SymbolFont::named))
}
