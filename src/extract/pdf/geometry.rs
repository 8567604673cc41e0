//! The things on a page and their positions, in points from the paper's lower left corner.

use hayro_interpret::kurbo::Rect;
use smol_str::{SmolStr, format_smolstr};

use crate::extract::document::PICTURE;

/// The size used for things that have no font, such as pictures and form fields.
pub(super) const DEFAULT_FONT_SIZE: f64 = 10.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Glyph {
    pub(super) text: SmolStr,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    pub(super) raised: bool,
    /// In a table without ruled lines, how many columns after the previous text this glyph starts.
    pub(super) tabs: usize,
    /// If the glyph is a whole fraction, the text under the bar.
    pub(super) denominator: Option<Box<str>>,
    /// Whether it is placed on top of the page's text, like a form field or a picture.
    pub(super) is_overlay: bool,
    pub(super) doubt: Option<&'static str>,
}

impl Glyph {
    /// Makes a glyph for text that was not drawn glyph by glyph. Its width is a guess.
    pub(super) fn overlay(text: &str, left: f64, baseline: f64) -> Self {
        let text = format_smolstr!(" {text} ");
        Self {
            text,
            left,
            right: left + DEFAULT_FONT_SIZE,
            baseline,
            size: DEFAULT_FONT_SIZE,
            is_overlay: true,
            ..Self::default()
        }
    }

    pub(super) fn is_space(&self) -> bool {
        self.text.chars().all(char::is_whitespace)
    }

    pub(super) fn is_picture(&self) -> bool {
        self.text.trim() == PICTURE
    }

    pub(super) fn middle(&self) -> f64 {
        self.left.midpoint(self.right)
    }

    pub(super) fn is_within(&self, bar: Rect) -> bool {
        (bar.x0..bar.x1).contains(&self.middle())
    }

    pub(super) fn has_same_baseline_and_size(&self, other: &Self) -> bool {
        (self.baseline - other.baseline).abs() + (self.size - other.size).abs() < 0.01
    }

    /// The gap between this glyph and the next, in font sizes.
    pub(super) fn gap_to(&self, next: &Self) -> f64 {
        (next.left - self.right) / self.size.max(next.size)
    }
}

/// The text of a note, or of a comment on a highlight or any other annotation.
#[derive(Debug)]
pub(super) struct PdfComment {
    pub(super) text: String,
    pub(super) middle: f64,
    pub(super) level: f64,
}

#[derive(Debug, Default)]
pub(super) struct PdfPage {
    /// In the order in which they are drawn.
    pub(super) glyphs: Vec<Glyph>,
    /// Fraction bars, underlines, strike-throughs, and the lines between a table's rows.
    pub(super) bars: Vec<Rect>,
    /// The lines between a table's columns.
    pub(super) borders: Vec<Rect>,
    pub(super) comments: Vec<PdfComment>,
    pub(super) width: f64,
    /// Whether all of its drawing commands were read.
    pub(super) is_intact: bool,
    pub(super) has_attachment: bool,
}

impl PdfPage {
    /// Keeps a shape if it is a thin straight line.
    pub(super) fn add_rule(&mut self, shape: Rect) {
        const MAX_THICKNESS: f64 = 2.5;
        // Each rule is compared with every glyph, so limit their number. Only a drawing has more.
        const MAX_RULES: usize = 2000;
        let rules = match (shape.width() > MAX_THICKNESS, shape.height() > MAX_THICKNESS) {
            (true, false) => &mut self.bars,
            (false, true) => &mut self.borders,
            _ => return,
        };
        if rules.len() < MAX_RULES {
            rules.push(shape);
        }
    }

    pub(super) fn has_text(&self) -> bool {
        !self.comments.is_empty()
            || self.glyphs.iter().any(|glyph| !glyph.is_picture() && !glyph.is_space())
    }
}
