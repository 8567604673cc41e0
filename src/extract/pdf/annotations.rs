//! What was typed or drawn onto a finished PDF: form fields, text boxes and ink.

use pdf_extract::{Dictionary, Document, Object, ObjectId, decode_text_string};

use super::geometry::{Bounds, Glyph, Page, USUAL_SIZE};
use super::program::turning;
use super::streams::Budget;
use super::{DAMAGED, entry, inherited, name, numbers};
use crate::extract::document::PICTURE;
use crate::extract::error::ExtractError;

const MAX_ANNOTATIONS: usize = 1000;

pub(super) fn add(
    document: &Document,
    id: ObjectId,
    page: &mut Page,
    budget: &mut Budget,
) -> Result<(), ExtractError> {
    let own = document.get_dictionary(id).map_err(|_| DAMAGED)?;
    let Some(Object::Array(annotations)) = entry(document, own, "Annots") else { return Ok(()) };
    ExtractError::check(annotations.len(), MAX_ANNOTATIONS, "annotations on a PDF's page")?;
    let matrix = turning(document, own);
    let printed = page.glyphs.len();
    for annotation in annotations {
        let Ok((_, Object::Dictionary(annotation))) = document.dereference(annotation) else {
            continue;
        };
        let corners = entry(document, annotation, "Rect")
            .and_then(|corners| numbers(corners.as_array().ok()?));
        let [x1, y1, x2, y2] = corners.unwrap_or_default();
        let frame = Bounds::between(matrix.apply(x1, y1), matrix.apply(x2, y2));
        if name(document, annotation, "Subtype") == b"StrikeOut" {
            page.add_rule(Bounds { bottom: frame.level(), top: frame.level(), ..frame });
        }
        let Some(text) = text(document, annotation, budget)? else { continue };
        budget.spend_glyphs(text.len())?;
        let mut baseline = first_baseline(frame, &page.glyphs[..printed]);
        for line in text.split(['\r', '\n']).filter(|line| !line.trim().is_empty()) {
            page.glyphs.push(Glyph::placed(line, frame.left, baseline));
            baseline -= USUAL_SIZE;
        }
    }
    Ok(())
}

fn text(
    document: &Document,
    annotation: &Dictionary,
    budget: &mut Budget,
) -> Result<Option<String>, ExtractError> {
    let value = match name(document, annotation, "Subtype") {
        b"Widget" => inherited(document, annotation, "V"),
        b"FreeText" | b"Text" => entry(document, annotation, "Contents"),
        b"Ink" | b"Stamp" => return Ok(Some(PICTURE.to_owned())),
        _ => None,
    };
    let bytes = match value {
        Some(Object::String(bytes, _)) => bytes.clone(),
        Some(Object::Stream(stream)) => budget.unpack(stream)?,
        _ => return Ok(None),
    };
    // The decoder would drop the line ends of plain text.
    if bytes.is_ascii() {
        return Ok(String::from_utf8(bytes).ok());
    }
    let parts: Vec<&[u8]> = if bytes.starts_with(b"\xFE\xFF") {
        vec![&bytes]
    } else {
        bytes.split(|byte| b"\r\n".contains(byte)).collect()
    };
    let lines: Result<Vec<String>, _> =
        parts.into_iter().map(|part| decode_text_string(&Object::string_literal(part))).collect();
    Ok(Some(lines.map_err(|_| DAMAGED)?.join("\n")))
}

/// On the line of the label that is printed beside the frame, if there is one.
fn first_baseline(frame: Bounds, printed: &[Glyph]) -> f64 {
    let own = frame.top - frame.height().min(2.0 * USUAL_SIZE) * 0.7;
    let beside = printed.iter().filter(|glyph| glyph.left < frame.left && !glyph.is_space());
    beside
        .map(|glyph| glyph.baseline)
        .filter(|baseline| (baseline - own).abs() < USUAL_SIZE)
        .min_by(|a, b| (a - own).abs().total_cmp(&(b - own).abs()))
        .unwrap_or(own)
}
