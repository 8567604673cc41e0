//! Finds the columns of a table that has no ruled lines, and its empty cells.

use super::geometry::Glyph;

/// These four distances are in font sizes. TeX's thinnest space is 1/6, and its `\quad` next to an
/// operator is less than 1.5.
pub(super) const MIN_SPACE: f64 = 0.13;
const MAX_SPACE: f64 = 0.7;
const COLUMN_GAP: f64 = 1.6;
const MAX_ROW_GAP: f64 = 3.5;
/// In a table with fewer columns, it is clear which cell is empty even without a tab.
const MIN_COLUMNS: usize = 3;

/// A sequence of glyphs with no gap or space between them.
struct Word {
    /// The index of its first glyph.
    start: usize,
    left: f64,
    right: f64,
    /// The gap before it, in font sizes.
    gap: f64,
    /// The number of space glyphs in that gap.
    spaces: usize,
}

/// Sets [`Glyph::tabs`]. The lines must be sorted from top to bottom, and the glyphs in each line
/// from left to right.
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

/// Merges words into cells. A wide gap starts a new cell. So does a gap that is wider than a space,
/// if the word lines up with one that follows a wide gap in a nearby line.
fn cells(mut words: Vec<Word>, starts: &[f64]) -> Vec<Word> {
    let draws_spaces = words.iter().any(|word| word.spaces > 0);
    words.dedup_by(|word, cell| {
        // If the line draws its spaces as glyphs, a gap is only an ordinary space if it has exactly
        // one of them.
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

/// The column of each cell. Returns `None` unless each cell is under just one cell of `header`, and
/// no two cells are under the same one.
fn match_columns(cells: &[Word], header: &[Word]) -> Option<Vec<usize>> {
    let column_of = |cell: &Word| -> Option<usize> {
        let column = header.iter().rposition(|heading| heading.left < cell.right).unwrap_or(0);
        header[..column].last().is_none_or(|heading| heading.right < cell.left).then_some(column)
    };
    let columns: Vec<usize> = cells.iter().map(column_of).collect::<Option<_>>()?;
    columns.is_sorted_by(|last, next| last < next).then_some(columns)
}
