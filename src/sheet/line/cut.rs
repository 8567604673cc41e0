//! Turns a line's runs into spans, and records the words and signs that come before each span.

use smol_str::{SmolStr, format_smolstr};

use super::label::Label;
use super::run::runs;
use super::token::{LineToken, TokenKind, count_cells};
use super::{Connector, LineStyle, MAX_LINE_BYTES, MathSpan, ParsedLine, SpanContent, SpanEnd};
use crate::expr::{Op, says_invalid};
use crate::set::Form;
use crate::sheet::Paper;
use crate::sheet::path::id_key;
use crate::words::Meanings;

/// Cuts the text after a label into spans. If the text restates several questions, each one after
/// the first begins a new `ParsedLine`.
pub(super) fn cut(
    label: Option<Label>,
    text: &str,
    column: usize,
    paper: &Paper,
) -> Vec<ParsedLine> {
    // The gap after a label such as `a)` adds no entry to `cells`, but it does count in `column`.
    let is_closed = label.is_some_and(|label| label.closer != '\t' || label.task.is_some());
    let body = if is_closed { text.trim_start() } else { text };
    let column = column + count_cells(&text[..text.len() - body.len()]);
    let key = id_key(body);
    let section = paper.section_titles.iter().position(|title| *title == key && !key.is_empty());
    let line = ParsedLine {
        label,
        section,
        text: body.trim().into(),
        cells: vec![Meanings::empty()],
        ..ParsedLine::default()
    };
    let mut cutter = Cutter {
        paper,
        line,
        done: Vec::new(),
        column,
        next: Clause::default(),
        remark: RemarkScope::None,
    };
    match body.len() > MAX_LINE_BYTES {
        true => cutter.span(body.trim()),
        false => runs(body, label, paper)
            .iter()
            .for_each(|run| cutter.take(&body[run.range.clone()], run)),
    }
    cutter.finish()
}

struct Cutter<'a> {
    paper: &'a Paper<'a>,
    done: Vec<ParsedLine>,
    line: ParsedLine,
    column: usize,
    next: Clause,
    remark: RemarkScope,
}

/// What the line has said since the last span.
#[derive(Clone, Copy, Default)]
struct Clause {
    lead: Meanings,
    connector: Connector,
    /// How many runs ago the last span was. A stop, a comma or a cell gap resets it to `None`.
    runs_since_span: Option<usize>,
}

/// Where the current remark will end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RemarkScope {
    None,
    ToConclusion,
    ToParenthesis,
}

impl Cutter<'_> {
    fn take(&mut self, text: &str, run: &LineToken) {
        let follows_question = self.line.spans.last().is_none_or(|last| !last.restates.is_empty());
        self.next.runs_since_span = self.next.runs_since_span.map(|runs| runs + 1);
        match run.kind {
            TokenKind::Math | TokenKind::MathOrWord => self.span(text),
            TokenKind::Word(meanings) => self.word(text, meanings),
            TokenKind::Link => self.link(),
            TokenKind::Colon if self.next.runs_since_span == Some(1) => self.link(),
            TokenKind::Colon => self.cue(),
            TokenKind::CommentStart if follows_question => self.next.connector = Connector::Start,
            TokenKind::CommentStart => self.remark = RemarkScope::ToConclusion,
            TokenKind::RemarkStart => self.remark = RemarkScope::ToParenthesis,
            TokenKind::RemarkEnd => {
                (self.remark, self.next.lead) =
                    (RemarkScope::None, self.next.lead.intersection(Meanings::CUES))
            }
            TokenKind::Bullet => {
                self.next.lead |= if text == "-" { Meanings::BULLET } else { Meanings::FILLER };
                self.cue();
            }
            TokenKind::Comma => {
                let connector = if self.next.runs_since_span == Some(1) {
                    Connector::Listed
                } else {
                    Connector::Start
                };
                self.next = Clause {
                    connector,
                    runs_since_span: None,
                    lead: self.next.lead.intersection(Meanings::CUES),
                };
            }
            TokenKind::CellGap => {
                let cells = count_cells(text);
                self.line.cells.extend(vec![Meanings::empty(); cells]);
                self.column += cells;
                self.remark = if self.remark == RemarkScope::ToParenthesis {
                    self.remark
                } else {
                    RemarkScope::None
                };
                self.next.runs_since_span = None;
                self.cue();
            }
            TokenKind::Stop if self.remark == RemarkScope::ToParenthesis => {}
            // A full stop cancels the cue in `That is the answer. 11 students came.`, but not in
            // `Ans. 11`.
            TokenKind::Stop
                if self.next.lead.has(Meanings::PROSE) || self.next.runs_since_span.is_some() =>
            {
                (self.next, self.remark) = (Clause::default(), RemarkScope::None);
            }
            TokenKind::Stop => {}
        }
    }

    fn word(&mut self, text: &str, meanings: Meanings) {
        if meanings.has(Meanings::EMPTY)
            && self.paper.prompts.iter().any(|prompt| matches!(prompt.form, Form::Stack { .. }))
        {
            return self.span(text);
        }
        let not_prose = Meanings::CUES
            | Meanings::WORKING
            | Meanings::LINK
            | Meanings::FILLER
            | Meanings::OR
            | Meanings::TASK;
        let meanings = if meanings.has(not_prose) { meanings } else { meanings | Meanings::PROSE };
        self.line.words |= meanings;
        self.line.prose_word_count += usize::from(meanings.has(Meanings::PROSE));
        self.line.cells.last_mut().into_iter().for_each(|cell| *cell |= meanings);
        if let Some((last, runs_since_span)) =
            self.line.spans.last_mut().zip(self.next.runs_since_span)
        {
            let ends_it = meanings.has(
                Meanings::REMARK | Meanings::OR | Meanings::AND | Meanings::FILLER | Meanings::CUES,
            );
            if runs_since_span == 1 && !ends_it {
                last.end = SpanEnd::Words;
            }
            if meanings.has(Meanings::WRONG) && runs_since_span <= 3 {
                last.lead |= Meanings::NOT;
            }
        }
        if meanings.has(Meanings::REMARK) && self.remark == RemarkScope::None {
            self.remark = RemarkScope::ToConclusion;
        } else if meanings.has(Meanings::CONCLUSION)
            && self.remark == RemarkScope::ToConclusion
            && !self.next.lead.has(Meanings::REMARK)
        {
            self.remark = RemarkScope::None;
        }
        self.next.lead |= meanings;
        match self.next.connector {
            _ if meanings.has(Meanings::LINK) => self.link(),
            _ if meanings.has(Meanings::AND) && self.next.runs_since_span == Some(1) => {
                self.next.connector = Connector::Listed
            }
            _ if meanings.has(Meanings::OR | Meanings::ANSWER) => {
                self.next.connector = Connector::Start
            }
            _ if meanings.has(Meanings::PROSE) && !meanings.has(Meanings::MINUS) => {
                self.next.connector = Connector::Words
            }
            _ => {}
        }
    }

    fn link(&mut self) {
        let last = self.line.spans.last().filter(|_| self.next.runs_since_span.is_some());
        self.next.connector = match last {
            Some(last)
                if !last.restates.is_empty() || last.connector == Connector::FromQuestion =>
            {
                Connector::FromQuestion
            }
            Some(_) => Connector::FromWorking,
            None if self.next.lead.has(Meanings::CUES) => Connector::Start,
            // `top = 9` only labels a value, but `the sum is 9` states a result.
            None if self.next.lead.has(Meanings::PROSE) => {
                if self.next.lead.has(Meanings::LINK) {
                    Connector::FromWorking
                } else {
                    Connector::Words
                }
            }
            None => Connector::FromQuestion,
        };
    }

    /// A colon, a dash or the end of a cell turns the words before it into a cue, unless they are
    /// prose with no cue word.
    fn cue(&mut self) {
        if self.next.lead.has(Meanings::CUES) || !self.next.lead.has(Meanings::PROSE) {
            self.next.connector = Connector::Start;
        }
    }

    fn span(&mut self, text: &str) {
        let Clause { mut lead, connector, runs_since_span } = std::mem::take(&mut self.next);
        let mut span = MathSpan::new(&normalise_spelling(text, lead, self.paper), self.paper);
        if text.starts_with('[') && span.content != SpanContent::Expression {
            lead |= Meanings::STATE;
        }
        let is_linked = matches!(connector, Connector::FromQuestion | Connector::FromWorking)
            && runs_since_span.is_some();
        if let Some(last) = self.line.spans.last_mut().filter(|_| is_linked) {
            last.end = SpanEnd::Linked;
            let source =
                last.restates.first().map(|&question| self.paper.prompts[question].kind.source());
            let passed = last.lead.intersection(Meanings::CUES | Meanings::WORKING | Meanings::OR);
            lead |= passed.difference(source.map_or(Meanings::empty(), Meanings::from));
            // `A = 7` gives a letter its value.
            if self.paper.gives_value_to(&last.text)
                && (last.restates.is_empty() || self.remark != RemarkScope::None)
                && span.content == SpanContent::Value
                && runs_since_span == Some(2)
            {
                (last.lead, lead) = (last.lead | Meanings::GIVEN, lead | Meanings::GIVEN);
            }
        }
        let is_correction = lead.has(Meanings::ANSWER) && !lead.has(Meanings::PROSE);
        if self.remark != RemarkScope::None && !is_correction {
            lead |= Meanings::REMARK;
        }
        let is_next_question = |first: &MathSpan| {
            !is_linked
                && !lead.has(Meanings::REMARK)
                && span.content == SpanContent::Expression
                && first.shape.operand_bag() != span.shape.operand_bag()
                && !span.restates.iter().any(|question| first.restates.contains(question))
        };
        if !span.restates.is_empty() && self.line.restatement().is_some_and(is_next_question) {
            let next = ParsedLine { cells: vec![Meanings::empty()], ..ParsedLine::default() };
            self.done.push(std::mem::replace(&mut self.line, next));
        }
        (span.lead, span.connector, span.column) = (lead, connector, self.column);
        self.line.spans.push(span);
        self.next.runs_since_span = Some(0);
    }

    fn finish(mut self) -> Vec<ParsedLine> {
        let Clause { lead, runs_since_span, .. } = self.next;
        let line = &mut self.line;
        match line.spans.last_mut().filter(|_| runs_since_span.is_some()) {
            // A cue may come after its span: `11 (Ans.)`, `ab+ is the postfix form`.
            Some(last)
                if last.restates.is_empty()
                    && lead.has(Meanings::CUES)
                    && !lead.has(Meanings::PROSE)
                    && !line.text.ends_with(':') =>
            {
                (last.lead, last.end) =
                    (last.lead | lead.intersection(Meanings::CUES), SpanEnd::Closed);
            }
            _ if line.text.ends_with([':', '=']) || !lead.has(Meanings::PROSE) => {
                line.trailing_cue = lead
            }
            _ => {}
        }
        line.width = self.column + 1;
        if let Some(list) = line.only_span().filter(|span| {
            span.content == SpanContent::Values
                && span.is_standalone()
                && span.text.len() <= MAX_LINE_BYTES
        }) {
            line.listed_answers =
                list.text.split(',').flat_map(|value| cut(None, value, 0, self.paper)).collect();
        }
        let is_listed = |span: &MathSpan| {
            span.connector == Connector::Listed
                && span.restates.is_empty()
                && span.matches_a_question(self.paper)
        };
        if line.spans.len() > 1
            && line.prose_word_count == 0
            && line.spans[1..].iter().all(is_listed)
        {
            line.listed_answers =
                line.spans.iter().flat_map(|span| cut(None, &span.text, 0, self.paper)).collect();
        }
        if is_code(line) {
            line.style = LineStyle::Code;
            line.spans.retain(|span| span.matches_a_question(self.paper));
        }
        if self.paper.prompts.iter().any(|prompt| prompt.allows_invalid) {
            merge_invalid_claim(line, self.paper);
        }
        self.done.push(self.line);
        self.done
    }
}

/// Rewrites a span's text for the marker: `negative 3` becomes `-3`, and `7 : 8` becomes `7 / 8`.
fn normalise_spelling(text: &str, lead: Meanings, paper: &Paper) -> SmolStr {
    let mut text = text.replace('\t', " ");
    if paper.method.table.find(":").is_none() {
        text = text.replace(':', "/");
    }
    if paper.vocabulary.count(Op::IMPLIES) > 0 {
        text = text.replace("<->", "↔").replace("->", "→");
    }
    format_smolstr!("{}{text}", if lead.has(Meanings::MINUS) { "-" } else { "" })
}

fn is_code(line: &ParsedLine) -> bool {
    let text = line.text.as_str();
    let is_statement = text.ends_with([';', '{'])
        && line.words.has(Meanings::PROSE)
        && !line.words.has(Meanings::CUES);
    is_statement || text.contains("()") && !line.words.has(Meanings::CUES | Meanings::STEP)
}

/// If the line says that a question has no answer, replaces its spans with one `Claim` span. Spans
/// that restate a question are kept.
fn merge_invalid_claim(line: &mut ParsedLine, paper: &Paper) {
    let question = line.restatement().and_then(|span| line.text.split_once(span.text.as_str()));
    let said = question.map_or(line.text.as_str(), |(_, after)| after);
    let cued = said.split_once(':').filter(|(cue, _)| {
        Meanings::of_word(cue.trim()).is_some_and(|meanings| meanings.has(Meanings::CUES))
    });
    let said = cued
        .map_or(said, |(_, said)| said)
        .trim_start_matches([' ', '\t', '=', '-', '>', '→', ':']);
    // The worksheet's instructions may mention dividing by zero, and that is not the student's
    // claim.
    let is_running_text =
        said.contains(". ") && line.label.is_none() && cued.is_none() && question.is_none();
    if says_invalid(said) && !is_running_text {
        let lead = cued.and_then(|(cue, _)| Meanings::of_word(cue.trim())).unwrap_or_default();
        let claim = MathSpan {
            content: SpanContent::Claim,
            restates: Vec::new(),
            lead,
            ..MathSpan::new(said, paper)
        };
        line.spans.retain(|span| !span.restates.is_empty());
        line.spans.push(claim);
        line.trailing_cue = Meanings::empty();
    }
}
