//! A line split into pieces, and where its runs of tokens, its cells and its clauses begin and end.
//!
//! Positions here, such as `at`, count pieces and not bytes.

use std::borrow::Cow;
use std::ops::Range;

use smol_str::SmolStr;

use super::index::{Index, Piece, PieceKind};
use crate::extract::{PARAGRAPH_IN_CELL, flatten_math};
use crate::words::{is_answer_word, is_numbering_word, is_question_word};

/// How many pieces to look at on each side of a text. Looking further would tell us no more, and
/// would take longer.
const MAX_SEARCH_DISTANCE: usize = 60;
/// Marks where two parts of a text were joined.
pub(super) const JOIN_MARK: &str = "\n";
/// Characters that students put between tokens, besides spaces and commas.
const TOKEN_SEPARATORS: [char; 8] = ['→', '⇒', '|', ';', '"', '`', '_', '.'];
const STRIKEOUT_TAGS: [(&str, &str); 3] = [("~~", "~~"), ("<s>", "</s>"), ("<del>", "</del>")];

pub(super) struct Pieces<'a> {
    text: &'a str,
    all: Vec<Piece>,
    /// The first piece after the label.
    pub(super) body: usize,
}

/// Tokens with no prose, punctuation or wide gap between them.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) text: SmolStr,
    /// How many operands and operators it has besides those of the sighting inside it.
    pub(super) extra_tokens: usize,
    has_extra_operator: bool,
}

impl Run {
    /// Whether it is a longer expression.
    pub(super) fn is_expression(&self, question: usize, index: &Index) -> bool {
        self.has_extra_operator && index.is_expression(question, &self.text)
    }
}

/// The line without text that is struck out, and with its arrows and LaTeX simplified.
pub(super) fn without_markup(line: &str) -> Cow<'_, str> {
    if !line.contains(['~', '>', '\\']) && !line.contains(PARAGRAPH_IN_CELL) {
        return line.into();
    }
    let mut text = line.replace(PARAGRAPH_IN_CELL, "\t");
    for (open, close) in STRIKEOUT_TAGS {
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

/// Replaces the separators in a line such as `4→5→+` or `"4"; "5"; "+"` with `JOIN_MARK`. `None` if
/// no separator occurs twice.
pub(super) fn mark_separators(line: &str) -> Option<String> {
    let is_repeated = |separator: &char| line.matches(*separator).nth(1).is_some();
    let separators: Vec<char> = TOKEN_SEPARATORS.into_iter().filter(is_repeated).collect();
    (!separators.is_empty()).then(|| line.replace(&separators[..], JOIN_MARK))
}

impl<'a> Pieces<'a> {
    pub(super) fn new(text: &'a str, index: &Index) -> Self {
        Self { text, all: index.pieces(text), body: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn kind(&self, at: usize) -> Option<PieceKind> {
        self.all.get(at).map(|piece| piece.kind)
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'a str {
        match self.all.get(range) {
            Some(pieces @ [first, ..]) => {
                &self.text[first.span.start..pieces[pieces.len() - 1].span.end]
            }
            _ => "",
        }
    }

    fn piece_text(&self, at: usize) -> &'a str {
        self.text(at..at + 1)
    }

    fn gap_before(&self, at: usize) -> &'a str {
        match self.all.get(at.wrapping_sub(1)).zip(self.all.get(at)) {
            Some((before, piece)) => &self.text[before.span.end..piece.span.start],
            None => "\t",
        }
    }

    /// Whether there is no space between this piece and the one before it.
    pub(super) fn touches(&self, at: usize) -> bool {
        self.gap_before(at).is_empty()
    }

    fn starts_cell(&self, at: usize) -> bool {
        let gap = self.gap_before(at);
        gap.contains('\t') || gap.chars().nth(1).is_some()
    }

    pub(super) fn is_word(&self, at: usize) -> bool {
        self.piece_text(at).contains(char::is_alphanumeric)
    }

    pub(super) fn is_prose(&self, at: usize) -> bool {
        self.kind(at) == Some(PieceKind::Prose)
    }

    fn is_token(&self, at: usize) -> bool {
        !matches!(self.kind(at), None | Some(PieceKind::Prose | PieceKind::Punctuation))
    }

    /// Separates an id from the tokens around it. It keeps its weight, in case it turns out not to
    /// be an id.
    pub(super) fn mark_as_id(&mut self, id: Range<usize>) {
        self.all[id].iter_mut().for_each(|piece| piece.kind = PieceKind::Punctuation);
    }

    /// The position after any `.`, `)` or `:` that ends a label at `end`.
    pub(super) fn after_label_punctuation(&self, end: usize) -> usize {
        let is_stop = |at: &usize| self.touches(*at) && ".):、，".contains(self.piece_text(*at));
        (end..self.len()).take_while(is_stop).count() + end
    }

    /// The position after a `3.`, `(iv)`, `#3`, `2.1` or `Question 4` that starts the line.
    pub(super) fn after_number(&self) -> Option<usize> {
        let first = (0..self.len()).find(|&at| self.is_word(at))?;
        let has_title = self.is_prose(first) && self.kind(first + 1) == Some(PieceKind::Number);
        let at = first + usize::from(has_title);
        let word = self.piece_text(at).to_lowercase();
        let is_short = |number: &str| number.len() <= 2 && number.parse::<u8>().is_ok();
        let is_number = word.len() == 1
            || word.chars().all(|character| "ivx".contains(character))
            || word.trim_start_matches('q').split('.').all(is_short);
        let end = self.after_label_punctuation(at + 1);
        let looks_like_label = end > at + 1
            || has_title && is_question_word(self.piece_text(first))
            || at > 0 && self.piece_text(at - 1) == "#" && self.touches(at);
        (is_number && looks_like_label).then_some(end)
    }

    /// The position after the last `Answer:`.
    pub(super) fn after_answer_label(&self) -> Option<usize> {
        let is_label = |at: &usize| {
            matches!(self.piece_text(at + 1), ":" | "=") && is_answer_word(self.piece_text(*at))
        };
        (0..self.len()).rfind(is_label).map(|at| at + 2)
    }

    /// The rest of the line, unless it has no letter or digit, or ends in `?` or `:`.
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

    /// The tokens that end the line. An expression may continue from them on the next line.
    pub(super) fn tail(&self) -> Option<&'a str> {
        self.runs().last().filter(|run| run.end == self.len()).map(|run| self.text(run))
    }

    /// The tokens that start the line, and whether they reach its end.
    pub(super) fn head(&self) -> Option<(&'a str, bool)> {
        let first = (0..self.len()).find(|&at| self.is_token(at) || self.is_word(at))?;
        let run = self.runs().next().filter(|run| run.start == first)?;
        Some((self.text(run.clone()), run.end == self.len()))
    }

    pub(super) fn has_operator(&self, run: &Range<usize>) -> bool {
        let pieces = &self.all[run.clone()];
        pieces.iter().any(|piece| piece.kind == PieceKind::Operator)
            && pieces.iter().any(Piece::is_operand)
    }

    /// Each range of pieces that weighs the same as some questions, with those questions. A range
    /// is widened to take in the parentheses that balance it.
    pub(super) fn windows<'i>(&self, index: &'i Index) -> Vec<(Range<usize>, &'i [usize])> {
        let mut windows = Vec::new();
        for start in (0..self.len()).filter(|&at| self.all[at].weight > 0) {
            let (mut weight, mut depth, mut lowest) = (0, 0_isize, 0);
            for (at, piece) in self.all.iter().enumerate().skip(start) {
                weight += piece.weight;
                if weight > index.max_weight || piece.weight == 0 && !self.is_token(at) {
                    break;
                }
                depth += isize::from(piece.kind == PieceKind::Open)
                    - isize::from(piece.kind == PieceKind::Close);
                lowest = lowest.min(depth);
                if let Some(questions) = index.weights.get(&weight).filter(|_| piece.weight > 0) {
                    let before = self.all[..start].iter().rev().take(lowest.unsigned_abs());
                    let after = self.all[at + 1..].iter().take((depth - lowest).unsigned_abs());
                    let opens = before.take_while(|piece| piece.kind == PieceKind::Open).count();
                    let closes = after.take_while(|piece| piece.kind == PieceKind::Close).count();
                    windows.push((start - opens..at + 1 + closes, questions.as_slice()));
                }
            }
        }
        windows
    }

    /// The run that contains the range, if it is longer than the range. Around a value, a run also
    /// ends at a comma that is followed by a space.
    pub(super) fn run_around(&self, inner: &Range<usize>, is_value: bool) -> Option<Run> {
        let is_comma_break =
            |at: usize| is_value && self.piece_text(at) == "," && !self.touches(at + 1);
        let mut before = (inner.start.saturating_sub(MAX_SEARCH_DISTANCE)..=inner.start).rev();
        let mut start = before.find(|&at| self.starts_run(at) || is_comma_break(at - 1))?;
        let mut after = inner.end..inner.end + MAX_SEARCH_DISTANCE;
        let end = after.find(|&at| self.starts_run(at) || is_comma_break(at)).unwrap_or(inner.end);
        // A single operator and a space before the text is a bullet, as in `- 11`.
        if start + 1 == inner.start
            && end == inner.end
            && self.kind(start) == Some(PieceKind::Operator)
            && !self.touches(inner.start)
        {
            start += 1;
        }
        let extra = || self.all[start..inner.start].iter().chain(&self.all[inner.end..end]);
        ((start..end) != *inner).then(|| Run {
            text: self.text(start..end).into(),
            extra_tokens: extra().filter(|piece| piece.weight > 0).count(),
            has_extra_operator: extra().any(|piece| piece.kind == PieceKind::Operator),
        })
    }

    /// Whether a value may end here: at the end of a line, a cell or a sentence, or before a remark.
    pub(super) fn ends_clause(&self, at: usize) -> bool {
        // The numbers in `Homework 3` and `see page 4` are not answers.
        if !self.is_word(at)
            || at > 0 && self.is_prose(at - 1) && is_numbering_word(self.piece_text(at - 1))
        {
            return false;
        }
        let is_closing_mark = |at: usize| {
            self.kind(at) == Some(PieceKind::Close)
                || self.touches(at) && "*$'".contains(self.piece_text(at))
        };
        let next =
            (at + 1..self.len()).find(|&other| !is_closing_mark(other)).unwrap_or(self.len());
        let is_end = match self.kind(next) {
            _ if self.starts_cell(next) => !self.is_row_number(at),
            None => true,
            Some(PieceKind::Punctuation) => !matches!(self.piece_text(next), ":" | "="),
            Some(PieceKind::Separator | PieceKind::Open) => {
                !self.touches(next + usize::from(self.piece_text(next) == ","))
            }
            Some(PieceKind::Operator) => {
                matches!(self.text(next..next + 2), "//" | "*/" | "*)" | "--")
                    || self.is_prose(next + 1)
            }
            // `B1. 11 because …`
            Some(PieceKind::Prose) => self.body > 0 && at <= self.body + 1,
            Some(PieceKind::Number | PieceKind::Name | PieceKind::Close) => false,
        };
        // Alone on its line, `11.` may be an answer, and `Exercise 11` may not.
        let has_title = || at > 0 && is_question_word(self.piece_text(at - 1));
        let is_label = at < self.body && (self.body < self.len() || has_title());
        is_end && !is_label && !self.is_in_list(at)
    }

    /// Whether the piece starts a row of three or more cells, so that it is probably a row number.
    fn is_row_number(&self, at: usize) -> bool {
        at == 0 && (1..self.len()).filter(|&other| self.starts_cell(other)).nth(1).is_some()
    }

    /// Whether the piece is in a list such as `[5, 6]`, which is a stack and not an answer.
    fn is_in_list(&self, at: usize) -> bool {
        let before = (at.saturating_sub(MAX_SEARCH_DISTANCE)..at).rev();
        let mut inside = before.take_while(|&other| {
            self.is_token(other) && self.kind(other) != Some(PieceKind::Close)
        });
        inside
            .find(|&other| self.piece_text(other) == "[")
            .is_some_and(|open| (open..=at + 1).any(|other| self.piece_text(other) == ","))
    }
}
