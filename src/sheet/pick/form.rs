//! Whether a text has the form that a question asks for. Nothing here knows what is right.

use crate::expr::{Notation, Reading, Tree, read_answer, read_value};
use crate::set::Prompt;
use crate::sheet::line::Part;
use crate::sheet::{Paper, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum Form {
    /// A value, or an expression in the notation asked with as many operands as the question.
    Whole,
    /// Such an expression with fewer operands: a step, or an answer cut short.
    Short,
    Other,
}

pub(in crate::sheet) struct Asked<'a> {
    pub(super) prompt: &'a Prompt,
    pub(super) target: Option<Notation>,
    pub(super) shape: &'a Shape,
    paper: &'a Paper<'a>,
}

impl<'a> Asked<'a> {
    pub(in crate::sheet) fn new(question: usize, paper: &'a Paper<'a>) -> Self {
        Self {
            prompt: paper.prompts[question],
            target: paper.target(question),
            shape: &paper.shapes[question],
            paper,
        }
    }

    pub(in crate::sheet) fn form(&self, text: &str) -> Form {
        let Some(target) = self.target else {
            return if read_value(text).is_empty() { Form::Other } else { Form::Whole };
        };
        let operands =
            |reading: &Reading| reading.tokens.iter().filter(|token| token.is_operand()).count();
        match self
            .readings(text, target)
            .first()
            .filter(|reading| reading.error.is_none())
            .map(operands)
        {
            Some(count) if count >= self.prompt.vocabulary.operands.len() => Form::Whole,
            Some(_) => Form::Short,
            None => Form::Other,
        }
    }

    pub(super) fn is_question(&self, part: &Part) -> bool {
        part.shape.spelling == self.shape.spelling
    }

    pub(super) fn restates(&self, text: &str) -> bool {
        Shape::of(text).spelling == self.shape.spelling
    }

    pub(super) fn fits(&self, text: &str) -> bool {
        self.target.is_some() && Shape::of(text).fits(self.shape)
    }

    /// Whether it is about as long as an answer, and made of much the same.
    pub(in crate::sheet) fn is_attempt(&self, text: &str) -> bool {
        self.target.is_some() && Shape::of(text).is_attempt_at(self.shape)
    }

    /// Whether two texts are one answer, typed in two ways.
    pub(in crate::sheet) fn is_same(&self, one: &str, other: &str) -> bool {
        let Some(target) = self.target.filter(|_| one != other) else {
            let is_equal = || {
                read_value(one)
                    .iter()
                    .any(|a| read_value(other).iter().any(|b| a.number == b.number))
            };
            return one == other
                || is_equal()
                || self.is_rounding(one, other)
                || self.is_rounding(other, one);
        };
        let tree = |reading: &Reading| {
            reading.error.is_none().then(|| Tree::new(&reading.tokens, target, self.paper.method))
        };
        let others = self.readings(other, target);
        let is_among_others = |a: &Reading| {
            others.iter().any(|b| {
                !a.tokens.is_empty() && a.tokens == b.tokens
                    || tree(a).is_some() && tree(a) == tree(b)
            })
        };
        self.readings(one, target).iter().any(is_among_others)
    }

    /// Whether the first is the second with fewer places, and not just its whole part.
    pub(in crate::sheet) fn is_rounding(&self, short: &str, long: &str) -> bool {
        let (short, long) = (read_value(short), read_value(long));
        self.target.is_none()
            && short.iter().any(|short| {
                short.places > Some(0)
                    && long
                        .iter()
                        .any(|long| short.number != long.number && short.shortens(&long.number))
            })
    }

    /// `11, 16` and `3.5 (7/2)`: two whole answers with no word between them.
    pub(super) fn two_answers<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let gaps =
            [", ", " (", " / ", " & "].into_iter().flat_map(|gap| text.match_indices(gap).take(8));
        let mut pairs = gaps.map(|(at, gap)| (&text[..at], &text[at + gap.len()..], gap));
        pairs.find_map(|(first, second, gap)| {
            let second = if gap == " (" { second.strip_suffix(')')? } else { second };
            (self.form(first) == Form::Whole && self.form(second) == Form::Whole)
                .then_some((first, second))
        })
    }

    /// The text without working in brackets after it, or the dash that led to a remark.
    pub(super) fn trimmed<'t>(&self, part: &'t Part) -> Option<&'t str> {
        let before_dash = part
            .text
            .strip_suffix(['-', '–', '—'])
            .filter(|text| part.has_remark && text.ends_with(' ') && !self.fits(&part.text));
        let before_bracket = || {
            let (text, aside) = part
                .text
                .strip_suffix([')', ']'])?
                .split_once(" (")
                .or(part.text.split_once(" ["))?;
            let is_second_answer = self.form(aside.trim_end_matches(']')) == Form::Whole;
            Some(text).filter(|_| !is_second_answer && (self.target.is_none() || self.fits(text)))
        };
        before_dash
            .or_else(before_bracket)
            .map(str::trim_end)
            .filter(|text| self.form(text) == Form::Whole)
    }

    fn readings(&self, text: &str, target: Notation) -> Vec<Reading> {
        read_answer(text, target, &self.paper.method.table, &self.prompt.vocabulary)
    }
}
