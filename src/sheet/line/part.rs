//! The expressions of a line, each with the cue that stands before it.

use std::borrow::Cow;

use super::marker::strip_sign;
use super::remark::prepare;
use super::word::{Class, classify};
use super::{Cue, Line, Topic};
use crate::expr::{Notation, read_value};
use crate::sheet::{Paper, Shape};

#[derive(Debug)]
pub(in crate::sheet) struct Part {
    pub(in crate::sheet) text: String,
    pub(in crate::sheet) cue: Cue,
    pub(in crate::sheet) shape: Shape,
    pub(in crate::sheet) is_value: bool,
    /// Whether a sentence carries on after it.
    pub(in crate::sheet) has_remark: bool,
}

const NO_ANSWER: [&str; 24] = [
    "idk",
    "n/a",
    "na",
    "skip",
    "skipped",
    "blank",
    "none",
    "todo",
    "tbd",
    "pass",
    "know",
    "idea",
    "sure",
    "unsure",
    "clue",
    "time",
    "no",
    "not",
    "don't",
    "dont",
    "didn't",
    "couldn't",
    "sorry",
    "unanswered",
];

/// Fills in the line's parts and what its words say. `columns` has the cues of a table's header.
pub(super) fn read_parts(body: &str, columns: &[Option<Cue>], paper: &Paper, line: &mut Line) {
    let cue = line.tail.take();
    let mut reader =
        PartReader { paper, line, all_words: Vec::new(), unread: 0, has_colon: false, cue };
    let body = if columns.is_empty() {
        celled(body, reader.line.label.is_some(), paper)
    } else {
        body.into()
    };
    let mut filled = 0;
    for (column, cell) in body.split('\t').enumerate().filter(|(_, cell)| !cell.trim().is_empty()) {
        filled += 1;
        let heading = columns.get(column).copied().flatten();
        reader.cue =
            heading.or(reader.cue).or((!reader.line.parts.is_empty()).then_some(Cue::Cell));
        reader.has_colon |= reader.unread > 0;
        if heading.is_some() {
            reader.unread = 0;
        }
        reader.cell(cell);
    }
    let tail = (reader.unread > 0 || reader.cue.is_some()).then(|| reader.take_cue());
    let words = reader.all_words;
    line.is_row = filled > 1;
    line.tail = tail;
    if !words.is_empty() {
        line.topic = Topic::of_words(&words).with_title(&body, paper);
        let gives_up =
            words.iter().any(|word| NO_ANSWER.contains(&word.replace('’', "'").as_str()));
        line.has_prose = !gives_up
            && line.topic.is_empty()
            && words.iter().any(|word| !super::cue::is_known(word));
    }
}

/// Wide gaps part cells as tabs do, unless they merely part the tokens of one expression.
fn celled<'t>(body: &'t str, has_label: bool, paper: &Paper) -> Cow<'t, str> {
    if !body.contains('\t') && !body.contains("   ") {
        return body.into();
    }
    let cells: Vec<&str> = body
        .split('\t')
        .flat_map(|cell| cell.split("   "))
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .collect();
    let is_token =
        |cell: &&str| cell.chars().nth(1).is_none() || cell.chars().all(char::is_numeric);
    let whole = Shape::of(body);
    let is_one = cells.len() > 2 && cells.iter().all(is_token) && whole.signs != 0
        || (has_label || !body.contains('\t'))
            && !body.contains('=')
            && paper.sharing(&whole).next().is_some();
    cells.join(if is_one { " " } else { "\t" }).into()
}

struct PartReader<'a> {
    paper: &'a Paper<'a>,
    line: &'a mut Line,
    /// The words of sentences, in lower case; the last `unread` are yet to be made a cue of.
    all_words: Vec<String>,
    unread: usize,
    has_colon: bool,
    /// What a sign or a column has said since the last part.
    cue: Option<Cue>,
}

impl PartReader<'_> {
    fn cell(&mut self, cell: &str) {
        if cell.trim().eq_ignore_ascii_case("n/a") {
            return;
        }
        let text = prepare(cell, self.paper);
        let words = classify(&text, self.paper);
        let ends_sentence = |word: &str| {
            word.ends_with(['.', ';'])
                && word.len() > 1
                && !word.ends_with("..")
                && text.matches(';').count() < 3
        };
        let mut stretches = words
            .chunk_by(|a, b| a.1 == b.1 && a.1 == Class::Math && !ends_sentence(a.0))
            .peekable();
        while let Some(stretch) = stretches.next() {
            match stretch[0] {
                (_, Class::Math) => {
                    let span = stretch.iter().map(|(word, _)| *word).collect::<Vec<_>>().join(" ");
                    let is_remarked =
                        stretches.peek().is_some_and(|next| next[0].1 == Class::Prose);
                    self.span(&span, is_remarked && !ends_sentence(&span));
                }
                (word, Class::Prose | Class::Either) => {
                    self.all_words.push(
                        word.trim_matches(|sign: char| !sign.is_alphanumeric()).to_lowercase(),
                    );
                    self.unread += 1;
                    self.has_colon = false;
                }
                (_, Class::Colon | Class::Arrow) if self.unread > 0 => self.has_colon = true,
                (_, Class::Colon | Class::Arrow) => self.cue = self.cue.or(Some(Cue::Link)),
                (_, Class::About) => self.cue = self.cue.or(Some(Cue::About)),
                (_, Class::Ornament) => {}
            }
        }
    }

    fn take_cue(&mut self) -> Cue {
        let words = &self.all_words[self.all_words.len() - std::mem::take(&mut self.unread)..];
        let follows = !self.line.parts.is_empty();
        let said = Cue::of_words(words, std::mem::take(&mut self.has_colon), follows);
        match self.cue.take() {
            // `-> truncates to -3`.
            Some(Cue::Link) if said == Cue::Prose && words.len() <= 3 => Cue::Link,
            Some(sign)
                if words.is_empty()
                    || sign == Cue::Working
                    || matches!(said, Cue::Link | Cue::Start) =>
            {
                sign
            }
            _ => said,
        }
    }

    /// A stretch with no words in it: one expression, or a chain of them.
    fn span(&mut self, span: &str, has_remark: bool) {
        let mut rest = span;
        if self.unread > 0 {
            let is_bare = !self.has_colon;
            let after_sign = rest.strip_prefix('=').filter(|_| is_bare);
            let (text, lost_dash) = after_sign
                .map_or_else(|| strip_sign(rest, is_bare, self.paper), |text| (text, false));
            self.has_colon |= text.len() < rest.len();
            self.line.lost_dash |= lost_dash;
            rest = text;
        }
        let (question, rest) = rest.split_at(self.question_length(rest));
        let rest = if question.is_empty() {
            rest
        } else {
            rest.trim_start()
                .strip_prefix('=')
                .unwrap_or_else(|| strip_sign(rest.trim_start(), true, self.paper).0)
        };
        let shape = Shape::of(rest);
        let is_assignment = |at: &usize| shape.resembles(&self.paper.shapes[*at]);
        let keeps_signs = self.paper.restated(shape).next().is_some()
            || self.paper.assignments.iter().any(is_assignment)
            || self.paper.has_sign("=") && !rest.contains(" = ");
        let link = if self.paper.has_sign("=") { " = " } else { "=" };
        let links = rest.splitn(if keeps_signs { 1 } else { usize::MAX }, link);
        let before = self.line.parts.len();
        for (at, text) in
            [question].into_iter().filter(|text| !text.is_empty()).chain(links).enumerate()
        {
            if at > 0 && self.unread == 0 {
                self.cue = self.cue.or(Some(Cue::Link));
            }
            self.push(text);
        }
        if let Some(last) = self.line.parts.get_mut(before..).and_then(<[Part]>::last_mut) {
            last.has_remark = has_remark;
        }
    }

    /// How much of a stretch is a question, where its answer follows with only a space between.
    fn question_length(&self, span: &str) -> usize {
        if span.len() > 1000
            || !read_value(span).is_empty()
            || self.paper.sharing(&Shape::of(span)).next().is_some()
        {
            return 0;
        }
        let ends = span.rmatch_indices([' ', '=']).map(|(at, _)| at);
        let mut splits = ends.filter(|&end| {
            let rest = span[end..].trim_start();
            let head = Shape::of(&span[..end]);
            self.paper.restated(head).any(|question| match self.paper.target(question) {
                _ if rest.starts_with('=') => true,
                Some(_) => Shape::of(rest).is_attempt_at(&head),
                None => {
                    !read_value(rest).is_empty()
                        && (self.paper.prompts[question].kind.source() != Notation::Infix
                            || !rest.starts_with(['+', '-']))
                }
            })
        });
        splits.next().unwrap_or(0)
    }

    fn push(&mut self, text: &str) {
        let text = text
            .trim_start_matches([' ', ',', ';'])
            .trim_end_matches([' ', '.', ',', ';', '!', '?']);
        let text = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')).unwrap_or(text);
        if text.contains(char::is_alphanumeric) {
            let (cue, shape) = (self.take_cue(), Shape::of(text));
            let is_value = !text.ends_with(['+', '-', '*', '/'])
                && !text.contains(['*', '^'])
                && !read_value(text).is_empty();
            self.line.parts.push(Part {
                text: text.to_owned(),
                cue,
                shape,
                is_value,
                has_remark: false,
            });
        }
    }
}
