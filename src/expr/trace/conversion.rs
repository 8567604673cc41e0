//! Traces of the converter: to postfix, to prefix, and, with a second stack, to a value or to fully
//! parenthesised infix.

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
    run_converter(infix, method, direction, |token, sent, converter| {
        let popped = sent.iter().filter(|output| {
            token.is_none_or(|token| output.span != token.span || *output != token)
        });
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
        Step { token: token_text(token), action, stack: texts(&converter.stack, target), output }
    })
}

/// A conversion in which each output token goes straight to the operand stack: an operand is
/// pushed, and an operator is applied.
pub(super) fn with_two_stacks(
    infix: &[Token],
    method: &Method,
    mut operands: Operands,
) -> Result<Vec<Step>, EvalError> {
    let narrator = Narrator { table: &method.table, direction: Direction::Forward };
    let verb = if matches!(operands, Operands::Values(_)) { "work out " } else { "" };
    let steps = run_converter(infix, method, Direction::Forward, |token, sent, converter| {
        let mut pops = Vec::new();
        for output in sent {
            let description = operands.feed(output, Direction::Forward)?;
            pops.push((
                if output.is_operand() { description } else { format!("{verb}{description}") },
                output,
            ));
        }
        let action = match token {
            Some(token) if token.is_operand() => {
                pops.pop().map(|(push, _)| push).unwrap_or_default()
            }
            _ => narrator.action(token, pops, &converter.stack),
        };
        let stack = texts(&converter.stack, Notation::Postfix);
        Ok(Step { token: token_text(token), action, stack, output: operands.texts() })
    });
    steps.into_iter().collect()
}

/// Runs the converter, and calls `make_step` with each token (`None` at the end), the tokens that
/// it caused to be output, and the converter.
fn run_converter<T>(
    infix: &[Token],
    method: &Method,
    direction: Direction,
    mut make_step: impl FnMut(Option<&Token>, &[Token], &Converter) -> T,
) -> Vec<T> {
    let mut converter = Converter::new(method, direction);
    let step = |token: Option<&Token>| {
        let before = converter.output.len();
        match token {
            Some(token) => converter.feed(token),
            None => converter.finish(),
        }
        make_step(token, &converter.output[before..], &converter)
    };
    direction.order(infix).map(Some).chain([None]).map(step).collect()
}

fn token_text(token: Option<&Token>) -> String {
    token.map_or("end", |token| token.spelled(Notation::Infix)).to_owned()
}

fn texts(tokens: &[Token], notation: Notation) -> Vec<String> {
    tokens.iter().map(|token| token.spelled(notation).to_owned()).collect()
}

/// A description of what was done with a popped operator, and that operator.
type Pop<'a> = (String, &'a Token);

/// Puts the converter's steps into words.
struct Narrator<'a> {
    table: &'a Table,
    direction: Direction,
}

impl Narrator<'_> {
    /// Describes one step. `stack` is the stack after the token was processed.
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
        let final_action = match (op.syntax(), below) {
            (Syntax::Before | Syntax::Call, _) if self.direction == Direction::Backward => {
                format!("output `{sign}`: its {operands} complete")
            }
            (Syntax::Call, _) => format!("push `{sign}`: a function waits for its `)`"),
            _ if op == Op::NEGATE => format!("push `{sign}`: negation waits for its operand"),
            (Syntax::Before, _) => format!("push `{sign}`: it waits for its operand"),
            (_, Some((other, below_sign)))
                if self.table.on_stack(other) < self.table.on_stack(op) =>
            {
                format!("push `{sign}`: it binds tighter than `{below_sign}`")
            }
            (_, Some(_)) if self.direction == Direction::Forward => {
                format!("push `{sign}`: it groups from the right")
            }
            (_, Some(_)) => format!("push `{sign}`: it groups from the left"),
            (_, None) => format!("push `{sign}`"),
        };
        unwritten.into_iter().chain(pops).chain([final_action]).collect::<Vec<_>>().join("; ")
    }

    fn why_popped(&self, top: &Token, op: Op, sign: &str) -> String {
        let has_same_precedence =
            top.op().is_some_and(|top| self.table.on_stack(top) == self.table.on_stack(op));
        let top_sign = top.spelled(Notation::Postfix);
        match self.direction {
            Direction::Forward => format!("it binds at least as tightly as `{sign}`"),
            Direction::Backward if has_same_precedence => {
                format!("`{top_sign}` groups from the right")
            }
            Direction::Backward => format!("it binds tighter than `{sign}`"),
        }
    }
}
