//! Traces of the converter: to postfix, to prefix, and with a second stack to a value or to
//! full parentheses.

use super::Step;
use super::operands::Operands;
use crate::expr::{
    Converter, Direction, EvalError, Method, Notation, Op, Role, Syntax, Table, Token,
};

pub(super) fn to_notation(
    infix: &[Token],
    target: Notation,
    method: &Method,
    direction: Direction,
) -> Vec<Step> {
    let narrator = Narrator { table: &method.table, direction };
    watch(infix, method, direction, |token, sent, converter| {
        let popped = sent
            .iter()
            .filter(|own| token.is_none_or(|token| own.span != token.span || *own != token));
        let pops = popped.map(|top| (format!("pop `{}`", top.spelled(target)), top)).collect();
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
        Step { token: name(token), action, stack: texts(&converter.stack, target), output }
    })
}

/// Conversion in which each token that would be output is applied to the operands at once.
pub(super) fn with_two_stacks(
    infix: &[Token],
    method: &Method,
    mut operands: Operands,
) -> Result<Vec<Step>, EvalError> {
    let narrator = Narrator { table: &method.table, direction: Direction::Forward };
    let verb = if matches!(operands, Operands::Values(_)) { "work out " } else { "" };
    let steps = watch(infix, method, Direction::Forward, |token, sent, converter| {
        let mut pops = Vec::new();
        for own in sent {
            let done = operands.feed(own, Direction::Forward)?;
            pops.push((if own.is_operand() { done } else { format!("{verb}{done}") }, own));
        }
        let action = match token {
            Some(token) if token.is_operand() => {
                pops.pop().map(|(push, _)| push).unwrap_or_default()
            }
            _ => narrator.action(token, pops, &converter.stack),
        };
        let stack = texts(&converter.stack, Notation::Postfix);
        Ok(Step { token: name(token), action, stack, output: operands.texts() })
    });
    steps.into_iter().collect()
}

/// Shows each token, or none for the end, with what it sent to the output.
fn watch<T>(
    infix: &[Token],
    method: &Method,
    direction: Direction,
    mut show: impl FnMut(Option<&Token>, &[Token], &Converter) -> T,
) -> Vec<T> {
    let mut converter = Converter::new(method, direction);
    let step = |token: Option<&Token>| {
        let before = converter.output.len();
        match token {
            Some(token) => converter.feed(token),
            None => converter.finish(),
        }
        show(token, &converter.output[before..], &converter)
    };
    direction.order(infix).map(Some).chain([None]).map(step).collect()
}

fn name(token: Option<&Token>) -> String {
    token.map_or("end", |token| token.spelled(Notation::Infix)).to_owned()
}

fn texts(tokens: &[Token], notation: Notation) -> Vec<String> {
    tokens.iter().map(|token| token.spelled(notation).to_owned()).collect()
}

/// What was done with a popped operator, and that operator.
type Pop<'a> = (String, &'a Token);

struct Narrator<'a> {
    table: &'a Table,
    direction: Direction,
}

impl Narrator<'_> {
    /// `stack` is as the token left it.
    fn action(&self, token: Option<&Token>, mut pops: Vec<Pop>, stack: &[Token]) -> String {
        let opener = if self.direction == Direction::Forward { "(" } else { ")" };
        let call = pops.pop_if(|(_, top)| top.is_function());
        let call =
            call.map(|(pop, _)| format!("; {pop}: its operands are complete")).unwrap_or_default();
        let all = pops.iter().map(|(pop, _)| pop.as_str()).collect::<Vec<_>>().join(", ");
        let Some(token) = token else {
            return if pops.is_empty() {
                "no operator is left".into()
            } else {
                format!("no more input: {all}")
            };
        };
        match token.role {
            Role::Operator(op) => self.operator(token, op, &pops, stack),
            role if role == self.direction.opener() => {
                format!("push `{}`: it holds back all below it", token.text)
            }
            Role::Comma if pops.is_empty() => "one operand is complete".into(),
            Role::Comma => format!("one operand is complete: {all}, back to the `{opener}`"),
            _ if pops.is_empty() => format!("drop the `{opener}`{call}"),
            _ => format!("{all}, back to the `{opener}`, and drop that{call}"),
        }
    }

    fn operator(&self, token: &Token, op: Op, pops: &[Pop], stack: &[Token]) -> String {
        let sign = token.spelled(Notation::Postfix);
        let unwritten = token.is_unwritten().then(|| "an unwritten product".to_owned());
        let pops =
            pops.iter().map(|(pop, top)| format!("{pop}: {}", self.why_popped(top, op, sign)));
        let below = stack.iter().rev().nth(1);
        let below = below.and_then(|below| Some((below.op()?, below.spelled(Notation::Postfix))));
        let operands = if op.arity() == 1 { "operand is" } else { "operands are" };
        let last = match (op.syntax(), below) {
            (Syntax::Before | Syntax::Call, _) if self.direction == Direction::Backward => {
                format!("output `{sign}`: its {operands} complete")
            }
            (Syntax::Call, _) => format!("push `{sign}`: a function waits for its `)`"),
            _ if op == Op::NEGATE => format!("push `{sign}`: negation waits for its operand"),
            (Syntax::Before, _) => format!("push `{sign}`: it waits for its operand"),
            (_, Some((other, name))) if self.table.on_stack(other) < self.table.on_stack(op) => {
                format!("push `{sign}`: it binds tighter than `{name}`")
            }
            (_, Some(_)) if self.direction == Direction::Forward => {
                format!("push `{sign}`: it groups from the right")
            }
            (_, Some(_)) => format!("push `{sign}`: it groups from the left"),
            (_, None) => format!("push `{sign}`"),
        };
        unwritten.into_iter().chain(pops).chain([last]).collect::<Vec<_>>().join("; ")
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
