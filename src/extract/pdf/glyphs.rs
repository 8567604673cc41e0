//! Gathers a page's glyphs with their positions.

use pdf_extract::{Document, MediaBox, OutputDev, OutputError, Transform, output_doc_page};

use super::DAMAGED;
use super::geometry::{Glyph, Page};
use super::streams::Budget;
use crate::extract::error::ExtractError;

const SLANTED: &str = "the PDF has text here that does not run along the line";

struct Gatherer<'a> {
    glyphs: &'a mut Vec<Glyph>,
    budget: &'a mut Budget,
    refusal: Option<ExtractError>,
}

pub(super) fn gather(
    document: &Document,
    number: u32,
    page: &mut Page,
    budget: &mut Budget,
) -> Result<(), ExtractError> {
    // The pictures that are on the page already.
    budget.spend_glyphs(page.glyphs.len())?;
    let mut gatherer = Gatherer { glyphs: &mut page.glyphs, budget, refusal: None };
    output_doc_page(document, &mut gatherer, number)
        .map_err(|_| gatherer.refusal.unwrap_or(DAMAGED))
}

impl OutputDev for Gatherer<'_> {
    fn output_character(
        &mut self,
        place: &Transform,
        width: f64,
        _spacing: f64,
        font_size: f64,
        text: &str,
    ) -> Result<(), OutputError> {
        if let Err(refusal) = self.budget.spend_glyphs(text.chars().count().max(1)) {
            self.refusal = Some(refusal);
            return Err(OutputError::FormatError(std::fmt::Error));
        }
        let (left, baseline) = (place.m31, place.m32);
        let size = (font_size * place.m21.hypot(place.m22)).abs();
        let right = left + (width * font_size * place.m11).abs();
        let doubt = (place.m12.abs() > place.m11.abs() / 10.0).then_some(SLANTED);
        if (left + right + baseline + size).is_finite() && size > 0.0 {
            self.glyphs.push(Glyph {
                text: readable(text),
                left,
                right,
                baseline,
                size,
                doubt,
                ..Glyph::default()
            });
        }
        Ok(())
    }

    fn begin_page(
        &mut self,
        _number: u32,
        _media: &MediaBox,
        _art: Option<(f64, f64, f64, f64)>,
    ) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_page(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn begin_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_word(&mut self) -> Result<(), OutputError> {
        Ok(())
    }

    fn end_line(&mut self) -> Result<(), OutputError> {
        Ok(())
    }
}

fn readable(text: &str) -> String {
    let is_unknown = |c: char| -> bool {
        c.is_control() || matches!(c, '\u{E000}'..='\u{F01F}' | '\u{F100}'..='\u{F8FF}')
    };
    match text {
        "\t" | "\r" | "\n" => " ",
        // Some fonts give their hyphen the code of a soft one, and it is on the page.
        "\u{AD}" => "-",
        // TeX's bitmap fonts name no glyphs, so their dashes and ligatures come as other codes.
        "\u{15}" | "\u{16}" => "–",
        "˙" => "ff",
        "˝" => "fi",
        "˛" => "fl",
        _ if text.is_empty() || text.contains(is_unknown) => "\u{FFFD}",
        _ => text,
    }
    .to_owned()
}
