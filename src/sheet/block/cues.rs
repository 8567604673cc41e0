//! Tracks words that apply to the lines below them: a table's headings, and `Answer:` or `Working:`
//! on a line of its own.

use crate::sheet::line::{MathSpan, ParsedLine};
use crate::words::Meanings;

const INHERITED: Meanings = Meanings::CUES.union(Meanings::WORKING).union(Meanings::REMARK);

#[derive(Default)]
pub(super) struct Cues<'a> {
    /// The heading row of the current table.
    headings: Option<&'a ParsedLine>,
    /// The cue from an earlier line that still applies.
    above: Meanings,
}

impl<'a> Cues<'a> {
    /// Whether the current table has a column for the stack or the token, which means that its rows
    /// are the steps of a trace.
    pub(super) fn is_in_trace(&self) -> bool {
        self.headings.is_some_and(|line| {
            line.words.has(Meanings::STATE)
                || line.cells[0].has(Meanings::STEP) && !line.words.has(Meanings::ANSWER)
        })
    }

    pub(super) fn begin_item(&mut self) {
        self.above = Meanings::empty();
    }

    pub(super) fn before_line(&mut self, line: &'a ParsedLine) {
        let is_headings = line.spans.is_empty()
            && line.label.is_none()
            && line.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
        match line.is_table_row() {
            true if is_headings => self.headings = Some(line),
            false if line.label.is_some() || !line.words.is_empty() => self.headings = None,
            _ => {}
        }
    }

    pub(super) fn lead(&self, span: &MathSpan, line: &ParsedLine) -> Meanings {
        let inherited = match self.headings.filter(|_| line.is_table_row()) {
            // The worksheet's blank table already has the question's tokens in its first column, so
            // the student did not write them.
            Some(_)
                if self.is_in_trace()
                    && line.spans.len() == 1
                    && span.column == 0
                    && line.words.is_empty() =>
            {
                return Meanings::GIVEN;
            }
            Some(_) if self.is_in_trace() && !span.lead.has(Meanings::ANSWER) => Meanings::STATE,
            // An empty cell is invisible when spaces separate the cells. So the columns are
            // reliable only if the row is full or uses tabs.
            Some(headings) if line.width == headings.width || line.text.contains('\t') => {
                let heading = headings.cells.get(span.column).copied().unwrap_or_default();
                if heading.has(Meanings::ANSWER) {
                    heading.intersection(Meanings::CUES)
                } else {
                    heading
                }
            }
            // An `Answer:` above does not apply to a table, a sentence, or a line with its own cue.
            _ if line.is_table_row() || line.words.has(Meanings::CUES | Meanings::PROSE) => {
                if span.lead.has(Meanings::CUES) {
                    Meanings::empty()
                } else {
                    self.above & Meanings::REMARK
                }
            }
            _ => self.above,
        };
        span.lead | inherited.intersection(INHERITED)
    }

    pub(super) fn after_line(&mut self, line: &ParsedLine) {
        if !line.is_table_row()
            && (line.trailing_cue.has(INHERITED) || line.words.has(Meanings::CUES))
            || self.headings.is_some()
        {
            self.above =
                if self.headings.is_some() { Meanings::empty() } else { line.trailing_cue };
        }
    }
}
