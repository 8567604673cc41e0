//! Labels in their context. `1 4 5 +` has a label only if the sheet numbers its lines that way.

use super::label::{Label, Numeral, read_label};
use super::marker::{is_dashed, strip_separator};
use super::{Cue, Line};
use crate::sheet::Paper;

#[derive(Default)]
pub(super) struct Sequence {
    last: Option<Label>,
    /// The last number that a label of digits had.
    last_number: usize,
    /// Whether the sheet has shown that it writes doubtful labels.
    trusts_doubtful: bool,
    /// Whether a `Q:` waits for its `A:`.
    is_asked: bool,
    /// Whether many of its lines are like `A1: - 2 3 +`.
    pub(super) has_dashes: bool,
    /// Whether several are like `Ans:- 16`.
    pub(super) has_colon_dashes: bool,
    /// In Markdown whose every item is `1.`, how many the present list has had.
    ones: Option<usize>,
}

impl Sequence {
    /// Looks ahead for a sheet whose every line starts with the next number, as in `1 11`, `2 25`.
    pub(super) fn survey(text: &str, paper: &Paper) -> Self {
        let starts = text.lines().filter(|line| line.starts_with(char::is_numeric));
        let labels = starts.map(|line| {
            read_label(line, None, paper)
                .filter(|(_, rest)| !rest.trim().is_empty() && !paper.knows(line))
        });
        let mut count = 0;
        let is_numbered = labels.enumerate().all(|(at, label)| {
            count = at + 1;
            label.is_some_and(|(label, _)| label.number == at + 1 && label.is_doubtful)
        });
        let is_all_ones = text
            .lines()
            .collect::<Vec<_>>()
            .windows(3)
            .any(|three| three.iter().all(|line| line.starts_with("1. ")))
            && !text.lines().any(|line| line.starts_with("2. "));
        let dashes = text.lines().filter(|line| is_dashed(line, paper)).count();
        let has_dashes =
            dashes > 1 && 4 * dashes >= text.lines().filter(|line| !line.trim().is_empty()).count();
        let after_colon_dashes = || text.lines().filter_map(|line| Some(line.split_once(":-")?.1));
        let is_punctuation = |after: &str| {
            after.starts_with([' ', '-']) && !paper.knows(&format!("-{after}"))
                || paper.knows(after)
        };
        let has_colon_dashes =
            after_colon_dashes().nth(1).is_some() && after_colon_dashes().any(is_punctuation);
        Self {
            has_dashes,
            has_colon_dashes,
            trusts_doubtful: is_numbered && count > 1,
            ones: is_all_ones.then_some(0),
            ..Self::default()
        }
    }

    pub(super) fn label<'t>(&mut self, text: &'t str, paper: &Paper) -> Option<(Label, &'t str)> {
        let (label, rest) = read_label(text, self.last.as_ref(), paper)?;
        if label.question.is_some() || label.keyword.is_some() {
            return Some((label, rest));
        }
        let first = |text: &'t str| {
            text.trim_start().split(['\t', '=', '>', '→', ':']).next().unwrap_or_default()
        };
        let knows = |text: &'t str| {
            [first(text), first(text).trim_end_matches('-')].iter().any(|text| paper.knows(text))
        };
        let (body, _) = strip_separator(rest, label.is_closed, true, paper);
        let is_next = label.number == 1
            || label.number == self.last_number + 1
            || label.numeral != Numeral::Digits;
        let outer = label.outer.as_ref().map(|(_, outer)| *outer);
        let follows = self.last.as_ref().is_some_and(|last| {
            last.numeral == label.numeral && last.is_before(outer, label.number)
        });
        // Under `B1.`, a row that starts with 2 is a drawn stack rather than the next item.
        let is_row = is_next
            && rest.starts_with('\t')
            && label.numeral == Numeral::Digits
            && (label.number == 1 || self.last.as_ref().is_some_and(|last| last.is_doubtful));
        // A table may give a question's number once, and only letters in the rows below.
        let is_row = is_row
            || follows
                && text.starts_with('\t')
                && rest.starts_with('\t')
                && label.numeral == Numeral::Lower;
        let is_label = match (knows(text), knows(body)) {
            (true, false) => {
                label.is_closed && !label.is_doubtful && !text.trim_start().starts_with(['(', '['])
            }
            (false, true) => {
                self.trusts_doubtful |= label.is_doubtful;
                true
            }
            _ if body.trim().is_empty()
                && (is_row || follows && (label.outer.is_some() || self.trusts_doubtful)) =>
            {
                true
            }
            // `2 Postfix evaluation` is a numbered heading.
            _ if paper
                .sections
                .iter()
                .any(|section| section.title.eq_ignore_ascii_case(rest.trim())) =>
            {
                true
            }
            // `11.` alone is a value at the end of a sentence, unless it is the next item.
            _ if rest.trim().is_empty() => {
                !label.is_doubtful
                    && (is_next || label.closer != Some('.') && !text.contains(['(', '[']))
            }
            _ if !label.is_doubtful => true,
            // `1 | 11` is a row of a table, `2.1 11` has two levels, and `3a 11` is no expression.
            _ if label.outer.is_some() => {
                !body.starts_with(|sign: char| "=+*/^(≈".contains(sign))
                    && body.starts_with(|next: char| !next.is_alphabetic())
                    && self.has_level(&label, paper)
            }
            _ => {
                is_next && self.trusts_doubtful && label.numeral == Numeral::Digits
                    || is_row && text.matches('\t').count() < 6
            }
        };
        is_label.then_some((label, rest))
    }

    fn has_level(&self, label: &Label, paper: &Paper) -> bool {
        let names_operand = label.outer.as_ref().is_some_and(|(key, _)| paper.has_name(key))
            || paper.has_name(&label.key);
        let follows = self.last.as_ref().is_some_and(|last| last.outer.is_some());
        follows || !names_operand && label.number == 1
    }

    /// Takes off the `Q:` and the `A:` of a pair that has no number.
    pub(super) fn dialogue<'t>(
        &mut self,
        text: &'t str,
        paper: &Paper,
    ) -> Option<(Option<Cue>, &'t str)> {
        let rest = text
            .get(1..)?
            .strip_prefix([':', '.', ')'])
            .filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))?;
        let is_question = text.starts_with('Q')
            && read_label(text, None, paper)
                .is_none_or(|(label, _)| !label.is_closed && paper.knows(rest));
        let is_answer = text.starts_with('A') && self.is_asked;
        self.is_asked = is_question;
        (is_question || is_answer).then_some((is_answer.then_some(Cue::Answer), rest))
    }

    /// Whether this is the `A:` or `A3:` that answers a `Q3:`.
    pub(super) fn answers_last(&self, label: &Label) -> bool {
        let Some(last) =
            self.last.as_ref().filter(|last| last.keyword == Some('q') && label.keyword.is_none())
        else {
            return false;
        };
        let is_a = |key: &str| {
            key == "a" || key.strip_prefix('a').is_some_and(|number| number == last.key)
        };
        match &label.outer {
            Some((outer, _)) => outer == "a" && label.key == last.key,
            None => {
                is_a(&label.key) && label.closer == Some(':') && label.numeral != Numeral::Lower
            }
        }
    }

    /// Numbers a list of `1.`s as Markdown shows it. Any other line at the margin ends the list.
    pub(super) fn end_line(&mut self, line: &mut Line) {
        let Some(ones) = self.ones.as_mut().filter(|_| line.indent == 0) else { return };
        match line.label.as_mut().filter(|label| label.key == "1") {
            Some(label) => (*ones, label.number) = (*ones + 1, *ones + 1),
            None => *ones = 0,
        }
    }

    pub(super) fn note(&mut self, label: Label) {
        if label.numeral == Numeral::Digits {
            self.last_number = label.number;
        }
        self.last = Some(label);
    }
}
