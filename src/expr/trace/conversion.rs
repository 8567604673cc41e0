//! Traces of the converter: to postfix, to prefix, and with a second stack to a value.

use super::Step;
use super::stack::calculate;
use crate::expr::convert::Converter;
use crate::expr::machine::Machine;
use crate::expr::{
    Arithmetic, Direction, EvalError, Method, Notation, Op, Role, Swap, Table, Token,
};

pub(super) fn to_notation(infix: &[Token], target: Notation, method: &Method) -> Vec<Step> {
    let direction =
        if target == Notation::Prefix { Direction::Backward } else { Direction::Forward };
    let narrator = Narrator { table: &method.table, direction };
    let mut steps = Vec::new();
    watch(infix, method, direction, |token, sent, converter| {
        let pop = |top: &Token| format!("pop `{}`", top.spelled(target));
        let pops: Vec<(String, &Token)> = popped(token, sent).map(|top| (pop(top), top)).collect();
        let action = match token {
            Some(token) if token.is_operand() && direction == Direction::Forward => {
                "operand: to the output".into()
            }
            Some(token) if token.is_operand() => "operand: to the front of the output".into(),
            _ => narrator.action(token, pops, &converter.stack),
        };
        let mut output = texts(&converter.output, target);
        if direction == Direction::Backward {
            output.reverse();
        }
        steps.push(Step {
            token: name(token),
            action,
            stack: texts(&converter.stack, target),
            output,
        });
    });
    if let Some(first) = steps.first_mut().filter(|_| direction == Direction::Backward) {
        first.action.insert_str(0, "read from the right; ");
    }
    steps
}

/// Two-stack evaluation is conversion in which each token that would be output is worked out at once.
pub(super) fn to_value(
    infix: &[Token],
    method: &Method,
    arithmetic: Arithmetic,
) -> Result<Vec<Step>, EvalError> {
    let narrator = Narrator { table: &method.table, direction: Direction::Forward };
    let mut machine = Machine::new(arithmetic, Direction::Forward, Swap::Never);
    let mut steps = Vec::new();
    watch(infix, method, Direction::Forward, |token, sent, converter| {
        let mut step = || {
            let mut pops = Vec::new();
            for &sign in sent {
                let sum = calculate(&mut machine, sign, Direction::Forward)?;
                pops.push((if sign.is_operand() { sum } else { format!("work out {sum}") }, sign));
            }
            let action = match token {
                Some(token) if token.is_operand() => {
                    pops.pop().map(|(push, _)| push).unwrap_or_default()
                }
                _ => narrator.action(token, pops, &converter.stack),
            };
            let output = machine.stack.iter().map(ToString::to_string).collect();
            Ok(Step {
                token: name(token),
                action,
                stack: texts(&converter.stack, Notation::Postfix),
                output,
            })
        };
        steps.push(step());
    });
    steps.into_iter().collect()
}

/// Shows each token, or none for the end, with what it sent to the output.
fn watch(
    infix: &[Token],
    method: &Method,
    direction: Direction,
    mut show: impl FnMut(Option<&Token>, &[&Token], &Converter),
) {
    let mut converter = Converter::new(method, direction);
    for token in direction.order(infix).map(Some).chain([None]) {
        let before = converter.output.len();
        match token {
            Some(token) => converter.feed(token),
            None => converter.finish(),
        }
        show(token, &converter.output[before..], &converter);
    }
}

/// What came off the stack, as against a token that went straight to the output.
fn popped<'a>(token: Option<&'a Token>, sent: &'a [&'a Token]) -> impl Iterator<Item = &'a Token> {
    sent.iter().copied().filter(move |&sign| token.is_none_or(|token| !std::ptr::eq(token, sign)))
}

fn name(token: Option<&Token>) -> String {
    token.map_or("end", |token| token.spelled(Notation::Infix)).to_owned()
}

fn texts(tokens: &[&Token], notation: Notation) -> Vec<String> {
    tokens.iter().map(|token| token.spelled(notation).to_owned()).collect()
}

struct Narrator<'a> {
    table: &'a Table,
    direction: Direction,
}

impl Narrator<'_> {
    /// `pops` has what was done with each popped operator; `stack` is as the token left it.
    fn action(
        &self,
        token: Option<&Token>,
        pops: Vec<(String, &Token)>,
        stack: &[&Token],
    ) -> String {
        let all = || pops.iter().map(|(pop, _)| pop.as_str()).collect::<Vec<_>>().join(", ");
        let Some(token) = token else {
            return if pops.is_empty() {
                "no operator is left".into()
            } else {
                format!("no more input: {}", all())
            };
        };
        let sign = token.spelled(Notation::Postfix);
        let opener = if self.direction == Direction::Forward { "(" } else { ")" };
        let op = match token.role {
            Role::Operator(op) => op,
            role if role == self.direction.opener() => {
                return format!("push `{sign}`: it holds back all below it");
            }
            _ if pops.is_empty() => return format!("drop the `{opener}`"),
            _ => return format!("{} back to the `{opener}`, and drop that", all() + ","),
        };
        let mut parts: Vec<String> = pops
            .iter()
            .map(|(pop, top)| format!("{pop}: {}", self.why_popped(top, op, sign)))
            .collect();
        let below = stack
            .iter()
            .rev()
            .nth(1)
            .and_then(|below| Some((below.op()?, below.spelled(Notation::Postfix))));
        parts.push(match (op, below) {
            (Op::NEGATE, _) if self.direction == Direction::Backward => {
                format!("output `{sign}`: its operand is complete")
            }
            (Op::NEGATE, _) => format!("push `{sign}`: negation waits for its operand"),
            (_, Some((other, name))) if self.table.on_stack(other) < self.table.on_stack(op) => {
                format!("push `{sign}`: it binds tighter than `{name}`")
            }
            (_, Some(_)) if self.direction == Direction::Forward => {
                format!("push `{sign}`: it groups from the right")
            }
            (_, Some(_)) => format!("push `{sign}`: it groups from the left"),
            (_, None) => format!("push `{sign}`"),
        });
        parts.join("; ")
    }

    fn why_popped(&self, top: &Token, op: Op, sign: &str) -> String {
        let is_level =
            top.op().is_some_and(|top| self.table.on_stack(top) == self.table.on_stack(op));
        let name = top.spelled(Notation::Postfix);
        match self.direction {
            Direction::Forward => format!("it binds at least as tightly as `{sign}`"),
            Direction::Backward if is_level => format!("`{name}` groups from the right"),
            Direction::Backward => format!("it binds tighter than `{sign}`"),
        }
    }
}
