//! Goes along a line's runs, and gives each span the words and signs that lead up to it.

use smol_str::{SmolStr, format_smolstr};

use super::label::Label;
use super::run::runs;
use super::token::{Kind, Token, count_cells};
use super::{Content, End, Joint, LONGEST_LINE, Line, Look, Span};
use crate::expr::{Op, says_invalid};
use crate::set::Form;
use crate::sheet::Paper;
use crate::sheet::path::id_key;
use crate::sheet::words::Meanings;

/// Cuts the text after a label into spans. Each further question in it begins a line of its own.
pub(super) fn cut(label: Option<Label>, text: &str, column: usize, paper: &Paper) -> Vec<Line> {
    // The gap after `a)` is no column.
    let is_closed = label.is_some_and(|label| label.closer != '\t' || label.task.is_some());
    let body = if is_closed { text.trim_start() } else { text };
    let column = column + count_cells(&text[..text.len() - body.len()]);
    let key = id_key(body);
    let section = paper.section_titles.iter().position(|title| *title == key && !key.is_empty());
    let line = Line {
        label,
        section,
        text: body.trim().into(),
        cells: vec![Meanings::empty()],
        ..Line::default()
    };
    let mut cutter = Cutter {
        paper,
        line,
        done: Vec::new(),
        column,
        next: Clause::default(),
        remark: Remark::None,
    };
    match body.len() > LONGEST_LINE {
        true => cutter.span(body.trim()),
        false => runs(body, label, paper)
            .iter()
            .for_each(|run| cutter.take(&body[run.range.clone()], run)),
    }
    cutter.finish()
}

struct Cutter<'a> {
    paper: &'a Paper<'a>,
    done: Vec<Line>,
    line: Line,
    column: usize,
    next: Clause,
    remark: Remark,
}

/// What has been said since the last span.
#[derive(Clone, Copy, Default)]
struct Clause {
    lead: Meanings,
    joint: Joint,
    /// How many runs ago the last span was, if no stop has come since.
    since: Option<usize>,
}

/// How far a remark reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Remark {
    None,
    ToConclusion,
    ToParenthesis,
}

impl Cutter<'_> {
    fn take(&mut self, text: &str, run: &Token) {
        let follows_question = self.line.spans.last().is_none_or(|last| !last.restates.is_empty());
        self.next.since = self.next.since.map(|runs| runs + 1);
        match run.kind {
            Kind::Math | Kind::Either => self.span(text),
            Kind::Word(meanings) => self.word(text, meanings),
            Kind::Link => self.link(),
            Kind::Colon if self.next.since == Some(1) => self.link(),
            Kind::Colon => self.cue(),
            Kind::Note if follows_question => self.next.joint = Joint::Start,
            Kind::Note => self.remark = Remark::ToConclusion,
            Kind::Aside => self.remark = Remark::ToParenthesis,
            Kind::AsideEnd => {
                (self.remark, self.next.lead) =
                    (Remark::None, self.next.lead.intersection(Meanings::CUES))
            }
            Kind::Bullet => {
                self.next.lead |= if text == "-" { Meanings::BULLET } else { Meanings::FILLER };
                self.cue();
            }
            Kind::Comma => {
                let joint = if self.next.since == Some(1) { Joint::Listed } else { Joint::Start };
                self.next = Clause {
                    joint,
                    since: None,
                    lead: self.next.lead.intersection(Meanings::CUES),
                };
            }
            Kind::Cell => {
                let cells = count_cells(text);
                self.line.cells.extend(vec![Meanings::empty(); cells]);
                self.column += cells;
                self.remark =
                    if self.remark == Remark::ToParenthesis { self.remark } else { Remark::None };
                self.next.since = None;
                self.cue();
            }
            Kind::Stop if self.remark == Remark::ToParenthesis => {}
            // `Ans. 11`, but not `That is the answer. 11 students came.`
            Kind::Stop if self.next.lead.has(Meanings::PROSE) || self.next.since.is_some() => {
                (self.next, self.remark) = (Clause::default(), Remark::None);
            }
            Kind::Stop => {}
        }
    }

    fn word(&mut self, text: &str, meanings: Meanings) {
        if meanings.has(Meanings::EMPTY)
            && self.paper.prompts.iter().any(|prompt| matches!(prompt.form, Form::Stack { .. }))
        {
            return self.span(text);
        }
        let is_known = |any: Meanings| meanings.has(any);
        let meanings = match is_known(
            Meanings::CUES
                | Meanings::WORKING
                | Meanings::LINK
                | Meanings::FILLER
                | Meanings::OR
                | Meanings::TASK,
        ) {
            true => meanings,
            false => meanings | Meanings::PROSE,
        };
        self.line.words |= meanings;
        self.line.prose += usize::from(meanings.has(Meanings::PROSE));
        self.line.cells.last_mut().into_iter().for_each(|cell| *cell |= meanings);
        if let Some((last, since)) = self.line.spans.last_mut().zip(self.next.since) {
            let ends_it = meanings.has(
                Meanings::REMARK | Meanings::OR | Meanings::AND | Meanings::FILLER | Meanings::CUES,
            );
            if since == 1 && !ends_it {
                last.end = End::Words;
            }
            if meanings.has(Meanings::WRONG) && since <= 3 {
                last.lead |= Meanings::NOT;
            }
        }
        if meanings.has(Meanings::REMARK) && self.remark == Remark::None {
            self.remark = Remark::ToConclusion;
        } else if meanings.has(Meanings::CONCLUSION)
            && self.remark == Remark::ToConclusion
            && !self.next.lead.has(Meanings::REMARK)
        {
            self.remark = Remark::None;
        }
        self.next.lead |= meanings;
        match self.next.joint {
            _ if meanings.has(Meanings::LINK) => self.link(),
            _ if meanings.has(Meanings::AND) && self.next.since == Some(1) => {
                self.next.joint = Joint::Listed
            }
            _ if meanings.has(Meanings::OR | Meanings::ANSWER) => self.next.joint = Joint::Start,
            _ if meanings.has(Meanings::PROSE) && !meanings.has(Meanings::MINUS) => {
                self.next.joint = Joint::Words
            }
            _ => {}
        }
    }

    fn link(&mut self) {
        let last = self.line.spans.last().filter(|_| self.next.since.is_some());
        self.next.joint =
            match last {
                Some(last) if !last.restates.is_empty() || last.joint == Joint::Carried => {
                    Joint::Carried
                }
                Some(_) => Joint::Worked,
                None if self.next.lead.has(Meanings::CUES) => Joint::Start,
                // `top = 9` only names a thing, where `the sum is 9` states one.
                None if self.next.lead.has(Meanings::PROSE) => {
                    if self.next.lead.has(Meanings::LINK) { Joint::Worked } else { Joint::Words }
                }
                None => Joint::Carried,
            };
    }

    /// A colon, a dash or the end of a cell makes a cue of the words before it.
    fn cue(&mut self) {
        if self.next.lead.has(Meanings::CUES) || !self.next.lead.has(Meanings::PROSE) {
            self.next.joint = Joint::Start;
        }
    }

    fn span(&mut self, text: &str) {
        let Clause { mut lead, joint, since } = std::mem::take(&mut self.next);
        let mut span = Span::new(&spelled(text, lead, self.paper), self.paper);
        if text.starts_with('[') && span.content != Content::Expression {
            lead |= Meanings::STATE;
        }
        let is_linked = matches!(joint, Joint::Carried | Joint::Worked) && since.is_some();
        if let Some(last) = self.line.spans.last_mut().filter(|_| is_linked) {
            last.end = End::Linked;
            let source =
                last.restates.first().map(|&question| self.paper.prompts[question].kind.source());
            let passed = last.lead.intersection(Meanings::CUES | Meanings::WORKING | Meanings::OR);
            lead |= passed.difference(source.map_or(Meanings::empty(), Meanings::from));
            // `A = 7` gives a letter its value.
            if self.paper.gives_value_to(&last.text)
                && (last.restates.is_empty() || self.remark != Remark::None)
                && span.content == Content::Value
                && since == Some(2)
            {
                (last.lead, lead) = (last.lead | Meanings::GIVEN, lead | Meanings::GIVEN);
            }
        }
        let is_correction = lead.has(Meanings::ANSWER) && !lead.has(Meanings::PROSE);
        if self.remark != Remark::None && !is_correction {
            lead |= Meanings::REMARK;
        }
        let is_next_question = |first: &Span| {
            !is_linked
                && !lead.has(Meanings::REMARK)
                && span.content == Content::Expression
                && first.shape.operand_bag() != span.shape.operand_bag()
                && !span.restates.iter().any(|question| first.restates.contains(question))
        };
        if !span.restates.is_empty() && self.line.restatement().is_some_and(is_next_question) {
            let next = Line { cells: vec![Meanings::empty()], ..Line::default() };
            self.done.push(std::mem::replace(&mut self.line, next));
        }
        (span.lead, span.joint, span.column) = (lead, joint, self.column);
        self.line.spans.push(span);
        self.next.since = Some(0);
    }

    fn finish(mut self) -> Vec<Line> {
        let Clause { lead, since, .. } = self.next;
        let line = &mut self.line;
        match line.spans.last_mut().filter(|_| since.is_some()) {
            // `11 (Ans.)` and `ab+ is the postfix form`.
            Some(last)
                if last.restates.is_empty()
                    && lead.has(Meanings::CUES)
                    && !lead.has(Meanings::PROSE)
                    && !line.text.ends_with(':') =>
            {
                (last.lead, last.end) =
                    (last.lead | lead.intersection(Meanings::CUES), End::Closed);
            }
            _ if line.text.ends_with([':', '=']) || !lead.has(Meanings::PROSE) => line.tail = lead,
            _ => {}
        }
        line.width = self.column + 1;
        if let Some(list) = line.lone().filter(|span| {
            span.content == Content::Values && span.is_plain() && span.text.len() <= LONGEST_LINE
        }) {
            line.values =
                list.text.split(',').flat_map(|value| cut(None, value, 0, self.paper)).collect();
        }
        let is_listed = |span: &Span| {
            span.joint == Joint::Listed && span.restates.is_empty() && span.is_known(self.paper)
        };
        if line.spans.len() > 1 && line.prose == 0 && line.spans[1..].iter().all(is_listed) {
            line.values =
                line.spans.iter().flat_map(|span| cut(None, &span.text, 0, self.paper)).collect();
        }
        if is_code(line) {
            line.look = Look::Code;
            line.spans.retain(|span| span.is_known(self.paper));
        }
        if self.paper.prompts.iter().any(|prompt| prompt.allows_invalid) {
            claim(line, self.paper);
        }
        self.done.push(self.line);
        self.done
    }
}

/// The text for the marker: `negative 3` is `-3`, and `7 : 8` is `7 / 8`.
fn spelled(text: &str, lead: Meanings, paper: &Paper) -> SmolStr {
    let mut text = text.replace('\t', " ");
    if paper.method.table.find(":").is_none() {
        text = text.replace(':', "/");
    }
    if paper.vocabulary.count(Op::IMPLIES) > 0 {
        text = text.replace("<->", "↔").replace("->", "→");
    }
    format_smolstr!("{}{text}", if lead.has(Meanings::MINUS) { "-" } else { "" })
}

fn is_code(line: &Line) -> bool {
    let text = line.text.as_str();
    let is_statement = text.ends_with([';', '{'])
        && line.words.has(Meanings::PROSE)
        && !line.words.has(Meanings::CUES);
    is_statement || text.contains("()") && !line.words.has(Meanings::CUES | Meanings::STEP)
}

/// Makes one span of the words that say that a question has no answer.
fn claim(line: &mut Line, paper: &Paper) {
    let question = line.restatement().and_then(|span| line.text.split_once(span.text.as_str()));
    let said = question.map_or(line.text.as_str(), |(_, after)| after);
    let cued = said.split_once(':').filter(|(cue, _)| {
        Meanings::of_word(cue.trim()).is_some_and(|meanings| meanings.has(Meanings::CUES))
    });
    let said = cued
        .map_or(said, |(_, said)| said)
        .trim_start_matches([' ', '\t', '=', '-', '>', '→', ':']);
    // The worksheet's own instructions speak of dividing by zero.
    let is_running_text =
        said.contains(". ") && line.label.is_none() && cued.is_none() && question.is_none();
    if says_invalid(said) && !is_running_text {
        let lead = cued.and_then(|(cue, _)| Meanings::of_word(cue.trim())).unwrap_or_default();
        let claim =
            Span { content: Content::Claim, restates: Vec::new(), lead, ..Span::new(said, paper) };
        line.spans.retain(|span| !span.restates.is_empty());
        line.spans.push(claim);
        line.tail = Meanings::empty();
    }
}
