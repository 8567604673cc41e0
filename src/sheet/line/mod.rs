//! Step 1, spans: what one line says, whatever stands round it. A class writes the same lines
//! again and again, so each is cut up once.
//!
//! `markup` takes off Markdown, `label` finds labels, `token` tells words from operands, `run`
//! finds where each expression begins and ends, and `cut` gives it the words that lead up to it.

mod clean;
mod cut;
mod header;
mod label;
mod run;
mod span;
mod token;

use smol_str::SmolStr;

pub(super) use clean::clean;
pub(super) use header::{is_date, read_header};
pub(super) use label::Label;
pub(super) use span::{AnswerFit, Connector, MathSpan, SpanContent, SpanEnd};

use super::Paper;
use crate::words::Meanings;
use label::Certainty;

/// So many unknown words make a sentence.
const MIN_SENTENCE_WORDS: usize = 3;
/// In bytes. A longer line is one span, and only the audit looks inside it.
const MAX_LINE_BYTES: usize = 20_000;

/// A line of a file; or, where it has several labels or questions, each one's share of it.
#[derive(Default)]
pub(super) struct ParsedLine {
    pub(super) label: Option<Label>,
    pub(super) indent: usize,
    pub(super) style: LineStyle,
    /// All that follows the label.
    pub(super) text: SmolStr,
    pub(super) spans: Vec<MathSpan>,
    /// What the words of each cell mean. A line that is no row of a table has one cell.
    pub(super) cells: Vec<Meanings>,
    /// How many cells there are up to its end, those of its label among them.
    pub(super) width: usize,
    /// Each of `11, 25, 13` or `ab+, ab*` as a line of its own, for where it is a list of answers.
    pub(super) values: Vec<ParsedLine>,
    pub(super) words: Meanings,
    pub(super) prose: usize,
    /// The cue that it ends in, which is for the lines below: `Answer:`.
    pub(super) tail: Meanings,
    /// The section whose title it is.
    pub(super) section: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum LineStyle {
    #[default]
    Text,
    /// A heading of Markdown or of a word processor.
    Title,
    Code,
}

/// The ways to read a line.
#[derive(Default)]
pub(super) struct LineReadings {
    /// Empty for a blank line, a border or a page number.
    pub(super) usual: Vec<ParsedLine>,
    /// With a label that only its neighbours can confirm: `3 11` and `3.11` after item 2.
    pub(super) numbered: Vec<Vec<ParsedLine>>,
}

impl LineReadings {
    /// The labels that it may begin with.
    pub(super) fn labels(&self) -> impl Iterator<Item = Label> {
        self.numbered.iter().chain([&self.usual]).filter_map(|lines| lines.first()?.label)
    }

    pub(super) fn has_id(&self) -> bool {
        self.usual.iter().any(ParsedLine::has_id)
    }

    /// `Name | A1 | A2` or `Part A | Part B` heads a table with an answer in each cell.
    pub(super) fn is_row_of_labels(&self) -> bool {
        let labels = || self.usual.iter().filter_map(|line| line.label);
        self.usual.len() > 1
            && labels().filter(|label| label.task.is_some() || label.is_part()).count() > 1
            && self.usual.iter().all(|line| line.spans.is_empty())
    }
}

impl ParsedLine {
    fn has_id(&self) -> bool {
        self.label.is_some_and(|label| label.task.is_some())
    }

    pub(super) fn is_sentence(&self) -> bool {
        self.prose >= MIN_SENTENCE_WORDS
    }

    pub(super) fn is_table_row(&self) -> bool {
        self.width > 1
    }

    /// The first span that is a question written again.
    pub(super) fn restatement(&self) -> Option<&MathSpan> {
        self.spans.iter().find(|span| !span.restates.is_empty())
    }

    /// Its one span, if it has nothing else.
    pub(super) fn only_span(&self) -> Option<&MathSpan> {
        self.spans.first().filter(|_| self.spans.len() == 1 && !self.words.has(Meanings::PROSE))
    }

    fn opens_with_known(&self, paper: &Paper) -> bool {
        self.spans.first().is_some_and(|span| span.is_known(paper))
    }
}

pub(super) fn read(raw: &str, paper: &Paper) -> LineReadings {
    let (text, style) = clean(raw, paper);
    if text.trim().is_empty() || header::is_date_or_page_number(text.trim()) {
        return LineReadings::default();
    }
    let margin = raw.chars().take_while(|character| character.is_whitespace());
    let indent = margin.map(|space| if space == '\t' { 4 } else { 1 }).sum();
    let cut = |label: Option<Label>, rest: &str| {
        let mut lines = split_at_labels(label, &text, text.len() - rest.len(), paper);
        for line in &mut lines {
            line.indent = indent;
            line.style = if line.style == LineStyle::Code { LineStyle::Code } else { style };
        }
        lines
    };
    let mut numbered = Vec::new();
    for (label, rest) in label::options(&text, style, paper) {
        let lines = cut(Some(label), rest);
        let is_confirmed = || match label.certainty {
            Certainty::Sure => true,
            Certainty::Likely => lines[0].opens_with_known(paper),
            Certainty::Doubtful => {
                lines[0].spans.first().is_some_and(|span| !span.restates.is_empty())
            }
        };
        if is_confirmed() {
            return LineReadings { usual: lines, numbered: Vec::new() };
        }
        numbered.push(lines);
    }
    if let Some((label, before)) = label::at_end(&text, paper) {
        return LineReadings { usual: cut::cut(Some(label), before, 0, paper), numbered };
    }
    let usual = cut(None, &text);
    if usual[0].opens_with_known(paper) {
        numbered.clear();
    }
    LineReadings { usual, numbered }
}

/// Gives each label of a line the text up to the next: `Part B: 1) 11  2) 25`.
fn split_at_labels(
    mut label: Option<Label>,
    text: &str,
    mut from: usize,
    paper: &Paper,
) -> Vec<ParsedLine> {
    let mut lines = Vec::new();
    let mut column = token::count_cells(&text[..from]);
    loop {
        let next = (text.len() <= MAX_LINE_BYTES)
            .then(|| label::next_in_line(&text[from..], label, paper))
            .flatten();
        let end = next.map_or(text.len(), |(start, ..)| from + start);
        lines.extend(cut::cut(label, &text[from..end], column, paper));
        let Some((_, next_label, rest)) = next else { return lines };
        column += token::count_cells(&text[from..text.len() - rest.len()]);
        (label, from) = (Some(next_label), text.len() - rest.len());
    }
}
