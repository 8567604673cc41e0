//! Finds stacked fractions and writes each on one line. A fraction's bar must not be confused with
//! an underline or a line in a table.

use std::ops::Range;

use hayro_interpret::kurbo::Rect;

use super::formatting::attach_scripts;
use super::geometry::{Glyph, PdfPage};
use super::rows::TextRun;
use crate::extract::label::is_digits;

const STACKED_DOUBT: &str = "the PDF has a stacked fraction here, which may have been misread";
/// How far above the bar the baselines of the numerator and denominator may be, in font sizes. Most
/// underlines are closer to their text than this, and farther from the next line.
const ABOVE: Range<f64> = 0.17..1.3;
const BELOW: Range<f64> = -1.15..-0.45;
/// A numerator is only closer to its bar than this if it is in a small font.
const CLOSE_ABOVE: f64 = 0.25;
/// A numerator only has full-size glyphs higher than this if it is itself a stacked fraction.
const HIGH_ABOVE: f64 = 0.85;

/// Replaces each fraction's glyphs and bar by one glyph.
pub(super) fn join(page: &mut PdfPage) {
    if page.bars.is_empty() || page.glyphs.is_empty() {
        return;
    }
    let mut sizes: Vec<f64> = page.glyphs.iter().map(|glyph| glyph.size).collect();
    let upper_quartile = sizes.len() * 3 / 4;
    let body_size = *sizes.select_nth_unstable_by(upper_quartile, f64::total_cmp).1;
    // Handle inner fractions first. They have shorter bars than the fractions around them.
    page.bars.sort_by(|a, b| a.width().total_cmp(&b.width()));
    let (all_bars, borders, glyphs) = (page.bars.clone(), &page.borders, &mut page.glyphs);
    page.bars.retain(|bar| {
        let is_table_line = borders.iter().any(|border| border.overlaps(bar.inflate(0.5, 0.5)));
        is_table_line || join_at(*bar, &all_bars, body_size, glyphs).is_none()
    });
}

fn height(glyph: &Glyph, bar: Rect) -> f64 {
    (glyph.baseline - bar.center().y) / glyph.size
}

fn join_at(bar: Rect, bars: &[Rect], body_size: f64, glyphs: &mut Vec<Glyph>) -> Option<()> {
    let is_below =
        |glyph: &Glyph| -> bool { glyph.is_within(bar) && BELOW.contains(&height(glyph, bar)) };
    let first_below = glyphs.iter().position(|glyph| is_below(glyph) && !glyph.is_space())?;
    let size = glyphs[first_below].size;
    let is_above = |glyph: &Glyph| -> bool {
        glyph.is_within(bar)
            && ABOVE.contains(&height(glyph, bar))
            && (height(glyph, bar) < HIGH_ABOVE || glyph.size < 0.9 * size)
    };
    let part = |belongs: &dyn Fn(&Glyph) -> bool| -> Option<(Glyph, TextRun)> {
        let mut members: Vec<Glyph> =
            glyphs.iter().filter(|glyph| belongs(glyph) && !glyph.is_space()).cloned().collect();
        members.sort_by(|a, b| a.left.total_cmp(&b.left));
        attach_scripts(&mut members);
        Some((members.first()?.clone(), TextRun::of(&members)?))
    };
    let ((top, above), (bottom, below)) = (part(&is_above)?, part(&is_below)?);
    let is_underline = (height(&top, bar) < CLOSE_ABOVE && top.size > 0.9 * body_size)
        || [top, bottom].iter().any(|first| continues_past_bar(first, bar, bars, glyphs));
    if is_underline || !fits_bar(&above, &below, bar, size) {
        return None;
    }
    let is_numeric = is_digits(above.text.trim_start_matches(['-', '−'])) && is_digits(&below.text);
    let fraction = Glyph {
        text: above.text.into(),
        denominator: Some(below.text.into()),
        left: bar.x0,
        right: bar.x1,
        baseline: bar.center().y - 0.3 * size,
        size,
        doubt: (!is_numeric).then_some(STACKED_DOUBT),
        ..Glyph::default()
    };
    let is_outside = |glyph: &Glyph| -> bool { !is_above(glyph) && !is_below(glyph) };
    let index = glyphs[..first_below].iter().filter(|glyph| is_outside(glyph)).count();
    glyphs.retain(is_outside);
    glyphs.insert(index, fraction);
    Some(())
}

/// Whether both parts are centred on the bar, and the bar is about as long as the longer part.
fn fits_bar(above: &TextRun, below: &TextRun, bar: Rect, size: f64) -> bool {
    let is_centred =
        |run: &TextRun| -> bool { (run.left + run.right - bar.x0 - bar.x1).abs() < 0.5 * size };
    let slack = bar.width() - (above.right - above.left).max(below.right - below.left);
    is_centred(above) && is_centred(below) && (-0.2 * size..0.5 * size).contains(&slack)
}

/// Whether the line that contains `first` continues past the bar. In a real fraction, the only text
/// level with a numerator or denominator belongs to another fraction.
fn continues_past_bar(first: &Glyph, bar: Rect, bars: &[Rect], glyphs: &[Glyph]) -> bool {
    let reach = bar.inflate(1.5 * first.size, 0.0);
    let has_bar = |glyph: &Glyph| -> bool {
        bars.iter()
            .any(|other| (other.center().y - bar.center().y).abs() < 0.5 && glyph.is_within(*other))
    };
    let mut beside = glyphs
        .iter()
        .filter(|glyph| glyph.is_within(reach) && glyph.has_same_baseline_and_size(first));
    beside.any(|glyph| !glyph.is_space() && !has_bar(glyph))
}
