//! Finds the columns of a table that has no ruled lines, and its empty cells.

use super::geometry::Glyph;

/// In font sizes. TeX's thinnest space is a sixth, and its `\quad` beside an operator under 1.5.
pub(super) const MIN_SPACE: f64 = 0.13;
const MAX_SPACE: f64 = 0.7;
const COLUMN_GAP: f64 = 1.6;
const MAX_ROW_GAP: f64 = 3.5;
/// With fewer columns, what is empty is plain without a tab.
const MIN_COLUMNS: usize = 3;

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
pub(super) fn set_tabs(lines: &mut [&mut [Glyph]]) {
    const NEARBY_LINES: usize = 4;
    let words: Vec<Vec<Word>> = lines.iter().map(|line| words(line)).collect();
    let wide = |words: &Vec<Word>| -> Vec<f64> {
        words.iter().filter(|word| word.gap > COLUMN_GAP).map(|word| word.left).collect()
    };
    let starts: Vec<Vec<f64>> = words.iter().map(wide).collect();
    let (mut header, mut above) = (Vec::new(), f64::INFINITY);
    for (index, (line, words)) in lines.iter_mut().zip(words).enumerate() {
        let nearby =
            starts.iter().take(index + NEARBY_LINES + 1).skip(index.saturating_sub(NEARBY_LINES));
        let cells = cells(words, &nearby.flatten().copied().collect::<Vec<f64>>());
        let Some(&Glyph { baseline, size, .. }) = line.first() else { continue };
        let is_near = std::mem::replace(&mut above, baseline) - baseline < MAX_ROW_GAP * size;
        let fitted =
            match_columns(&cells, &header).filter(|_| is_near && header.len() >= MIN_COLUMNS);
        let mut previous = 0;
        for (index, cell) in cells.iter().enumerate() {
            let column = fitted.as_ref().map_or(index, |columns| columns[index]);
            line[cell.start].tabs = column - std::mem::replace(&mut previous, column);
        }
        if fitted.is_none() {
            header = cells;
        }
    }
}

fn words(line: &[Glyph]) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut last: Option<(usize, &Glyph)> = None;
    for (start, glyph) in line.iter().enumerate().filter(|(_, glyph)| !glyph.is_space()) {
        let (gap, spaces) =
            last.map_or((0.0, 0), |(index, previous)| (previous.gap_to(glyph), start - index - 1));
        match words.last_mut() {
            Some(word) if gap <= MIN_SPACE => word.right = glyph.right,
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
        let min_gap = if draws_spaces && word.spaces != 1 { MIN_SPACE } else { MAX_SPACE };
        let is_aligned = || -> bool { starts.iter().any(|start| (start - word.left).abs() < 0.2) };
        let starts_cell = word.gap > COLUMN_GAP || (word.gap > min_gap && is_aligned());
        if !starts_cell {
            cell.right = word.right;
        }
        !starts_cell
    });
    words
}

/// The column of each cell, if each stands under another cell of `head`, and under only one.
fn match_columns(cells: &[Word], header: &[Word]) -> Option<Vec<usize>> {
    let column_of = |cell: &Word| -> Option<usize> {
        let column = header.iter().rposition(|heading| heading.left < cell.right).unwrap_or(0);
        header[..column].last().is_none_or(|heading| heading.right < cell.left).then_some(column)
    };
    let columns: Vec<usize> = cells.iter().map(column_of).collect::<Option<_>>()?;
    columns.is_sorted_by(|last, next| last < next).then_some(columns)
}
