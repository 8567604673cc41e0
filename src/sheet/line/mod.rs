//! Step 1 of reading a sheet: finds the spans of one line, without looking at the lines around it.
//! Students in a class write the same lines again and again, so each distinct line is parsed once.
//!
//! `clean` removes Markdown, `label` finds labels, and `token` tells words from operands. `run`
//! finds where each expression begins and ends, and `cut` makes it a span, with the words that come
//! before it. `header` recognises lines such as `Name:` and page numbers.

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

/// A line with at least this many prose words is a sentence.
const MIN_SENTENCE_WORDS: usize = 3;
/// A line that is longer than this becomes a single span, and only the audit looks inside it.
const MAX_LINE_BYTES: usize = 20_000;

/// A line of a file. If the line has several labels or questions, it is split into one `ParsedLine`
/// for each.
#[derive(Default)]
pub(super) struct ParsedLine {
    pub(super) label: Option<Label>,
    pub(super) indent: usize,
    pub(super) style: LineStyle,
    /// All the text after the label.
    pub(super) text: SmolStr,
    pub(super) spans: Vec<MathSpan>,
    /// What the words in each cell mean. A line that is not a table row has one cell.
    pub(super) cells: Vec<Meanings>,
    /// The number of cells from the start of the file's line to the end of this text, including the
    /// label's cells.
    pub(super) width: usize,
    /// If the line could be a list of answers, such as `11, 25, 13` or `ab+, ab*`, this has each
    /// answer as a separate line.
    pub(super) listed_answers: Vec<ParsedLine>,
    pub(super) words: Meanings,
    /// How many of its words are prose: words that are not cues, links, fillers or the like.
    pub(super) prose_word_count: usize,
    /// The cue at the end of the line, such as `Answer:`. It applies to the lines below.
    pub(super) trailing_cue: Meanings,
    /// If the text is the title of a section, this is that section.
    pub(super) section: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum LineStyle {
    #[default]
    Text,
    /// A heading from Markdown or from a word processor.
    Title,
    Code,
}

/// The ways to read a line.
#[derive(Default)]
pub(super) struct LineReadings {
    /// The default reading. It is empty for a blank line, a border, a date or a page number.
    pub(super) usual: Vec<ParsedLine>,
    /// Readings with a label that only the nearby lines can confirm. For example, `3 11` and `3.11`
    /// have the label 3 if they follow item 2.
    pub(super) numbered: Vec<Vec<ParsedLine>>,
}

impl LineReadings {
    /// The labels that the line may begin with.
    pub(super) fn labels(&self) -> impl Iterator<Item = Label> {
        self.numbered.iter().chain([&self.usual]).filter_map(|lines| lines.first()?.label)
    }

    pub(super) fn has_id(&self) -> bool {
        self.usual.iter().any(ParsedLine::has_id)
    }

    /// Whether the line is like `Name | A1 | A2` or `Part A | Part B`: the heading row of a table
    /// that has an answer in each cell.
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
        self.prose_word_count >= MIN_SENTENCE_WORDS
    }

    pub(super) fn is_table_row(&self) -> bool {
        self.width > 1
    }

    /// The first span that restates a question.
    pub(super) fn restatement(&self) -> Option<&MathSpan> {
        self.spans.iter().find(|span| !span.restates.is_empty())
    }

    /// The line's span, if it has exactly one span and no prose.
    pub(super) fn only_span(&self) -> Option<&MathSpan> {
        self.spans.first().filter(|_| self.spans.len() == 1 && !self.words.has(Meanings::PROSE))
    }

    fn first_span_matches_a_question(&self, paper: &Paper) -> bool {
        self.spans.first().is_some_and(|span| span.matches_a_question(paper))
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
    for (label, rest) in label::possible_labels(&text, style, paper) {
        let lines = cut(Some(label), rest);
        let is_confirmed = || match label.certainty {
            Certainty::Sure => true,
            Certainty::Likely => lines[0].first_span_matches_a_question(paper),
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
    if usual[0].first_span_matches_a_question(paper) {
        numbered.clear();
    }
    LineReadings { usual, numbered }
}

/// Splits a line such as `Part B: 1) 11  2) 25`. Each label gets the text up to the next label.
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
