//! One question, from its first try to its last.

use serde::{Deserialize, Serialize};

use super::Exercise;
use crate::expr::{Direction, Mistake, Role, Syntax};
use crate::mark::{Finding, Marked, Marker, Response, Verdict, likeliest};
use crate::set::{Form, Question};

/// How many wrong answers it takes before the right one is shown.
const MAX_TRIES: usize = 2;

/// Marks a final answer as it was typed, which may be with working or remarks around it.
/// The front end supplies this, because finding the answer in such text is the reader's job.
pub(crate) type MarkTyped = fn(&Question, &str) -> Marked;

pub(crate) struct Turn {
    pub(crate) question: Question,
    /// The question's number, or `None` if it is being asked again.
    pub(crate) number: Option<usize>,
    pub(crate) exercise: Exercise,
    pub(crate) progress: Progress,
}

/// How far a turn has come. A page keeps it, and hands it back with each try.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub(crate) struct Progress {
    /// How many of the turn's requests, each a stack or the answer, are finished.
    passed: usize,
    /// The wrong tries at what is asked now.
    pub(crate) tries: usize,
    /// Whether anything has gone wrong or been skipped.
    pub(crate) is_missed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    /// The stack after this many tokens are read. It is at least 1.
    Stack {
        after: usize,
    },
    Answer,
}

/// What follows a try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    /// It was right.
    Done,
    /// It could not be read as one answer, so the student is asked again. This does not use up a
    /// try.
    Restate,
    /// The student gets a hint and another try.
    Retry,
    /// The student is shown the right answer.
    Solution,
}

pub(crate) struct Attempt {
    pub(crate) marked: Marked,
    /// Of the findings in `marked`, the one that best fits the student's earlier tries too.
    pub(crate) finding: Option<Finding>,
    pub(crate) hint: Option<String>,
    pub(crate) next: Next,
}

impl Attempt {
    pub(crate) fn mistake(&self) -> Option<Mistake> {
        self.finding.as_ref()?.mistake
    }
}

impl Turn {
    /// What is asked now; none once the turn is over.
    pub(crate) fn ask(&self) -> Option<Ask> {
        let stacks = if self.exercise == Exercise::Trace { self.question.tokens.len() } else { 0 };
        let asks = (1..=stacks).map(|after| Ask::Stack { after });
        asks.chain([Ask::Answer]).nth(self.progress.passed)
    }

    /// Marks a try at what is asked now. If several mistakes fit, the earlier tries decide which is
    /// reported.
    pub(crate) fn attempt(
        &mut self,
        typed: &str,
        earlier: &[Marked],
        mark_typed: MarkTyped,
    ) -> Attempt {
        let (marked, reminder) = match self.ask() {
            Some(Ask::Stack { after }) => {
                (mark_stack(&self.question, after, typed), rule_for_token(&self.question, after))
            }
            _ => (mark_typed(&self.question, typed), None),
        };
        let choice = likeliest(&marked, earlier.iter().chain([&marked]));
        let finding = marked.findings.get(choice).cloned();
        let next = match marked.verdict {
            Verdict::Correct => self.advance(Next::Done),
            Verdict::Review => Next::Restate,
            _ if self.progress.tries >= MAX_TRIES - 1 => self.skip(),
            _ => {
                self.progress.tries += 1;
                self.progress.is_missed = true;
                Next::Retry
            }
        };
        let is_unnamed = marked.verdict == Verdict::Wrong
            && finding.as_ref().is_none_or(|finding| finding.mistake.is_none());
        let hint = reminder.filter(|_| is_unnamed).or_else(|| Some(finding.as_ref()?.hint.clone()));
        Attempt { marked, finding, hint, next }
    }

    /// Gives up on what is asked.
    pub(crate) fn skip(&mut self) -> Next {
        self.progress.is_missed = true;
        self.advance(Next::Solution)
    }

    fn advance(&mut self, next: Next) -> Next {
        self.progress.passed = self.progress.passed.saturating_add(1);
        self.progress.tries = 0;
        next
    }
}

/// Marks the text as the answer to a question that asks for the stack after token `after`.
fn mark_stack(question: &Question, after: usize, typed: &str) -> Marked {
    let mut question = question.clone();
    question.prompt.form = Form::Stack { after };
    let stack = if typed.trim().is_empty() { "empty" } else { typed };
    Marker::new(&question).mark(Response::answer_only(stack))
}

/// The rule for the token at that position in reading order, counted from 1. It is the hint for a
/// wrong stack that shows no known mistake.
fn rule_for_token(question: &Question, position: usize) -> Option<String> {
    let token = question.input().nth(position.checked_sub(1)?)?;
    let symbol = token.spelled(question.kind().source());
    let is_forward = Direction::of(question.kind()) == Direction::Forward;
    let (opener, side) = if is_forward { ("(", "right") } else { (")", "left") };
    Some(match token.role {
        Role::Operator(op) if question.is_evaluation() => match op.arity() {
            1 => format!("`{symbol}` pops its operand, and pushes its result."),
            _ => {
                format!(
                    "`{symbol}` pops its operands, the {side} one first, and pushes its result."
                )
            }
        },
        _ if question.is_evaluation() => {
            "An operand's value goes on top of all that the stack holds.".to_owned()
        }
        Role::Operator(op) if op.syntax() == Syntax::Between => {
            let equals = if is_forward { "left" } else { "right" };
            format!(
                "`{symbol}` pops each operator that binds tighter, or as tightly where they group \
                 from the {equals}, but none below a `{opener}`. Then it is pushed."
            )
        }
        Role::Operator(_) if is_forward => format!("`{symbol}` pops nothing, and is pushed."),
        Role::Operator(_) => format!("`{symbol}` has its operand already, and does not wait."),
        Role::Comma => format!("A comma pops the operators above the `{opener}`, which stays."),
        Role::Open | Role::Close if symbol == opener => {
            format!("`{opener}` pops nothing, and is pushed.")
        }
        Role::Open | Role::Close => {
            format!("`{symbol}` pops the operators above its `{opener}`, and the pair is dropped.")
        }
        Role::Number | Role::Name | Role::Unknown => {
            "An operand goes to the output, and never on the stack.".to_owned()
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Drill;
    use crate::gradebook::mark_typed;
    use crate::mark::MistakeSet;
    use crate::set::STACK_KINDS;

    #[test]
    fn every_true_stack_is_right_and_one_with_an_item_more_is_not() {
        let mut drill = Drill::new(STACK_KINDS.into(), 1);
        for _ in 0..24 {
            let question = drill.next(MistakeSet::default()).unwrap();
            let (steps, answer) = (question.steps(), question.answer());
            let spare = if question.is_evaluation() { "99" } else { "+" };
            let (exercise, progress) = (Exercise::Trace, Progress::default());
            let mut turn = Turn { question, number: None, exercise, progress };
            while let Some(Ask::Stack { after }) = turn.ask() {
                let stack = steps[after - 1].stack.join(" ");
                let place = format!("`{stack}` at {after} of {}", turn.question.expression());
                let wrong = turn.attempt(&format!("{stack} {spare}"), &[], mark_typed);
                assert_eq!(wrong.next, Next::Retry, "{place}");
                assert_eq!(turn.attempt(&stack, &[], mark_typed).next, Next::Done, "{place}");
            }
            assert_eq!(turn.attempt(&answer, &[], mark_typed).next, Next::Done);
            assert_eq!(turn.ask(), None);
        }
    }
}
