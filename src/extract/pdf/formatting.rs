//! Detects formatting from positions on the page: strike-throughs, superscripts and answer blanks.

use hayro_interpret::kurbo::Rect;

use super::geometry::Glyph;

pub(super) fn drop_struck(glyphs: &mut Vec<Glyph>, bars: &[Rect]) {
    for run in glyphs.chunk_by_mut(Glyph::has_same_baseline_and_size) {
        let Glyph { baseline, size, .. } = run[0];
        let heights = baseline + 0.15 * size..baseline + 0.45 * size;
        for bar in bars.iter().filter(|bar| heights.contains(&bar.center().y)) {
            let struck =
                run.iter_mut().filter(|glyph| glyph.is_within(*bar) && can_be_struck(glyph, *bar));
            struck.for_each(|glyph| glyph.text = "".into());
        }
    }
    glyphs.retain(|glyph| !glyph.text.is_empty());
}

/// A fraction's own bar does not strike it out. It may be drawn twice, as two sides of a thin box.
fn can_be_struck(glyph: &Glyph, bar: Rect) -> bool {
    let is_fraction_bar =
        glyph.denominator.is_some() && bar.width() < glyph.right - glyph.left + 1.0;
    !glyph.is_overlay && !is_fraction_bar
}

/// Removes blanks such as `______`. Otherwise the underscores would be mixed into an answer that is
/// typed over them.
pub(super) fn drop_answer_blanks(glyphs: &mut Vec<Glyph>) {
    let is_underscore = |glyph: &Glyph| -> bool { glyph.text == "_" };
    for run in
        glyphs.chunk_by_mut(|a, b| is_underscore(a) && is_underscore(b)).filter(|run| run.len() > 2)
    {
        run.iter_mut().for_each(|glyph| glyph.text = "".into());
    }
    glyphs.retain(|glyph| !glyph.text.is_empty());
}

/// Moves tall brackets down to the baseline of the text inside them. TeX positions a tall bracket
/// by its top, which is well above that baseline.
pub(super) fn lower_tall_brackets(glyphs: &mut [Glyph]) {
    // For each open bracket, its original baseline and its new one.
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
            && let Some((_, lowered)) =
                open.pop_if(|(original, _)| (*original - inner.baseline).abs() < 0.1)
        {
            inner.baseline = lowered;
        }
    }
}

/// Moves superscripts and subscripts onto their line. These are small glyphs that are drawn right
/// after a larger one, a little above or below its baseline.
pub(super) fn attach_scripts(glyphs: &mut [Glyph]) {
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
