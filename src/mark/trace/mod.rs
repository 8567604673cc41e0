//! Marks the steps of a student's trace, with follow-through.
//!
//! A step is right if it shows the true state, or the state that the real algorithm reaches from
//! the student's previous row. So one slip costs only one step.

mod hint;
mod machine;
mod score;

pub(crate) use score::{MarkedRow, MarkedTrace};

use super::Finding;
use super::TraceRow;
use super::stack::faulty_algorithms;
use crate::expr::{Algorithm, Direction, Mistake, Token};
use crate::set::Question;
use machine::{from_row, run, shows};

/// The mark for one row of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowMark {
    /// The row is not a step that earns points, and nothing is wrong with it.
    Unmarked,
    Right,
    /// The row is not the true state, but follows correctly from the student's previous row.
    FollowsOn,
    Wrong,
    Missing,
    /// The row is wrong, but is not a step that earns points.
    Slip,
}

/// The mark for a step that earns points, or for any other row that the student shows.
#[derive(Clone, Copy, Debug)]
struct JudgedStep {
    /// The token's place in reading order, from 1. The end is one past the last.
    position: usize,
    /// The index of the student's row, or `None` if the step is not shown.
    row: Option<usize>,
    mark: RowMark,
}

struct Judgement {
    judged: Vec<JudgedStep>,
    /// The explanation of the first step that earns nothing.
    finding: Option<Finding>,
}

impl RowMark {
    pub(crate) fn earns(self) -> bool {
        matches!(self, Self::Right | Self::FollowsOn)
    }

    pub(crate) fn loses(self) -> bool {
        matches!(self, Self::Wrong | Self::Missing)
    }
}

fn judge(question: &Question, rows: &[TraceRow]) -> Judgement {
    let judge = Judge { question, input: question.input().collect(), rows };
    let judged = judge.all();
    let finding = judged.iter().find(|step| step.mark.loses()).map(|first| {
        let mistake = first.row.and_then(|row| judge.misconception(row, &judged));
        let expected =
            first.row.and_then(|row| judge.follow(question.algorithm(), row, first.position));
        let before =
            first.row.and_then(|row| judge.follow(question.algorithm(), row, first.position - 1));
        let step = hint::StepContext {
            position: first.position,
            token: judge.input.get(first.position - 1).copied(),
            before,
            expected,
        };
        hint::explain(question, &step, first.row.map(|row| &rows[row]), mistake)
    });
    Judgement { judged, finding }
}

struct Judge<'a> {
    question: &'a Question,
    input: Vec<&'a Token>,
    rows: &'a [TraceRow],
}

impl<'a> Judge<'a> {
    fn all(&self) -> Vec<JudgedStep> {
        let (question, token_count) = (self.question, self.input.len());
        let direction = Direction::of(question.kind());
        let (mut truth, mut judged) = (Some(question.algorithm()), Vec::new());
        for position in 1..=token_count + usize::from(!question.is_evaluation()) {
            let is_step = match (self.input.get(position - 1), &truth) {
                (Some(token), _) => direction.is_step(token),
                (None, truth) => {
                    matches!(truth, Some(Algorithm::Conversion(converter)) if !converter.stack.is_empty())
                }
            };
            truth = truth.and_then(|truth| run(truth, &self.input, position - 1, position));
            // The stack may be emptied in the last token's own row.
            let merged = self.rows.len().checked_sub(1).filter(|&last| {
                self.rows[last].position == token_count
                    && position >= token_count
                    && self.is_emptied(last)
            });
            let row = merged.or(self.rows.binary_search_by_key(&position, |row| row.position).ok());
            let reached = if merged.is_some() { token_count + 1 } else { position };
            let true_state =
                || truth.clone().and_then(|truth| run(truth, &self.input, position, reached));
            let is_shown = |state: Option<Algorithm>, row: usize| {
                state.is_some_and(|state| shows(&self.rows[row], &state, question))
            };
            let mark = match row {
                None => RowMark::Missing,
                Some(row) if is_shown(true_state(), row) => RowMark::Right,
                Some(row) if is_shown(self.follow(question.algorithm(), row, reached), row) => {
                    RowMark::FollowsOn
                }
                Some(_) => RowMark::Wrong,
            };
            let mark = match mark {
                _ if is_step => mark,
                RowMark::Missing => continue,
                RowMark::Wrong => RowMark::Slip,
                _ => RowMark::Unmarked,
            };
            judged.push(JudgedStep { position, row, mark });
        }
        judged
    }

    fn is_emptied(&self, row: usize) -> bool {
        !self.question.is_evaluation() && self.rows[row].stack.as_ref().is_some_and(Vec::is_empty)
    }

    /// Runs an algorithm up to `position`, starting from the student's last readable row before
    /// `row`.
    fn follow(
        &self,
        algorithm: Algorithm<'a>,
        row: usize,
        position: usize,
    ) -> Option<Algorithm<'a>> {
        match self.rows[..row].iter().rfind(|earlier| earlier.stack.is_some()) {
            Some(earlier) => {
                run(from_row(algorithm, earlier)?, &self.input, earlier.position, position)
            }
            None => run(algorithm, &self.input, 0, position),
        }
    }

    /// The mistake that reproduces the wrong row, and all the other steps with at most one
    /// exception.
    fn misconception(&self, wrong: usize, judged: &[JudgedStep]) -> Option<Mistake> {
        let reproduces = |faulty: &Algorithm<'a>, row: usize| {
            let state = self.follow(faulty.clone(), row, self.rows[row].position);
            state.is_some_and(|state| shows(&self.rows[row], &state, self.question))
        };
        let steps = || {
            judged
                .iter()
                .filter(|step| step.mark.earns() || step.mark.loses())
                .filter_map(|step| step.row)
        };
        let fitting =
            faulty_algorithms(self.question).filter(|(_, faulty)| reproduces(faulty, wrong));
        let counted = fitting.map(|(mistake, faulty)| {
            (steps().filter(|&row| !reproduces(&faulty, row)).count(), mistake)
        });
        // A student may swap operands just once, so that mistake need not fit the other steps.
        counted
            .filter(|(others, mistake)| *others <= 1 || *mistake == Mistake::SwappedOperands)
            .min()
            .map(|(_, mistake)| mistake)
    }
}
