//! Groups glyphs that share a baseline into rows, and splits each row into cells at ruled lines.

use super::columns::{self, MIN_SPACE};
use super::geometry::{Glyph, PdfComment, PdfPage};
use crate::extract::write::{push_fraction, push_power};

/// Text on one baseline that is not split by a ruled line.
#[derive(Debug)]
pub(super) struct TextRun {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) right: f64,
    /// The number of empty cells before it, in a table without ruled lines.
    pub(super) tabs: usize,
    pub(super) first_word_width: f64,
    pub(super) doubt: Option<&'static str>,
}

#[derive(Debug)]
pub(super) struct PdfRow {
    pub(super) baseline: f64,
    pub(super) size: f64,
    /// The x positions where ruled lines cross the row, from left to right.
    pub(super) borders: Vec<f64>,
    /// The text before each border, and the text after the last one.
    pub(super) cells: Vec<Option<TextRun>>,
    /// The comments that belong to this row, each with the index of its cell.
    pub(super) comments: Vec<(usize, String)>,
}

impl PdfRow {
    pub(super) fn comments_in(&self, cell: usize) -> impl Iterator<Item = &str> {
        self.comments.iter().filter(move |(index, _)| *index == cell).map(|(_, text)| text.as_str())
    }
}

/// Builds the page's rows, from top to bottom.
pub(super) fn rows(page: &mut PdfPage) -> Vec<PdfRow> {
    let mut glyphs = std::mem::take(&mut page.glyphs);
    glyphs.sort_by(|a, b| b.baseline.total_cmp(&a.baseline));
    let mut lines = Vec::new();
    let mut rest = &mut glyphs[..];
    while let Some(&Glyph { baseline, size, .. }) = rest.first() {
        let is_level = |glyph: &&Glyph| -> bool {
            baseline - glyph.baseline <= 0.45 * size.max(glyph.size).min(20.0)
        };
        let count = rest.iter().take_while(is_level).count();
        let (line, later) = rest.split_at_mut(count.max(1));
        rest = later;
        line.sort_by(|a, b| a.left.total_cmp(&b.left));
        if line.iter().any(|glyph| !glyph.is_space()) {
            lines.push(line);
        }
    }
    columns::set_tabs(&mut lines);
    let mut rows: Vec<PdfRow> = lines.iter().filter_map(|line| row(line, page)).collect();
    std::mem::take(&mut page.comments).into_iter().for_each(|comment| attach(comment, &mut rows));
    rows
}

/// Attaches a comment to the row at the same height, or else to the row above it.
fn attach(comment: PdfComment, rows: &mut Vec<PdfRow>) {
    let PdfComment { text, middle, level } = comment;
    if rows.is_empty() {
        let (borders, comments) = (Vec::new(), Vec::new());
        rows.push(PdfRow { baseline: level, size: 0.0, borders, cells: vec![None], comments });
    }
    let index = rows.iter().rposition(|row| row.baseline + 0.75 * row.size > level).unwrap_or(0);
    let row = &mut rows[index];
    // A comment in the margin next to a table goes into the last cell, not into a new column.
    let cell = row.borders.partition_point(|border| *border < middle);
    let cell = if row.borders.len() > 1 && cell % row.borders.len() == 0 {
        row.borders.len() - 1
    } else {
        cell
    };
    row.comments.push((cell, text));
}

fn row(mut glyphs: &[Glyph], page: &PdfPage) -> Option<PdfRow> {
    let &Glyph { baseline, size, .. } = glyphs.iter().find(|glyph| !glyph.is_space())?;
    let crossing = page.borders.iter().filter(|border| {
        border.height() > 0.8 * size && (border.y0..border.y1).contains(&(baseline + 0.25 * size))
    });
    let mut borders: Vec<f64> = crossing.map(|border| border.x0).collect();
    borders.sort_by(f64::total_cmp);
    borders.dedup_by(|next, kept| *next - *kept < 5.0);
    let mut cells = Vec::new();
    for border in borders.iter().chain([&f64::INFINITY]) {
        let (in_cell, later) =
            glyphs.split_at(glyphs.iter().take_while(|glyph| glyph.middle() < *border).count());
        cells.push(TextRun::of(in_cell));
        glyphs = later;
    }
    Some(PdfRow { baseline, size, borders, cells, comments: Vec::new() })
}

impl TextRun {
    /// The glyphs must be sorted from left to right. Returns `None` if they are all spaces.
    pub(super) fn of(glyphs: &[Glyph]) -> Option<Self> {
        let first = glyphs.iter().position(|glyph| !glyph.is_space())?;
        let glyphs = &glyphs[first..=glyphs.iter().rposition(|glyph| !glyph.is_space())?];
        let left = glyphs[0].left;
        let (mut text, mut raised) = (String::new(), String::new());
        let (mut right, mut first_word_end) = (left, None);
        let mut previous: Option<&Glyph> = None;
        for glyph in glyphs {
            // Some PDFs imitate bold by printing a glyph twice. Skip the second copy.
            if previous.is_some_and(|last| {
                last.text == glyph.text && glyph.left - last.left < 0.3 * (last.right - last.left)
            }) {
                continue;
            }
            if !glyph.raised {
                push_power(&mut text, &std::mem::take(&mut raised));
            }
            let target = if glyph.raised { &mut raised } else { &mut text };
            if glyph.is_space()
                || glyph.tabs > 0
                || previous.is_some_and(|last| last.gap_to(glyph) > MIN_SPACE)
            {
                first_word_end = first_word_end.or(previous.and(Some(right)));
                push_gap(target, glyph.tabs);
            }
            match &glyph.denominator {
                Some(below) => push_fraction(target, &glyph.text, below),
                None if target.ends_with([' ', '\t']) => *target += glyph.text.trim_start(),
                None => *target += &glyph.text,
            }
            right = right.max(glyph.right);
            previous = Some(glyph);
        }
        push_power(&mut text, &raised);
        let first_word_width = first_word_end.unwrap_or(right) - left;
        let doubt = glyphs.iter().find_map(|glyph| glyph.doubt);
        let tabs = glyphs[0].tabs;
        Some(Self { text: text.trim().to_owned(), left, right, tabs, first_word_width, doubt })
    }
}

fn push_gap(text: &mut String, tabs: usize) {
    if tabs > 0 {
        text.truncate(text.trim_end().len());
        text.extend(std::iter::repeat_n('\t', tabs));
    } else if !text.ends_with([' ', '\t']) {
        text.push(' ');
    }
}
