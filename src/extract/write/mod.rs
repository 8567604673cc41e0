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

use super::document::{Body, DoubtfulLine, PARAGRAPH_IN_CELL};
use super::error::ExtractError;
use super::limits::MAX_TEXT_BYTES;
use symbol::push_plain_character;

pub(super) const HEADING: &str = "#";
/// The maximum number of columns that one merged cell can span.
pub(super) const MAX_COLUMN_SPAN: usize = 64;
const UNREADABLE: &str = "a character on this line could not be read";

/// The kinds of formatting that change the meaning of a run of text.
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
    /// The number of empty cells at the start of the line.
    indent: usize,
    asides: Vec<String>,
}

/// A table row that is being written.
struct TableRow {
    /// The lines that come before the row, in the document or in the enclosing cell.
    before: Vec<OutputLine>,
    cells: Vec<Vec<OutputLine>>,
}

#[derive(Default)]
pub(super) struct Writer {
    /// The finished lines of the document or, inside a row, of the current cell.
    lines: Vec<OutputLine>,
    rows: Vec<TableRow>,
    label: String,
    line: OutputLine,
    /// The current superscript, which may arrive in several runs.
    raised: String,
    hidden: String,
    /// Asides that will be attached to their line when it ends.
    asides: Vec<String>,
    /// While an aside is being written, the saved state of the writers that it interrupted.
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

    /// Writes text and keeps its line breaks.
    pub(super) fn lines(&mut self, text: &str, effects: TextEffects) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            self.styled(line, effects);
        }
    }

    /// Starts an item or a heading. The label is put on the first line that has text.
    pub(super) fn label(&mut self, label: &str) {
        self.end_item();
        self.paragraph_label(false, label);
    }

    /// Labels the current line as a heading, with a number, or both. It may already have text.
    pub(super) fn paragraph_label(&mut self, is_heading: bool, number: &str) {
        let label = if is_heading { &format!("{HEADING} {number}") } else { number };
        if self.count_bytes(label.len()) {
            label
                .trim()
                .chars()
                .for_each(|character| push_plain_character(character, &mut self.label));
        }
    }

    /// Starts the current line with empty cells, for a table that is laid out only with tabs.
    pub(super) fn indent(&mut self, cells: usize) {
        self.line.indent = cells.min(MAX_COLUMN_SPAN);
    }

    /// Flags the current line, because it may differ from what the student typed.
    pub(super) fn doubt(&mut self, reason: &'static str) {
        self.line.doubt = Some(reason);
    }

    /// Attaches text, such as a comment, to the current line as an aside.
    pub(super) fn aside(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.asides.push(text.to_owned());
        }
    }

    /// Everything written from now until [`Self::end_aside`] becomes an aside. Use this for asides
    /// that have structure, such as a footnote that contains a list.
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

    /// Ends the line. If a label had no text after it, the label is written on its own, to show
    /// that the question was left blank.
    pub(super) fn end_item(&mut self) {
        self.end_line();
        let text = take(&mut self.label);
        if !text.is_empty() && text != HEADING {
            self.lines.push(OutputLine { text, ..OutputLine::default() });
        }
        self.attach_asides();
    }

    /// Adds blank lines until the current line has the same number as it has in the source.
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

    /// Ends a cell that is merged across `columns`, so that the next cell is in the right column.
    pub(super) fn end_wide_cell(&mut self, columns: usize) {
        (0..columns.clamp(1, MAX_COLUMN_SPAN)).for_each(|_| self.end_cell());
    }

    /// Ends a row. If it has just one cell or contains another table, it is only there for layout,
    /// so its lines are kept as separate lines.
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
                body.doubtful_lines.push(DoubtfulLine { line: number, reason: reason.to_owned() });
            }
            line.asides.iter().for_each(|aside| body.add_asides(number, aside));
            body.text.extend(std::iter::repeat_n('\t', line.indent));
            body.text += &line.text;
            body.text.push('\n');
        }
        self.asides.iter().for_each(|aside| body.add_asides(0, aside));
        Ok(body)
    }

    /// Attaches the waiting asides to the last line. An aside in an empty paragraph therefore goes
    /// to the line above it.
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

    /// Counts bytes towards the size limit, and returns whether they fit. Once the limit is
    /// exceeded, no more text is kept and `finish` returns an error.
    fn count_bytes(&mut self, bytes: usize) -> bool {
        self.written = self.written.saturating_add(bytes);
        !self.is_full()
    }
}

fn cell_text(paragraphs: &[OutputLine]) -> String {
    let texts: Vec<String> = paragraphs.iter().map(|line| line.text.replace('\t', " ")).collect();
    texts.join(PARAGRAPH_IN_CELL)
}
