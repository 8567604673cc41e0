//! What one line says: its label, the questions that it restates, and what could be an answer.

use std::ops::Range;

use smol_str::SmolStr;

use super::index::{Index, Kind, characters, is_conversion};
use super::pieces::{Pieces, Run, SEAM, respaced, unmarked};
use crate::expr::{read_truth, read_value};
use crate::extract::PICTURE;
use crate::set::Question;

/// `4(a)` is three lexemes and a parenthesis.
const LONGEST_ID: usize = 4;
/// `-1.2 * 10^-4` has seven lexemes.
const LONGEST_VALUE: usize = 7;

#[derive(Default)]
pub(super) struct Scan {
    pub(super) label: Label,
    /// That of a label such as `3.`.
    pub(super) number: Option<u8>,
    /// The questions whose ids stand later in the line.
    pub(super) mentions: Vec<usize>,
    pub(super) restated: Vec<usize>,
    pub(super) sightings: Vec<Sighting>,
    /// Every run of tokens with an operator that restates no question.
    pub(super) expressions: Vec<SmolStr>,
    /// What follows the label, the question and `Answer:`.
    pub(super) statement: Option<SmolStr>,
    pub(super) has_answer_cue: bool,
    pub(super) has_picture: bool,
    /// The tokens at its two ends, which may be halves of an answer that is wrapped.
    pub(super) head: Option<(SmolStr, bool)>,
    pub(super) tail: Option<SmolStr>,
}

#[derive(Default, PartialEq)]
pub(super) enum Label {
    #[default]
    None,
    /// `3.`, `(b)`, `Question 4:`.
    Number,
    Id(Vec<usize>),
}

/// A text that could be an answer.
pub(super) struct Sighting {
    pub(super) text: SmolStr,
    /// Whose operands and operators it has. A value may be any question's.
    pub(super) question: Option<usize>,
    pub(super) restates: Vec<usize>,
    /// The tokens round it, where it does not stand alone.
    pub(super) run: Option<Run>,
}

impl Scan {
    pub(super) fn of(line: &str, index: &Index) -> Self {
        let text = unmarked(line);
        let mut pieces = Pieces::new(&text, index);
        let mut scan = Self { has_picture: text.contains(PICTURE), ..Self::default() };
        scan.find_labels(&mut pieces, index);
        let restatements = scan.find_conversions(&pieces, index);
        scan.find_values(&pieces, &restatements, index);
        let is_question = |run: &Range<usize>| {
            let next = restatements.partition_point(|own| own.start < run.start);
            restatements.get(next).is_some_and(|own| own.start < run.end)
        };
        let runs = pieces.runs().filter(|run| pieces.has_operator(run) && !is_question(run));
        scan.expressions = runs.map(|run| pieces.text(run).into()).collect();
        let after_question = restatements.last().map(|own| own.end);
        let after_cue = pieces.after_answer_cue();
        scan.has_answer_cue = after_cue.is_some();
        if after_cue >= after_question {
            scan.statement = pieces.statement(after_cue.unwrap_or(pieces.body));
        }
        scan.head = pieces.head().map(|(text, is_whole)| (text.into(), is_whole));
        scan.tail = pieces.tail().map(SmolStr::from);
        if let Some(text) = respaced(pieces.text(pieces.body..pieces.len())) {
            scan.sightings.append(&mut Self::of_tokens(&text, index).sightings);
        }
        scan
    }

    /// The conversions that cross a seam of a text that was pieced together.
    pub(super) fn of_tokens(text: &str, index: &Index) -> Self {
        let mut scan = Self::default();
        scan.find_conversions(&Pieces::new(text, index), index);
        let crossing = scan.sightings.into_iter().filter(|own| own.text.contains(SEAM));
        let spaced = |own: Sighting| Sighting {
            text: own.text.split_whitespace().collect::<Vec<_>>().join(" ").into(),
            ..own
        };
        Self { sightings: crossing.map(spaced).collect(), ..Self::default() }
    }

    pub(super) fn ids(&self) -> &[usize] {
        match &self.label {
            Label::Id(questions) => questions,
            _ => &[],
        }
    }

    /// An id goes before a restatement, which several questions may share.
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

    /// Whether it is a question, a heading or prose, with no answer or working.
    pub(super) fn states_nothing(&self) -> bool {
        let is_value = |text: &SmolStr| !read_value(text).is_empty();
        self.expressions.is_empty() && !self.has_picture && !self.statement.iter().any(is_value)
    }

    pub(super) fn sightings_for(
        &self,
        at: usize,
        question: &Question,
    ) -> impl Iterator<Item = &Sighting> {
        let takes_value = !is_conversion(question) || question.defect.is_some();
        self.sightings.iter().filter(move |own| own.question.map_or(takes_value, |own| own == at))
    }

    fn find_labels(&mut self, pieces: &mut Pieces, index: &Index) {
        let words: Vec<usize> = (0..pieces.len()).filter(|&at| pieces.is_word(at)).collect();
        for (count, &start) in words.iter().enumerate() {
            let Some((end, questions)) = id_at(pieces, start, index) else { continue };
            pieces.set_apart(start..end);
            // `A1`, `Question A1` and `## Working for A1`, but not `the same as A1`.
            let is_label = count == 0
                || count == 1 && pieces.is_prose(words[0])
                || end == pieces.len() && pieces.text(0..2) == "##";
            if self.label == Label::None && is_label {
                (self.label, pieces.body) = (Label::Id(questions.to_vec()), end);
            } else {
                self.mentions.extend(questions);
            }
        }
        if let Some(end) = pieces.after_number().filter(|_| self.label == Label::None) {
            (self.label, pieces.body) = (Label::Number, end);
            self.number =
                pieces.text(0..end).trim_matches(|own: char| !own.is_numeric()).parse().ok();
        }
    }

    /// Finds every text with just one question's tokens, and gives back the restatements among them.
    fn find_conversions(&mut self, pieces: &Pieces, index: &Index) -> Vec<Range<usize>> {
        let mut restatements = Vec::new();
        let mut windows = pieces.windows(index);
        windows.sort_by_key(|(window, _)| (window.start, std::cmp::Reverse(window.end)));
        for (window, questions) in windows {
            // `2 3 +` is a part of the question `1 2 3 + *`, whatever stands round that.
            let is_inside =
                |last: &Range<usize>| window.end <= last.end && window.len() < last.len();
            if restatements.last().is_some_and(is_inside) {
                continue;
            }
            let (text, run) = (pieces.text(window.clone()), pieces.run_round(&window, false));
            let restates: Vec<usize> =
                questions.iter().copied().filter(|&at| index.restates(at, text)).collect();
            let is_part =
                |at: &usize| run.as_ref().is_some_and(|run| run.is_expression(*at, index));
            // A question that is one letter is not restated by every `a` of a sentence.
            let is_telling =
                window.len() > 1 || (pieces.body..window.start).all(|at| !pieces.is_word(at));
            if is_telling && restates.first().is_some_and(|first| !is_part(first)) {
                self.restated.extend(&restates);
                restatements.push(window);
            }
            let asked = questions.iter().filter(|&&at| is_conversion(&index.questions[at]));
            self.sightings.extend(asked.map(|&at| Sighting {
                text: text.into(),
                question: Some(at),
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
        // The last operand of `+ 2 3` is no value, though a question may be a value as a whole.
        let is_operand = |at: usize| {
            let next = restatements.partition_point(|own| own.end <= at);
            restatements.get(next).is_some_and(|own| {
                own.start < at && read_value(pieces.text(own.clone())).is_empty()
            })
        };
        for last in (0..pieces.len()).filter(|&at| pieces.ends_clause(at) && !is_operand(at)) {
            for first in (last.saturating_sub(LONGEST_VALUE - 1)..=last).rev() {
                let value = first..last + 1;
                let text = pieces.text(value.clone());
                let is_value = match pieces.kind(first) {
                    Some(Kind::Number) if first == last => true,
                    Some(Kind::Number | Kind::Operator) => !read_value(text).is_empty(),
                    _ => first == last && index.has_worded && read_truth(text).is_some(),
                };
                // The `3` of `where B = 3` is the question's own.
                let is_given = || {
                    first > 1
                        && pieces.text(first - 1..first) == "="
                        && index.gives(pieces.text(first - 2..first - 1), text)
                };
                if is_value && !is_given() {
                    add(text, pieces.run_round(&value, true));
                }
                if pieces.starts_run(first) {
                    break;
                }
            }
        }
        if index.has_worded {
            pieces.cells().for_each(|cell| add(cell, None));
        }
    }
}

/// Where the id ends that starts here, and whose it is: `A1`, `a.1`, `Q4(a)`.
fn id_at<'i>(pieces: &Pieces, start: usize, index: &'i Index) -> Option<(usize, &'i [usize])> {
    let (mut id, mut found) = (String::new(), None);
    for at in (start..pieces.len()).take(LONGEST_ID) {
        // `4 a` and `4 * a` are operands.
        let is_apart = at > start && pieces.is_word(at - 1) && !pieces.touches(at);
        if pieces.kind(at) == Some(Kind::Operator) || is_apart && pieces.is_word(at) {
            break;
        }
        id.extend(characters(pieces.text(at..at + 1)));
        let questions = index.ids.get(&id).or_else(|| index.ids.get(id.strip_prefix('q')?));
        let is_one_word = (start + 1..=at).all(|own| pieces.touches(own))
            && id.contains(char::is_alphabetic)
            && id.contains(char::is_numeric);
        if let Some(questions) = questions.filter(|_| pieces.is_word(at)) {
            let end = pieces.after_stop(at + 1);
            found = (is_one_word || end > at + 1).then_some((end, questions.as_slice())).or(found);
        }
    }
    found
}
