//! Traces of the stack machine, for questions in postfix and prefix.

use super::Step;
use crate::expr::evaluate::working;
use crate::expr::machine::{Algebra, Machine};
use crate::expr::print::{Phrase, Printer};
use crate::expr::{
    Arithmetic, Direction, EvalError, Notation, Op, Role, Swap, Table, Token, spell,
};

pub(super) fn to_value(
    question: &[Token],
    source: Notation,
    arithmetic: Arithmetic,
) -> Result<Vec<Step>, EvalError> {
    watch(question, source, arithmetic, ToString::to_string, |machine, token, direction| {
        let pops = pops(&machine.stack, token, direction, ToString::to_string);
        let sum = calculate(machine, token, direction)?;
        Ok(if token.is_operand() { sum } else { format!("{pops}; push {sum}") })
    })
}

pub(super) fn to_notation(
    question: &[Token],
    source: Notation,
    target: Notation,
    table: &Table,
) -> Result<Vec<Step>, EvalError> {
    let show = |phrase: &Phrase| spell(&phrase.tokens, target);
    watch(question, source, Printer::new(target, table), show, |machine, token, direction| {
        let sign = token.spelled(target);
        let mut action =
            pops(&machine.stack, token, direction, |phrase| format!("`{}`", show(phrase)));
        action += &match (token.op(), target) {
            (None, _) => format!("push `{sign}`"),
            (Some(_), Notation::Postfix) => format!("; put `{sign}` after"),
            (Some(_), Notation::Prefix) => format!("; put `{sign}` in front"),
            (Some(op), Notation::Infix) => {
                let (left, right) = sides(&machine.stack, op, direction);
                let left = left.filter(|left| left.needs_pair_before(op, table));
                let right = right.filter(|right| right.needs_pair_after(op, table));
                let reasons = [(left, "right"), (right, "left")].map(|(phrase, side)| {
                    phrase.map(|phrase| {
                        format!(
                            "; `{}` needs parentheses: {}",
                            show(phrase),
                            why(phrase, op, sign, side, table)
                        )
                    })
                });
                let verb = if op == Op::NEGATE { "negate" } else { "join" };
                format!(
                    "; {verb} with `{sign}`{}",
                    reasons.into_iter().flatten().collect::<String>()
                )
            }
        };
        machine.feed(token)?;
        Ok(action)
    })
}

/// Feeds one token to the evaluator, and says what it pushed.
pub(super) fn calculate(
    machine: &mut Machine<Arithmetic>,
    token: &Token,
    direction: Direction,
) -> Result<String, EvalError> {
    let operands = token.op().map(|op| sides(&machine.stack, op, direction));
    let sum = operands.and_then(|(left, right)| Some(working(token, left, right?)));
    machine.feed(token)?;
    let result = machine.stack.last().map(ToString::to_string).unwrap_or_default();
    Ok(match sum {
        Some(sum) if result == sum || result == format!("({sum})") => result,
        Some(_) if token.op() == Some(Op::ASSIGN) => {
            format!("{result}, the value of the right side")
        }
        Some(sum) => format!("{sum} = {result}"),
        None if token.role == Role::Name && result != token.text => {
            format!("push {result}, the value of {}", token.text)
        }
        None => format!("push {result}"),
    })
}

fn watch<A: Algebra>(
    question: &[Token],
    source: Notation,
    algebra: A,
    show: impl Fn(&A::Value) -> String,
    feed: impl Fn(&mut Machine<A>, &Token, Direction) -> Result<String, EvalError>,
) -> Result<Vec<Step>, EvalError> {
    let direction =
        if source == Notation::Prefix { Direction::Backward } else { Direction::Forward };
    let mut machine = Machine::new(algebra, direction, Swap::Never);
    let mut steps = Vec::new();
    for token in direction.order(question).map(Some).chain([None]) {
        let mut action = match token {
            Some(token) => feed(&mut machine, token, direction)?,
            None => "what is left is the answer".to_owned(),
        };
        if steps.is_empty() && direction == Direction::Backward {
            action.insert_str(0, "read from the right; ");
        }
        let token = token.map_or("end", |token| token.spelled(source)).to_owned();
        steps.push(Step {
            token,
            action,
            stack: machine.stack.iter().map(&show).collect(),
            output: Vec::new(),
        });
    }
    Ok(steps)
}

/// The left and right operands that an operator is about to pop.
fn sides<T>(stack: &[T], op: Op, direction: Direction) -> (Option<&T>, Option<&T>) {
    let (first, second) = (stack.last(), stack.iter().rev().nth(1));
    match direction {
        _ if op == Op::NEGATE => (None, first),
        Direction::Forward => (second, first),
        Direction::Backward => (first, second),
    }
}

fn pops<T>(
    stack: &[T],
    token: &Token,
    direction: Direction,
    show: impl Fn(&T) -> String,
) -> String {
    match token.op().map(|op| sides(stack, op, direction)) {
        Some((Some(left), Some(right))) if direction == Direction::Forward => {
            format!("pop {} (right), then {} (left)", show(right), show(left))
        }
        Some((Some(left), Some(right))) => {
            format!("pop {} (left), then {} (right)", show(left), show(right))
        }
        Some((None, Some(only))) => format!("pop {}", show(only)),
        _ => String::new(),
    }
}

/// Why a phrase would be torn apart without parentheses. `side` is where equals group from.
fn why(phrase: &Phrase, op: Op, sign: &str, side: &str, table: &Table) -> String {
    let mut depth = 0;
    let bare = phrase.tokens.iter().filter(|token| {
        depth += i32::from(token.role == Role::Open) - i32::from(token.role == Role::Close);
        depth == 0
    });
    let loosest = bare
        .filter_map(|token| Some((table.on_stack(token.op()?), token.spelled(Notation::Infix))))
        .min();
    match loosest {
        Some((level, _)) if level == table.on_stack(op) => format!("equals group from the {side}"),
        Some((_, inner)) => format!("`{sign}` binds tighter than its `{inner}`"),
        None => format!("`{sign}` binds tighter than its sign"),
    }
}
