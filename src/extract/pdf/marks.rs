//! Reads what position alone says: fractions, strike-throughs, superscripts and lines to write on.

use super::geometry::{Bounds, Glyph, Page};
use super::rows::Piece;
use crate::extract::label::is_digits;

const STACKED: &str = "the PDF has a stacked fraction here, which may have been misread";

pub(super) fn apply(page: &mut Page) {
    // A fraction within a fraction has the shorter bar.
    page.bars.sort_by(|a, b| a.width().total_cmp(&b.width()));
    let glyphs = &mut page.glyphs;
    page.bars.retain(|bar| !join_fraction(*bar, glyphs));
    glyphs.retain(|glyph| !page.bars.iter().any(|bar| strikes(*bar, glyph)));
    drop_blanks(glyphs);
    lower_tall_brackets(glyphs);
    attach_scripts(glyphs);
}

fn spans(bar: Bounds, glyph: &Glyph) -> bool {
    (bar.left..bar.right).contains(&glyph.middle())
}

fn strikes(bar: Bounds, glyph: &Glyph) -> bool {
    let height = (bar.level() - glyph.baseline) / glyph.size;
    spans(bar, glyph) && (0.15..0.45).contains(&height) && !glyph.is_overlay
}

/// Replaces the glyphs over and under a bar by one, if they fit it as a fraction's do.
fn join_fraction(bar: Bounds, glyphs: &mut Vec<Glyph>) -> bool {
    let height = |glyph: &Glyph| -> f64 { (glyph.baseline - bar.level()) / glyph.size };
    // An underline is nearer to its text, and farther from the next line.
    let is_above =
        |glyph: &Glyph| -> bool { spans(bar, glyph) && (0.17..1.3).contains(&height(glyph)) };
    let is_below =
        |glyph: &Glyph| -> bool { spans(bar, glyph) && (-1.15..-0.45).contains(&height(glyph)) };
    let part = |belongs: &dyn Fn(&Glyph) -> bool| -> Option<Piece> {
        let mut own: Vec<Glyph> =
            glyphs.iter().filter(|glyph| belongs(glyph) && !glyph.is_space()).cloned().collect();
        own.sort_by(|a, b| a.left.total_cmp(&b.left));
        attach_scripts(&mut own);
        Piece::of(&own)
    };
    let Some(first_below) = glyphs.iter().position(|glyph| is_below(glyph) && !glyph.is_space())
    else {
        return false;
    };
    let size = glyphs[first_below].size;
    let is_numerator = |glyph: &Glyph| -> bool {
        is_above(glyph) && (height(glyph) < 0.85 || glyph.size < 0.9 * size)
    };
    let (Some(above), Some(below)) = (part(&is_numerator), part(&is_below)) else { return false };
    let is_centred = |piece: &Piece| -> bool {
        (piece.left + piece.right - bar.left - bar.right).abs() < 0.5 * size
    };
    let slack = bar.width() - (above.right - above.left).max(below.right - below.left);
    if !is_centred(&above) || !is_centred(&below) || !(-0.2 * size..0.5 * size).contains(&slack) {
        return false;
    }
    let is_plain = is_digits(above.text.trim_start_matches(['-', '−'])) && is_digits(&below.text);
    let fraction = Glyph {
        text: above.text,
        denominator: Some(below.text),
        left: bar.left,
        right: bar.right,
        baseline: bar.level() - 0.3 * size,
        size,
        doubt: (!is_plain).then_some(STACKED),
        ..Glyph::default()
    };
    let place = glyphs[..first_below]
        .iter()
        .filter(|glyph| !is_numerator(glyph) && !is_below(glyph))
        .count();
    glyphs.retain(|glyph| !is_numerator(glyph) && !is_below(glyph));
    glyphs.insert(place, fraction);
    true
}

/// An answer typed over `______` would be threaded through it.
fn drop_blanks(glyphs: &mut Vec<Glyph>) {
    let is_line = |glyph: &Glyph| -> bool { glyph.text == "_" };
    for run in glyphs.chunk_by_mut(|a, b| is_line(a) && is_line(b)).filter(|run| run.len() > 2) {
        run.iter_mut().for_each(|glyph| glyph.text.clear());
    }
    glyphs.retain(|glyph| !glyph.text.is_empty());
}

/// TeX hangs a tall bracket from its top, well above the line of what it encloses.
fn lower_tall_brackets(glyphs: &mut [Glyph]) {
    // For each bracket that is open, the baseline that it had and the one that it was given.
    let mut open: Vec<(f64, f64)> = Vec::new();
    let opens = |glyph: &Glyph| -> bool { matches!(&*glyph.text, "(" | "[" | "{" | "\u{FFFD}") };
    for run in glyphs.chunk_by_mut(|glyph, _| opens(glyph)) {
        let Some((inner, brackets)) = run.split_last_mut() else { continue };
        let mut left = inner.left;
        let first = open.len();
        for bracket in brackets.iter_mut().rev() {
            let rise = (bracket.baseline - inner.baseline) / bracket.size;
            if (0.5..2.5).contains(&rise) && (left - bracket.right).abs() < 0.5 * bracket.size {
                open.push((bracket.baseline, inner.baseline));
                bracket.baseline = inner.baseline;
            }
            left = bracket.left;
        }
        open[first..].reverse();
        if matches!(&*inner.text, ")" | "]" | "}")
            && let Some((_, given)) = open.pop_if(|(had, _)| (*had - inner.baseline).abs() < 0.1)
        {
            inner.baseline = given;
        }
    }
}

/// A small glyph that is drawn right after a larger one, a little off its line, belongs to it.
fn attach_scripts(glyphs: &mut [Glyph]) {
    let (mut baseline, mut size, mut right) = (0.0, 0.0, 0.0);
    for glyph in glyphs {
        let rise = (glyph.baseline - baseline) / size;
        let gap = (glyph.left - right) / size;
        if glyph.size < 0.9 * size
            && !glyph.is_overlay
            && (-0.4..0.75).contains(&rise)
            && (-0.6..0.6).contains(&gap)
        {
            glyph.raised = rise > 0.15;
            glyph.baseline = baseline;
        } else {
            (baseline, size) = (glyph.baseline, glyph.size);
        }
        right = glyph.right;
    }
}
