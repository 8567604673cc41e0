//! Builds a document's lines from its runs of text, list labels and table cells.
//!
//! The readers share this [`Writer`], so the same content gives the same lines in every format.

mod formula;
mod numbering;
mod symbol;

pub(super) use formula::{push_fraction, push_power, push_root};
pub(super) use numbering::{LIST_LEVELS, ListCounters, ListLevel, Numeral, bullet};
pub(super) use symbol::SymbolFont;

use std::mem::{replace, take};

use super::document::{Body, PARAGRAPH_IN_CELL, Spoiled};
use super::error::ExtractError;
use super::limits::MAX_TEXT_BYTES;
use symbol::push_plain_character;

pub(super) const HEADING: &str = "#";
/// The most columns that one merged cell stands for.
pub(super) const MAX_COLUMN_SPAN: usize = 64;
const UNREADABLE: &str = "a character on this line could not be read";

/// What about a run of text changes its meaning.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TextEffects {
    pub(super) raised: bool,
    pub(super) struck: bool,
    pub(super) hidden: bool,
}

#[derive(Default)]
struct OutputLine {
    text: String,
    doubt: Option<&'static str>,
    is_row: bool,
    /// The empty cells that it starts with.
    indent: usize,
    asides: Vec<String>,
}

/// A table row that is being written.
struct TableRow {
    /// The lines that stand before it, in the document or in the enclosing cell.
    before: Vec<OutputLine>,
    cells: Vec<Vec<OutputLine>>,
}

#[derive(Default)]
pub(super) struct Writer {
    /// Finished lines of the document or, within a row, of the current cell.
    lines: Vec<OutputLine>,
    rows: Vec<TableRow>,
    label: String,
    line: OutputLine,
    /// A superscript may come in several runs.
    raised: String,
    hidden: String,
    /// Those that wait for their line to end.
    asides: Vec<String>,
    /// While an aside is written, what it interrupts.
    interrupted: Vec<Writer>,
    written: usize,
}

impl Writer {
    pub(super) fn text(&mut self, text: &str) {
        self.styled(text, TextEffects::default());
    }

    pub(super) fn styled(&mut self, text: &str, effects: TextEffects) {
        if effects.struck || text.is_empty() || !self.count_bytes(text.len()) {
            return;
        }
        if effects.hidden {
            return text
                .chars()
                .for_each(|character| push_plain_character(character, &mut self.hidden));
        }
        if !effects.raised {
            self.flush_raised();
        }
        let target = if effects.raised { &mut self.raised } else { &mut self.line.text };
        text.chars().for_each(|character| push_plain_character(character, target));
    }

    /// Text whose own line ends count.
    pub(super) fn lines(&mut self, text: &str, effects: TextEffects) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            self.styled(line, effects);
        }
    }

    /// Starts an item or a heading. The label waits for the first line that has text.
    pub(super) fn label(&mut self, label: &str) {
        self.end_item();
        self.paragraph_label(false, label);
    }

    /// Labels the current line, which may have begun, as a heading, with a number, or both.
    pub(super) fn paragraph_label(&mut self, is_heading: bool, number: &str) {
        let label = if is_heading { &format!("{HEADING} {number}") } else { number };
        if self.count_bytes(label.len()) {
            label
                .trim()
                .chars()
                .for_each(|character| push_plain_character(character, &mut self.label));
        }
    }

    /// Starts the current line with empty cells, in a table that is only tabs.
    pub(super) fn indent(&mut self, cells: usize) {
        self.line.indent = cells.min(MAX_COLUMN_SPAN);
    }

    /// Marks the current line as one that may not say what was typed.
    pub(super) fn doubt(&mut self, reason: &'static str) {
        self.line.doubt = Some(reason);
    }

    /// Keeps text, such as a comment's, beside the current line.
    pub(super) fn aside(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.asides.push(text.to_owned());
        }
    }

    /// What is written from here to [`Self::end_aside`] is an aside: a footnote may hold a list.
    pub(super) fn start_aside(&mut self) {
        let mut interrupted = take(&mut self.interrupted);
        interrupted.push(take(self));
        self.interrupted = interrupted;
    }

    pub(super) fn end_aside(&mut self) {
        let Some(mut outer) = self.interrupted.pop() else { return };
        outer.interrupted = take(&mut self.interrupted);
        match replace(self, outer).finish() {
            Ok(body) => {
                self.aside(&body.text);
                self.asides.extend(body.asides.into_iter().map(|aside| aside.text));
            }
            Err(_) => self.written = usize::MAX,
        }
    }

    /// The number that the next finished line will have, outside a table.
    pub(super) fn line_number(&self) -> usize {
        self.lines.len() + 1
    }

    pub(super) fn has_text(&self) -> bool {
        !self.line.text.is_empty() || !self.raised.is_empty()
    }

    pub(super) fn end_line(&mut self) {
        self.flush_raised();
        let (mut line, hidden) = (take(&mut self.line), take(&mut self.hidden));
        self.aside(&hidden);
        let text = line.text.trim();
        if !text.is_empty() {
            let label = take(&mut self.label);
            line.text = if label.is_empty() { text.to_owned() } else { format!("{label} {text}") };
            self.lines.push(line);
        }
        if self.label.is_empty() {
            self.attach_asides();
        }
    }

    /// Ends the line, and shows a number that no text followed: that question was left blank.
    pub(super) fn end_item(&mut self) {
        self.end_line();
        let text = take(&mut self.label);
        if !text.is_empty() && text != HEADING {
            self.lines.push(OutputLine { text, ..OutputLine::default() });
        }
        self.attach_asides();
    }

    /// Adds blank lines so that the current one has the number that it has in its source.
    pub(super) fn move_to_line(&mut self, number: usize) {
        while self.rows.is_empty() && self.line_number() < number && self.count_bytes(1) {
            self.lines.push(OutputLine::default());
        }
    }

    pub(super) fn open_rows(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn start_row(&mut self) {
        self.end_item();
        self.rows.push(TableRow { before: take(&mut self.lines), cells: Vec::new() });
    }

    pub(super) fn end_cell(&mut self) {
        self.end_item();
        if self.count_bytes(1)
            && let Some(row) = self.rows.last_mut()
        {
            row.cells.push(take(&mut self.lines));
        }
    }

    /// Ends a cell that is merged across `columns`, so that the next stands in its own column.
    pub(super) fn end_wide_cell(&mut self, columns: usize) {
        (0..columns.clamp(1, MAX_COLUMN_SPAN)).for_each(|_| self.end_cell());
    }

    /// A row of one cell, or one that holds another table, is only layout: its lines stay lines.
    pub(super) fn end_row(&mut self) {
        self.end_item();
        if !self.lines.is_empty() {
            self.end_cell();
        }
        let Some(TableRow { before, mut cells }) = self.rows.pop() else { return };
        self.lines = before;
        if cells.len() == 1 || cells.iter().flatten().any(|line| line.is_row) {
            self.lines.extend(cells.into_iter().flatten());
        } else if cells.iter().any(|cell| !cell.is_empty()) {
            let doubt = cells.iter().flatten().find_map(|line| line.doubt);
            let asides =
                cells.iter_mut().flatten().flat_map(|line| take(&mut line.asides)).collect();
            let cells: Vec<String> = cells.iter().map(|cell| cell_text(cell)).collect();
            self.lines.push(OutputLine {
                text: cells.join("\t"),
                doubt,
                is_row: true,
                indent: 0,
                asides,
            });
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.written > MAX_TEXT_BYTES
    }

    pub(super) fn finish(mut self) -> Result<Body, ExtractError> {
        while !self.interrupted.is_empty() {
            self.end_aside();
        }
        while !self.rows.is_empty() {
            self.end_row();
        }
        self.end_item();
        if self.is_full() {
            return Err(ExtractError::TooMuchText);
        }
        let mut body = Body::default();
        for (number, line) in (1..).zip(self.lines) {
            let unreadable = line.text.contains(char::REPLACEMENT_CHARACTER).then_some(UNREADABLE);
            if let Some(reason) = line.doubt.or(unreadable) {
                body.spoiled.push(Spoiled { line: number, reason: reason.to_owned() });
            }
            line.asides.iter().for_each(|aside| body.add_asides(number, aside));
            body.text.extend(std::iter::repeat_n('\t', line.indent));
            body.text += &line.text;
            body.text.push('\n');
        }
        self.asides.iter().for_each(|aside| body.add_asides(0, aside));
        Ok(body)
    }

    /// An aside in an empty paragraph belongs to the line above it.
    fn attach_asides(&mut self) {
        if let Some(line) = self.lines.last_mut() {
            line.asides.append(&mut self.asides);
        }
    }

    fn flush_raised(&mut self) {
        if !self.raised.is_empty() {
            push_power(&mut self.line.text, &take(&mut self.raised));
        }
    }

    /// Past the limit nothing more is kept, and `finish` reports it.
    fn count_bytes(&mut self, bytes: usize) -> bool {
        self.written = self.written.saturating_add(bytes);
        !self.is_full()
    }
}

fn cell_text(paragraphs: &[OutputLine]) -> String {
    let texts: Vec<String> = paragraphs.iter().map(|line| line.text.replace('\t', " ")).collect();
    texts.join(PARAGRAPH_IN_CELL)
}
