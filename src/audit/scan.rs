//! What one line says: its label, the questions that it restates, and what could be an answer.

use std::ops::Range;

use smol_str::SmolStr;

use super::index::{Index, PieceKind, alphanumerics, is_conversion};
use super::pieces::{JOIN_MARK, Pieces, Run, mark_separators, without_markup};
use crate::expr::{read_truth, read_value};
use crate::extract::PICTURE;
use crate::set::Question;

/// An id spans at most this many pieces, as `4(a)` does.
const MAX_ID_PIECES: usize = 4;
/// A value spans at most this many pieces, as `-1.2 * 10^-4` does.
const MAX_VALUE_PIECES: usize = 7;

#[derive(Default)]
pub(super) struct LineScan {
    pub(super) label: LineLabel,
    /// The number in a label such as `3.`.
    pub(super) number: Option<u8>,
    /// The questions whose ids appear later in the line, and not as its label.
    pub(super) mentions: Vec<usize>,
    /// The questions whose expressions are copied out in the line.
    pub(super) restated: Vec<usize>,
    pub(super) sightings: Vec<Sighting>,
    /// Every run of tokens with an operator that restates no question.
    pub(super) expressions: Vec<SmolStr>,
    /// What follows the label, the question and `Answer:`.
    pub(super) statement: Option<SmolStr>,
    /// Whether the line has a label such as `Answer:`.
    pub(super) has_answer_label: bool,
    pub(super) has_picture: bool,
    /// The tokens that start the line, and whether they are the whole line. They may be the end of
    /// an answer that is wrapped.
    pub(super) head: Option<(SmolStr, bool)>,
    /// The tokens that end the line. They may be the start of an answer that is wrapped.
    pub(super) tail: Option<SmolStr>,
}

#[derive(Default, PartialEq)]
pub(super) enum LineLabel {
    #[default]
    None,
    /// A label that is not an id of the set, such as `3.`, `(b)` or `Question 4:`.
    Number,
    /// An id such as `A1`, with the questions that have it.
    Id(Vec<usize>),
}

/// A text that could be an answer.
pub(super) struct Sighting {
    pub(super) text: SmolStr,
    /// The question whose operands and operators it has. `None` for a value, which could answer any
    /// question.
    pub(super) question: Option<usize>,
    /// The questions that it is a copy of.
    pub(super) restates: Vec<usize>,
    /// The longer run of tokens that it is part of, if there is one.
    pub(super) run: Option<Run>,
}

impl LineScan {
    pub(super) fn of(line: &str, index: &Index) -> Self {
        let text = without_markup(line);
        let mut pieces = Pieces::new(&text, index);
        let mut scan = Self { has_picture: text.contains(PICTURE), ..Self::default() };
        scan.find_labels(&mut pieces, index);
        let restatements = scan.find_conversions(&pieces, index);
        scan.find_values(&pieces, &restatements, index);
        let is_question = |run: &Range<usize>| {
            let next = restatements.partition_point(|restatement| restatement.start < run.start);
            restatements.get(next).is_some_and(|restatement| restatement.start < run.end)
        };
        let runs = pieces.runs().filter(|run| pieces.has_operator(run) && !is_question(run));
        scan.expressions = runs.map(|run| pieces.text(run).into()).collect();
        let after_question = restatements.last().map(|restatement| restatement.end);
        let after_answer_label = pieces.after_answer_label();
        scan.has_answer_label = after_answer_label.is_some();
        if after_answer_label >= after_question {
            scan.statement = pieces.statement(after_answer_label.unwrap_or(pieces.body));
        }
        scan.head = pieces.head().map(|(text, is_whole)| (text.into(), is_whole));
        scan.tail = pieces.tail().map(SmolStr::from);
        if let Some(text) = mark_separators(pieces.text(pieces.body..pieces.len())) {
            scan.sightings.append(&mut Self::of_tokens(&text, index).sightings);
        }
        scan
    }

    /// Scans a text that was joined from parts, and keeps only the conversions that cross a
    /// `JOIN_MARK`.
    pub(super) fn of_tokens(text: &str, index: &Index) -> Self {
        let mut scan = Self::default();
        scan.find_conversions(&Pieces::new(text, index), index);
        let across_join =
            scan.sightings.into_iter().filter(|sighting| sighting.text.contains(JOIN_MARK));
        let with_spaces = |sighting: Sighting| Sighting {
            text: sighting.text.split_whitespace().collect::<Vec<_>>().join(" ").into(),
            ..sighting
        };
        Self { sightings: across_join.map(with_spaces).collect(), ..Self::default() }
    }

    pub(super) fn ids(&self) -> &[usize] {
        match &self.label {
            LineLabel::Id(questions) => questions,
            _ => &[],
        }
    }

    /// The questions that the line names. An id wins over a restatement, because several questions
    /// may have the same expression.
    pub(super) fn named(&self) -> &[usize] {
        match self.ids() {
            [] => &self.restated,
            ids => ids,
        }
    }

    pub(super) fn names(&self, question: usize) -> bool {
        self.named().contains(&question)
    }

    pub(super) fn is_only_label(&self) -> bool {
        self.statement.is_none() && self.expressions.is_empty()
    }

    /// Whether the line is a question, a heading or prose, with no answer or working.
    pub(super) fn states_nothing(&self) -> bool {
        let is_value = |text: &SmolStr| !read_value(text).is_empty();
        self.expressions.is_empty() && !self.has_picture && !self.statement.iter().any(is_value)
    }

    pub(super) fn sightings_for(
        &self,
        position: usize,
        question: &Question,
    ) -> impl Iterator<Item = &Sighting> {
        let takes_value = !is_conversion(question) || question.defect.is_some();
        self.sightings.iter().filter(move |sighting| {
            sighting.question.map_or(takes_value, |other| other == position)
        })
    }

    fn find_labels(&mut self, pieces: &mut Pieces, index: &Index) {
        let words: Vec<usize> = (0..pieces.len()).filter(|&at| pieces.is_word(at)).collect();
        for (count, &start) in words.iter().enumerate() {
            let Some((end, questions)) = id_at(pieces, start, index) else { continue };
            pieces.mark_as_id(start..end);
            // `A1`, `Question A1` and `## Working for A1`, but not `the same as A1`.
            let is_label = count == 0
                || count == 1 && pieces.is_prose(words[0])
                || end == pieces.len() && pieces.text(0..2) == "##";
            if self.label == LineLabel::None && is_label {
                (self.label, pieces.body) = (LineLabel::Id(questions.to_vec()), end);
            } else {
                self.mentions.extend(questions);
            }
        }
        if let Some(end) = pieces.after_number().filter(|_| self.label == LineLabel::None) {
            (self.label, pieces.body) = (LineLabel::Number, end);
            self.number = pieces
                .text(0..end)
                .trim_matches(|character: char| !character.is_numeric())
                .parse()
                .ok();
        }
    }

    /// Finds every text that has exactly the tokens of some question, and returns those that
    /// restate a question.
    fn find_conversions(&mut self, pieces: &Pieces, index: &Index) -> Vec<Range<usize>> {
        let mut restatements = Vec::new();
        let mut windows = pieces.windows(index);
        windows.sort_by_key(|(window, _)| (window.start, std::cmp::Reverse(window.end)));
        for (window, questions) in windows {
            // Skip a window inside a restated question, such as `2 3 +` in `1 2 3 + *`, whatever is
            // around that question.
            let is_inside =
                |last: &Range<usize>| window.end <= last.end && window.len() < last.len();
            if restatements.last().is_some_and(is_inside) {
                continue;
            }
            let (text, run) = (pieces.text(window.clone()), pieces.run_around(&window, false));
            let restates: Vec<usize> = questions
                .iter()
                .copied()
                .filter(|&question| index.restates(question, text))
                .collect();
            let is_part = |question: &usize| {
                run.as_ref().is_some_and(|run| run.is_expression(*question, index))
            };
            // A question that is one letter is not restated by every `a` of a sentence.
            let is_distinctive =
                window.len() > 1 || (pieces.body..window.start).all(|at| !pieces.is_word(at));
            if is_distinctive && restates.first().is_some_and(|first| !is_part(first)) {
                self.restated.extend(&restates);
                restatements.push(window);
            }
            let asked =
                questions.iter().filter(|&&question| is_conversion(&index.questions[question]));
            self.sightings.extend(asked.map(|&question| Sighting {
                text: text.into(),
                question: Some(question),
                restates: restates.clone(),
                run: run.clone(),
            }));
        }
        self.restated.sort_unstable();
        self.restated.dedup();
        restatements
    }

    /// Finds the values that end the line, a cell or a clause.
    fn find_values(&mut self, pieces: &Pieces, restatements: &[Range<usize>], index: &Index) {
        let mut add = |text: &str, run: Option<Run>| {
            let text = text.into();
            self.sightings.push(Sighting { text, question: None, restates: Vec::new(), run });
        };
        // The last operand of a restated `+ 2 3` is not a value. But a whole question, such as
        // `7 / 2`, may be one.
        let is_operand = |at: usize| {
            let next = restatements.partition_point(|restatement| restatement.end <= at);
            restatements.get(next).is_some_and(|restatement| {
                restatement.start < at && read_value(pieces.text(restatement.clone())).is_empty()
            })
        };
        for last in (0..pieces.len()).filter(|&at| pieces.ends_clause(at) && !is_operand(at)) {
            for first in (last.saturating_sub(MAX_VALUE_PIECES - 1)..=last).rev() {
                let value = first..last + 1;
                let text = pieces.text(value.clone());
                let is_value = match pieces.kind(first) {
                    Some(PieceKind::Number) if first == last => true,
                    Some(PieceKind::Number | PieceKind::Operator) => !read_value(text).is_empty(),
                    _ => first == last && index.has_word_answers && read_truth(text).is_some(),
                };
                // The `3` of `where B = 3` was copied from a question, so it is not an answer.
                let is_given_value = || {
                    first > 1
                        && pieces.text(first - 1..first) == "="
                        && index.has_given_value(pieces.text(first - 2..first - 1), text)
                };
                if is_value && !is_given_value() {
                    add(text, pieces.run_around(&value, true));
                }
                if pieces.starts_run(first) {
                    break;
                }
            }
        }
        if index.has_word_answers {
            pieces.cells().for_each(|cell| add(cell, None));
        }
    }
}

/// If an id such as `A1`, `a.1` or `Q4(a)` starts at this piece, returns where it ends and the
/// questions that have it.
fn id_at<'i>(pieces: &Pieces, start: usize, index: &'i Index) -> Option<(usize, &'i [usize])> {
    let (mut id, mut found) = (String::new(), None);
    for at in (start..pieces.len()).take(MAX_ID_PIECES) {
        // `4 a` and `4 * a` are operands.
        let follows_space = at > start && pieces.is_word(at - 1) && !pieces.touches(at);
        if pieces.kind(at) == Some(PieceKind::Operator) || follows_space && pieces.is_word(at) {
            break;
        }
        id.extend(alphanumerics(pieces.text(at..at + 1)));
        let questions = index.ids.get(&id).or_else(|| index.ids.get(id.strip_prefix('q')?));
        let is_one_word = (start + 1..=at).all(|piece| pieces.touches(piece))
            && id.contains(char::is_alphabetic)
            && id.contains(char::is_numeric);
        if let Some(questions) = questions.filter(|_| pieces.is_word(at)) {
            let end = pieces.after_label_punctuation(at + 1);
            found = (is_one_word || end > at + 1).then_some((end, questions.as_slice())).or(found);
        }
    }
    found
}
