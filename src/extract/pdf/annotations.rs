//! Reads what was typed or drawn onto a finished PDF: form fields, text boxes, comments and ink.

use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Object};
use hayro_interpret::hayro_syntax::page::Page as SourcePage;
use hayro_interpret::kurbo::{Affine, Rect};
use hayro_interpret::{RectExt, TransformExt};

use super::characters::of_string;
use super::geometry::{DEFAULT_FONT_SIZE, Glyph, PdfComment, PdfPage};
use crate::extract::document::PICTURE;

pub(super) fn add(source: &SourcePage, page: &mut PdfPage) {
    let Some(annotations) = source.raw().get::<Array>("Annots") else { return };
    let page_transform = source.initial_transform(false).to_kurbo();
    let printed = page.glyphs.len();
    for annotation in annotations.iter::<Object>().filter_map(Object::into_dict) {
        let frame =
            annotation.get::<object::Rect>("Rect").map_or(Rect::ZERO, |rect| rect.to_kurbo());
        let frame = page_transform.transform_rect_bbox(frame);
        let mut comment = annotation.get("Contents").and_then(text);
        let kind = annotation.get::<Name>("Subtype");
        let mut shown = None;
        match kind.as_ref().map_or("", Name::as_str) {
            // A pop-up repeats its parent's comment, and a link's comment only describes the link.
            "Popup" | "Link" => continue,
            "Widget" => (shown, comment) = (value(annotation), None),
            "FreeText" => {
                let is_drawn = annotation.contains_key("AP");
                shown = comment.take().or(is_drawn.then(|| PICTURE.to_owned()));
            }
            "Ink" | "Stamp" => shown = Some(PICTURE.to_owned()),
            "StrikeOut" => strike(&annotation, frame, page_transform, page),
            "FileAttachment" => page.has_attachment = true,
            _ => {}
        }
        if let Some(shown) = shown {
            let mut baseline = first_baseline(frame, &page.glyphs[..printed]);
            for line in shown.lines().filter(|line| !line.trim().is_empty()) {
                page.glyphs.push(Glyph::overlay(line, frame.x0, baseline));
                baseline -= DEFAULT_FONT_SIZE;
            }
        }
        // If the annotation covers several lines, its comment belongs to the last of them.
        let level = frame.center().y.min(frame.y0 + 0.7 * DEFAULT_FONT_SIZE);
        page.comments.extend(comment.map(|text| PdfComment {
            text,
            middle: frame.center().x,
            level,
        }));
    }
}

/// Decodes a string or stream, with `\n` for each line break. Returns `None` if it is blank.
fn text(object: Object) -> Option<String> {
    let text = match object {
        Object::String(string) => of_string(&string),
        Object::Stream(stream) => of_string(&stream.decoded_data().ok()?),
        _ => return None,
    };
    Some(text.replace('\r', "\n")).filter(|text| !text.trim().is_empty())
}

/// The value of a form field, which may be inherited from its parent fields.
fn value(field: Dict) -> Option<String> {
    const MAX_PARENTS: usize = 32;
    let fields = std::iter::successors(Some(field), |child| child.get("Parent"));
    fields.take(MAX_PARENTS).find_map(|field| field.get("V")).and_then(text)
}

/// Adds a bar through each piece of struck-out text. The frame covers whole lines, so it is only
/// used if there are no `QuadPoints`, which give the four corners of each piece.
fn strike(annotation: &Dict, frame: Rect, page_transform: Affine, page: &mut PdfPage) {
    let numbers: Vec<f64> = annotation.get("QuadPoints").unwrap_or_default();
    let words = numbers.as_chunks().0.iter().map(|&[x1, y1, x2, y2, x3, y3, x4, y4]| {
        let corners = Rect::new(x1, y1, x2, y2).abs().union(Rect::new(x3, y3, x4, y4).abs());
        page_transform.transform_rect_bbox(corners)
    });
    for word in words.chain(numbers.is_empty().then_some(frame)) {
        page.add_rule(Rect { y0: word.center().y, y1: word.center().y, ..word });
    }
}

/// The baseline for the first line in the frame. If a label is printed to the left of the frame,
/// this is the label's baseline.
fn first_baseline(frame: Rect, printed: &[Glyph]) -> f64 {
    let estimate = frame.y1 - frame.height().min(2.0 * DEFAULT_FONT_SIZE) * 0.7;
    let beside = printed.iter().filter(|glyph| glyph.left < frame.x0 && !glyph.is_space());
    beside
        .map(|glyph| glyph.baseline)
        .filter(|baseline| (baseline - estimate).abs() < DEFAULT_FONT_SIZE)
        .min_by(|a, b| (a - estimate).abs().total_cmp(&(b - estimate).abs()))
        .unwrap_or(estimate)
}
