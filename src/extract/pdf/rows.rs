//! Sets glyphs that share a baseline side by side, in the cells that ruled lines make.

use super::geometry::{Glyph, Page};
use crate::extract::write::{push_fraction, push_power};

/// In font sizes. TeX's thinnest space is a sixth, and its `\quad` beside an operator under 1.5.
const SPACE: f64 = 0.13;
const WIDEST_SPACE: f64 = 0.7;
const COLUMN_GAP: f64 = 1.6;

/// Text on one baseline that no ruled line parts.
#[derive(Debug)]
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) first_word_width: f64,
    pub(super) doubt: Option<&'static str>,
}

#[derive(Debug)]
pub(super) struct Row {
    pub(super) baseline: f64,
    pub(super) size: f64,
    /// Where ruled lines cross it, from the left.
    pub(super) borders: Vec<f64>,
    /// What stands before each border, and after the last.
    pub(super) cells: Vec<Option<Piece>>,
}

/// From the top of the page.
pub(super) fn rows(page: &mut Page) -> Vec<Row> {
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
    mark_columns(&mut lines);
    lines.iter().filter_map(|line| row(line, page)).collect()
}

/// A wide gap starts a column. So does a narrow one, right above or below a wide one.
fn mark_columns(lines: &mut [&mut [Glyph]]) {
    const NEARBY_LINES: usize = 4;
    const MAX_COLUMNS: usize = 20;
    let wide = |line: &[Glyph]| -> Vec<f64> {
        let pairs = line.array_windows().filter(|[last, next]| gap(last, next) > COLUMN_GAP);
        pairs.map(|[_, next]| next.left).take(MAX_COLUMNS).collect()
    };
    let starts: Vec<Vec<f64>> = lines.iter().map(|line| wide(line)).collect();
    for (index, line) in lines.iter_mut().enumerate() {
        let nearby =
            &starts[index.saturating_sub(NEARBY_LINES)..starts.len().min(index + NEARBY_LINES + 1)];
        // Where spaces are glyphs, any gap without one is no mere space.
        let least = if line.iter().any(Glyph::is_space) { SPACE } else { WIDEST_SPACE };
        for at in 1..line.len() {
            let (gap, left) = (gap(&line[at - 1], &line[at]), line[at].left);
            line[at].starts_column = gap > COLUMN_GAP
                || (gap > least && nearby.iter().flatten().any(|start| (start - left).abs() < 0.2));
        }
    }
}

/// In font sizes.
fn gap(last: &Glyph, next: &Glyph) -> f64 {
    (next.left - last.right) / last.size.max(next.size)
}

fn row(mut glyphs: &[Glyph], page: &Page) -> Option<Row> {
    let &Glyph { baseline, size, .. } = glyphs.iter().find(|glyph| !glyph.is_space())?;
    let crossing = page.borders.iter().filter(|border| {
        border.height() > 0.8 * size
            && (border.bottom..border.top).contains(&(baseline + 0.25 * size))
    });
    let mut borders: Vec<f64> = crossing.map(|border| border.left).collect();
    borders.sort_by(f64::total_cmp);
    borders.dedup_by(|next, kept| *next - *kept < 5.0);
    let mut cells = Vec::new();
    for border in borders.iter().chain([&f64::INFINITY]) {
        let (own, later) =
            glyphs.split_at(glyphs.iter().take_while(|glyph| glyph.middle() < *border).count());
        cells.push(Piece::of(own));
        glyphs = later;
    }
    Some(Row { baseline, size, borders, cells })
}

impl Piece {
    /// From glyphs in order from the left. Gives nothing for spaces alone.
    pub(super) fn of(glyphs: &[Glyph]) -> Option<Self> {
        let first = glyphs.iter().position(|glyph| !glyph.is_space())?;
        let glyphs = &glyphs[first..=glyphs.iter().rposition(|glyph| !glyph.is_space())?];
        let left = glyphs[0].left;
        let (mut text, mut raised) = (String::new(), String::new());
        let (mut right, mut first_word_end) = (left, None);
        let mut previous: Option<&Glyph> = None;
        for glyph in glyphs {
            // Bold may be faked by printing twice.
            if previous.is_some_and(|last| {
                last.text == glyph.text && glyph.left - last.left < 0.3 * (last.right - last.left)
            }) {
                continue;
            }
            if !glyph.raised {
                push_power(&mut text, &std::mem::take(&mut raised));
            }
            let target = if glyph.raised { &mut raised } else { &mut text };
            if glyph.is_space() || previous.is_some_and(|last| gap(last, glyph) > SPACE) {
                first_word_end.get_or_insert(right);
                push_gap(target, glyph.starts_column && previous.is_some());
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
        Some(Self { text: text.trim().to_owned(), left, right, first_word_width, doubt })
    }
}

fn push_gap(text: &mut String, starts_column: bool) {
    if starts_column {
        text.truncate(text.trim_end().len());
        text.push('\t');
    } else if !text.ends_with([' ', '\t']) {
        text.push(' ');
    }
}
