//! Finds the columns of a table that has no ruled lines, and its empty cells.

use super::geometry::Glyph;

/// In font sizes. TeX's thinnest space is a sixth, and its `\quad` beside an operator under 1.5.
pub(super) const SPACE: f64 = 0.13;
const WIDEST_SPACE: f64 = 0.7;
const COLUMN_GAP: f64 = 1.6;
const WIDEST_ROW_GAP: f64 = 3.5;
/// With fewer columns, what is empty is plain without a tab.
const LEAST_COLUMNS: usize = 3;

/// Glyphs with no gap or space among them.
struct Word {
    /// The index of its first glyph.
    start: usize,
    left: f64,
    right: f64,
    /// The gap before it, in font sizes, and the spaces that are drawn in that.
    gap: f64,
    spaces: usize,
}

/// Sets [`Glyph::tabs`] in lines that run from the top of the page, and each from the left.
pub(super) fn mark(lines: &mut [&mut [Glyph]]) {
    const NEARBY_LINES: usize = 4;
    let words: Vec<Vec<Word>> = lines.iter().map(|line| words(line)).collect();
    let wide = |words: &Vec<Word>| -> Vec<f64> {
        words.iter().filter(|word| word.gap > COLUMN_GAP).map(|word| word.left).collect()
    };
    let starts: Vec<Vec<f64>> = words.iter().map(wide).collect();
    let (mut head, mut above) = (Vec::new(), f64::INFINITY);
    for (index, (line, words)) in lines.iter_mut().zip(words).enumerate() {
        let nearby =
            starts.iter().take(index + NEARBY_LINES + 1).skip(index.saturating_sub(NEARBY_LINES));
        let cells = cells(words, &nearby.flatten().copied().collect::<Vec<f64>>());
        let Some(&Glyph { baseline, size, .. }) = line.first() else { continue };
        let is_near = std::mem::replace(&mut above, baseline) - baseline < WIDEST_ROW_GAP * size;
        let fitted = places(&cells, &head).filter(|_| is_near && head.len() >= LEAST_COLUMNS);
        let mut previous = 0;
        for (index, cell) in cells.iter().enumerate() {
            let column = fitted.as_ref().map_or(index, |places| places[index]);
            line[cell.start].tabs = column - std::mem::replace(&mut previous, column);
        }
        if fitted.is_none() {
            head = cells;
        }
    }
}

fn words(line: &[Glyph]) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut last: Option<(usize, &Glyph)> = None;
    for (start, glyph) in line.iter().enumerate().filter(|(_, glyph)| !glyph.is_space()) {
        let (gap, spaces) = last.map_or((0.0, 0), |(at, it)| (it.gap_to(glyph), start - at - 1));
        match words.last_mut() {
            Some(word) if gap <= SPACE => word.right = glyph.right,
            _ => words.push(Word { start, left: glyph.left, right: glyph.right, gap, spaces }),
        }
        last = Some((start, glyph));
    }
    words
}

/// A wide gap starts a cell. So does one that is more than a space, in line with a wide one nearby.
fn cells(mut words: Vec<Word>, starts: &[f64]) -> Vec<Word> {
    let draws_spaces = words.iter().any(|word| word.spaces > 0);
    words.dedup_by(|word, cell| {
        // Where spaces are glyphs, any gap without one is no mere space.
        let least = if draws_spaces && word.spaces != 1 { SPACE } else { WIDEST_SPACE };
        let is_in_line = || -> bool { starts.iter().any(|start| (start - word.left).abs() < 0.2) };
        let is_apart = word.gap > COLUMN_GAP || (word.gap > least && is_in_line());
        if !is_apart {
            cell.right = word.right;
        }
        !is_apart
    });
    words
}

/// The column of each cell, if each stands under another cell of `head`, and under only one.
fn places(cells: &[Word], head: &[Word]) -> Option<Vec<usize>> {
    let place = |cell: &Word| -> Option<usize> {
        let column = head.iter().rposition(|title| title.left < cell.right).unwrap_or(0);
        head[..column].last().is_none_or(|title| title.right < cell.left).then_some(column)
    };
    let places: Vec<usize> = cells.iter().map(place).collect::<Option<_>>()?;
    places.is_sorted_by(|last, next| last < next).then_some(places)
}
