//! A line in pieces: where its runs of tokens, its cells and its clauses begin and end.

use std::borrow::Cow;
use std::ops::Range;

use smol_str::SmolStr;

use super::index::{Index, Kind, Piece};
use crate::extract::{PARAGRAPH_IN_CELL, flatten_math};
use crate::sheet::{is_answer_word, is_numbering_word, is_question_word};

/// A longer run says no more about the text in it, and would only take longer to read.
const FARTHEST: usize = 60;
/// Stands where a text was pieced together.
pub(super) const SEAM: &str = "\n";
/// What stands between tokens, beside spaces and commas.
const PARTINGS: [char; 8] = ['→', '⇒', '|', ';', '"', '`', '_', '.'];
const STRIKES: [(&str, &str); 3] = [("~~", "~~"), ("<s>", "</s>"), ("<del>", "</del>")];

pub(super) struct Pieces<'a> {
    text: &'a str,
    all: Vec<Piece>,
    /// Where what follows the label begins.
    pub(super) body: usize,
}

/// Tokens with no prose, punctuation or wide gap between them.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) text: SmolStr,
    /// How many operands and operators it has beside the text that was sighted in it.
    pub(super) extra_tokens: usize,
    has_extra_operator: bool,
}

impl Run {
    /// Whether it is a longer expression.
    pub(super) fn is_expression(&self, question: usize, index: &Index) -> bool {
        self.has_extra_operator && index.is_expression(question, &self.text)
    }
}

/// The line without what is struck out, and with its arrows and LaTeX made plain.
pub(super) fn unmarked(line: &str) -> Cow<'_, str> {
    if !line.contains(['~', '>', '\\']) && !line.contains(PARAGRAPH_IN_CELL) {
        return line.into();
    }
    let mut text = line.replace(PARAGRAPH_IN_CELL, "\t");
    for (open, close) in STRIKES {
        let (mut kept, mut rest) = (String::new(), text.as_str());
        while let Some((before, after)) = rest.split_once(open)
            && let Some((_, after)) = after.split_once(close)
        {
            (kept, rest) = (kept + before + "\t", after);
        }
        text = kept + rest;
    }
    let text = text.replace("<->", "↔").replace("-->", "⇒").replace("->", "⇒").replace("=>", "⇒");
    // Nothing says whether `\n` and `\times` are a program's or LaTeX's, so both are searched.
    let math = text.contains('\\').then(|| flatten_math(&text));
    let text = text.replace("\\n", "\t").replace('\\', "");
    math.filter(|math| *math != text)
        .map_or_else(|| text.clone(), |math| format!("{text}\t{math}"))
        .into()
}

/// `4→5→+` or `"4"; "5"; "+"` with a `SEAM` between its tokens.
pub(super) fn respaced(line: &str) -> Option<String> {
    let is_parting = |sign: &char| line.matches(*sign).nth(1).is_some();
    let partings: Vec<char> = PARTINGS.into_iter().filter(is_parting).collect();
    (!partings.is_empty()).then(|| line.replace(&partings[..], SEAM))
}

impl<'a> Pieces<'a> {
    pub(super) fn new(text: &'a str, index: &Index) -> Self {
        Self { text, all: index.pieces(text), body: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn kind(&self, at: usize) -> Option<Kind> {
        self.all.get(at).map(|piece| piece.kind)
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'a str {
        match self.all.get(range) {
            Some(own @ [first, ..]) => &self.text[first.span.start..own[own.len() - 1].span.end],
            _ => "",
        }
    }

    fn sign(&self, at: usize) -> &'a str {
        self.text(at..at + 1)
    }

    fn gap_before(&self, at: usize) -> &'a str {
        match self.all.get(at.wrapping_sub(1)).zip(self.all.get(at)) {
            Some((before, own)) => &self.text[before.span.end..own.span.start],
            None => "\t",
        }
    }

    pub(super) fn touches(&self, at: usize) -> bool {
        self.gap_before(at).is_empty()
    }

    fn starts_cell(&self, at: usize) -> bool {
        let gap = self.gap_before(at);
        gap.contains('\t') || gap.chars().nth(1).is_some()
    }

    pub(super) fn is_word(&self, at: usize) -> bool {
        self.sign(at).contains(char::is_alphanumeric)
    }

    pub(super) fn is_prose(&self, at: usize) -> bool {
        self.kind(at) == Some(Kind::Prose)
    }

    fn is_token(&self, at: usize) -> bool {
        !matches!(self.kind(at), None | Some(Kind::Prose | Kind::Punctuation))
    }

    /// An id is no part of the tokens round it. It keeps its weight, in case it is no id after all.
    pub(super) fn set_apart(&mut self, id: Range<usize>) {
        self.all[id].iter_mut().for_each(|piece| piece.kind = Kind::Punctuation);
    }

    /// Past the `.`, `)` or `:` that ends a label.
    pub(super) fn after_stop(&self, end: usize) -> usize {
        let is_stop = |at: &usize| self.touches(*at) && ".):、，".contains(self.sign(*at));
        (end..self.len()).take_while(is_stop).count() + end
    }

    /// Past a `3.`, `(iv)`, `#3`, `2.1` or `Question 4` that opens the line.
    pub(super) fn after_number(&self) -> Option<usize> {
        let first = (0..self.len()).find(|&at| self.is_word(at))?;
        let is_titled = self.is_prose(first) && self.kind(first + 1) == Some(Kind::Number);
        let at = first + usize::from(is_titled);
        let own = self.sign(at).to_lowercase();
        let is_short = |number: &str| number.len() <= 2 && number.parse::<u8>().is_ok();
        let is_number = own.len() == 1
            || own.chars().all(|letter| "ivx".contains(letter))
            || own.trim_start_matches('q').split('.').all(is_short);
        let end = self.after_stop(at + 1);
        let is_marked = end > at + 1
            || is_titled && is_question_word(self.sign(first))
            || at > 0 && self.sign(at - 1) == "#" && self.touches(at);
        (is_number && is_marked).then_some(end)
    }

    /// Past the last `Answer:`.
    pub(super) fn after_answer_cue(&self) -> Option<usize> {
        let is_cue =
            |at: &usize| matches!(self.sign(at + 1), ":" | "=") && is_answer_word(self.sign(*at));
        (0..self.len()).rfind(is_cue).map(|at| at + 2)
    }

    /// The rest of the line, unless it is empty, or asks or announces something.
    pub(super) fn statement(&self, from: usize) -> Option<SmolStr> {
        let rest = self.text(from..self.len()).trim_matches(['*', '_', '|', '`', ' ', '\t']);
        (rest.contains(char::is_alphanumeric) && !rest.ends_with([':', '?'])).then(|| rest.into())
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &'a str> {
        let cells =
            self.text(self.body..self.len()).split(['\t', '|', ':', ';', '=', '⇒', '→', '"']);
        cells.map(str::trim).filter(|cell| !cell.is_empty())
    }

    pub(super) fn starts_run(&self, at: usize) -> bool {
        at == self.body || self.starts_cell(at) || !self.is_token(at) || !self.is_token(at - 1)
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = (self.body..self.len()).filter(|&at| self.is_token(at) && self.starts_run(at));
        starts.map(|start| start..(start + 1..).find(|&at| self.starts_run(at)).unwrap_or(start))
    }

    /// The tokens that end the line, if an expression may go on from them in the next.
    pub(super) fn tail(&self) -> Option<&'a str> {
        self.runs().last().filter(|run| run.end == self.len()).map(|run| self.text(run))
    }

    /// The tokens that open it, and whether they are all of it.
    pub(super) fn head(&self) -> Option<(&'a str, bool)> {
        let first = (0..self.len()).find(|&at| self.is_token(at) || self.is_word(at))?;
        let run = self.runs().next().filter(|run| run.start == first)?;
        Some((self.text(run.clone()), run.end == self.len()))
    }

    pub(super) fn has_operator(&self, run: &Range<usize>) -> bool {
        let own = &self.all[run.clone()];
        own.iter().any(|piece| piece.kind == Kind::Operator) && own.iter().any(Piece::is_operand)
    }

    /// Each range that weighs as much as some questions do, with the parentheses that it needs.
    pub(super) fn windows<'i>(&self, index: &'i Index) -> Vec<(Range<usize>, &'i [usize])> {
        let mut windows = Vec::new();
        for start in (0..self.len()).filter(|&at| self.all[at].weight > 0) {
            let (mut weight, mut depth, mut lowest) = (0, 0_isize, 0);
            for (at, piece) in self.all.iter().enumerate().skip(start) {
                weight += piece.weight;
                if weight > index.heaviest || piece.weight == 0 && !self.is_token(at) {
                    break;
                }
                depth +=
                    isize::from(piece.kind == Kind::Open) - isize::from(piece.kind == Kind::Close);
                lowest = lowest.min(depth);
                if let Some(questions) = index.weights.get(&weight).filter(|_| piece.weight > 0) {
                    let before = self.all[..start].iter().rev().take(lowest.unsigned_abs());
                    let after = self.all[at + 1..].iter().take((depth - lowest).unsigned_abs());
                    let opens = before.take_while(|own| own.kind == Kind::Open).count();
                    let closes = after.take_while(|own| own.kind == Kind::Close).count();
                    windows.push((start - opens..at + 1 + closes, questions.as_slice()));
                }
            }
        }
        windows
    }

    /// The run that holds a range and more. Round a value, a run also ends at `, `.
    pub(super) fn run_round(&self, inner: &Range<usize>, is_value: bool) -> Option<Run> {
        let is_pause = |at: usize| is_value && self.sign(at) == "," && !self.touches(at + 1);
        let mut before = (inner.start.saturating_sub(FARTHEST)..=inner.start).rev();
        let mut start = before.find(|&at| self.starts_run(at) || is_pause(at - 1))?;
        let mut after = inner.end..inner.end + FARTHEST;
        let end = after.find(|&at| self.starts_run(at) || is_pause(at)).unwrap_or(inner.end);
        // One sign and a space before it is a bullet.
        if start + 1 == inner.start
            && end == inner.end
            && self.kind(start) == Some(Kind::Operator)
            && !self.touches(inner.start)
        {
            start += 1;
        }
        let extra = || self.all[start..inner.start].iter().chain(&self.all[inner.end..end]);
        ((start..end) != *inner).then(|| Run {
            text: self.text(start..end).into(),
            extra_tokens: extra().filter(|piece| piece.weight > 0).count(),
            has_extra_operator: extra().any(|piece| piece.kind == Kind::Operator),
        })
    }

    /// Whether a value may end here: at the end of a line, a cell or a sentence, or before a remark.
    pub(super) fn ends_clause(&self, at: usize) -> bool {
        // `Homework 3` and `see page 4` name a thing.
        if !self.is_word(at)
            || at > 0 && self.is_prose(at - 1) && is_numbering_word(self.sign(at - 1))
        {
            return false;
        }
        let is_wrapping = |own: usize| {
            self.kind(own) == Some(Kind::Close)
                || self.touches(own) && "*$'".contains(self.sign(own))
        };
        let next = (at + 1..self.len()).find(|&own| !is_wrapping(own)).unwrap_or(self.len());
        let is_end = match self.kind(next) {
            _ if self.starts_cell(next) => !self.is_row_number(at),
            None => true,
            Some(Kind::Punctuation) => !matches!(self.sign(next), ":" | "="),
            Some(Kind::Separator | Kind::Open) => {
                !self.touches(next + usize::from(self.sign(next) == ","))
            }
            Some(Kind::Operator) => {
                matches!(self.text(next..next + 2), "//" | "*/" | "*)" | "--")
                    || self.is_prose(next + 1)
            }
            // `B1. 11 because …`
            Some(Kind::Prose) => self.body > 0 && at <= self.body + 1,
            Some(Kind::Number | Kind::Name | Kind::Close) => false,
        };
        // Alone on its line, `11.` may be an answer, and `Exercise 11` may not.
        let is_titled = || at > 0 && is_question_word(self.sign(at - 1));
        let is_label = at < self.body && (self.body < self.len() || is_titled());
        is_end && !is_label && !self.is_in_list(at)
    }

    /// The first of three cells or more.
    fn is_row_number(&self, at: usize) -> bool {
        at == 0 && (1..self.len()).filter(|&own| self.starts_cell(own)).nth(1).is_some()
    }

    /// Either number of `[5, 6]`, which is a stack and no answer.
    fn is_in_list(&self, at: usize) -> bool {
        let before = (at.saturating_sub(FARTHEST)..at).rev();
        let mut inside =
            before.take_while(|&own| self.is_token(own) && self.kind(own) != Some(Kind::Close));
        inside
            .find(|&own| self.sign(own) == "[")
            .is_some_and(|open| (open..=at + 1).any(|own| self.sign(own) == ","))
    }
}
