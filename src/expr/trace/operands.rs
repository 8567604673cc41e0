//! Describes the steps on a stack of operands, which are values or partial expressions.

use crate::expr::print::{Printer, Style, Subexpression};
use crate::expr::value::operation_text;
use crate::expr::{
    Direction, EvalError, Evaluator, Notation, Op, Role, Syntax, Table, Token, Value, spell,
};

/// An algorithm that pushes operands, and applies operators to them.
pub(super) enum Operands<'a> {
    Values(Evaluator<'a>),
    Expressions(Printer<'a>, Style<'a>),
}

impl Operands<'_> {
    /// Bottom first.
    pub(super) fn texts(&self) -> Vec<String> {
        match self {
            Self::Values(evaluator) => evaluator.stack.iter().map(ToString::to_string).collect(),
            Self::Expressions(printer, style) => {
                printer.stack.iter().map(|operand| show(operand, *style)).collect()
            }
        }
    }

    /// Feeds a token of postfix or prefix, and describes both what is popped and what is pushed.
    pub(super) fn step(
        &mut self,
        token: &Token,
        direction: Direction,
    ) -> Result<String, EvalError> {
        let Some(op) = token.op() else { return self.feed(token, direction) };
        let mut popped = direction.peek_operands(&self.texts(), op).ok_or(EvalError::Malformed)?;
        let mut verb = "push ";
        if matches!(self, Self::Expressions(..)) {
            (popped, verb) = (popped.iter().map(|text| format!("`{text}`")).collect(), "");
        }
        Ok(format!("{}; {verb}{}", describe_pops(&popped, direction), self.feed(token, direction)?))
    }

    /// Feeds a token, and describes only the result.
    pub(super) fn feed(
        &mut self,
        token: &Token,
        direction: Direction,
    ) -> Result<String, EvalError> {
        match self {
            Self::Values(evaluator) => calculate(evaluator, token, direction),
            Self::Expressions(printer, style) => {
                let operands =
                    token.op().and_then(|op| direction.peek_operands(&printer.stack, op));
                printer.feed(token);
                Ok(describe_join(token, &operands.unwrap_or_default(), *style))
            }
        }
    }
}

/// The operands are given left first.
fn describe_pops(operands: &[String], direction: Direction) -> String {
    let sides: &[&str] = match operands.len() {
        2 => &[" (left)", " (right)"],
        3 => &[" (left)", " (middle)", " (right)"],
        _ => &[],
    };
    let name = |(index, operand): (usize, &String)| {
        format!("{operand}{}", sides.get(index).unwrap_or(&""))
    };
    let mut names: Vec<String> = operands.iter().enumerate().map(name).collect();
    if direction == Direction::Forward {
        names.reverse();
    }
    format!("pop {}", names.join(", then "))
}

fn calculate(
    evaluator: &mut Evaluator,
    token: &Token,
    direction: Direction,
) -> Result<String, EvalError> {
    let operands = token.op().and_then(|op| direction.peek_operands(&evaluator.stack, op));
    evaluator.feed(token)?;
    let result = evaluator.stack.last().map(ToString::to_string).unwrap_or_default();
    let compares = matches!(evaluator.stack.last(), Some(Value::Truth(_)));
    Ok(match operands.map(|operands| operation_text(token, &operands)) {
        Some(operation) if result == operation || result == format!("({operation})") => result,
        Some(_) if token.op() == Some(Op::ASSIGN) => {
            format!("{result}, the value of the right side")
        }
        Some(operation) if compares => format!("{operation}, which is {result}"),
        Some(operation) => format!("{operation} = {result}"),
        None if token.role == Role::Name && !result.eq_ignore_ascii_case(&token.text) => {
            format!("push {result}, the value of {}", token.text)
        }
        None => format!("push {result}"),
    })
}

fn describe_join(token: &Token, operands: &[Subexpression], style: Style) -> String {
    let sign = token.spelled(style.notation());
    let Some(op) = token.op() else { return format!("push `{sign}`") };
    let joined = match op.syntax() {
        Syntax::Between => format!("join with `{sign}`"),
        _ if op == Op::NEGATE => format!("negate with `{sign}`"),
        _ => format!("put `{sign}` in front"),
    };
    match style {
        Style::Postfix => format!("put `{sign}` after"),
        Style::Prefix => format!("put `{sign}` in front"),
        _ if token.is_function() => format!("write the call of `{sign}`"),
        Style::FullInfix(_) => format!("{joined}, in parentheses"),
        Style::Infix(table) => {
            let left =
                operands.iter().rev().nth(1).filter(|operand| operand.needs_pair_before(op, table));
            let right = operands.last().filter(|operand| operand.needs_pair_after(op, table));
            let reason = |(operand, side): (Option<&Subexpression>, &str)| {
                let reason = why_parenthesised(operand?, op, sign, side, table);
                Some(format!("; `{}` needs parentheses: {reason}", show(operand?, style)))
            };
            [(left, "right"), (right, "left")]
                .into_iter()
                .filter_map(reason)
                .fold(joined, |text, explanation| text + &explanation)
        }
    }
}

/// Why an operand needs parentheses. `side` is the side from which operators of equal precedence
/// are grouped.
fn why_parenthesised(
    operand: &Subexpression,
    op: Op,
    sign: &str,
    side: &str,
    table: &Table,
) -> String {
    let mut depth = 0;
    let outermost = operand.tokens.iter().filter(|token| {
        depth += i32::from(token.role == Role::Open) - i32::from(token.role == Role::Close);
        depth == 0
    });
    let loosest = outermost
        .filter_map(|token| Some((table.on_stack(token.op()?), token.spelled(Notation::Infix))))
        .min();
    match loosest {
        Some((level, _)) if level == table.on_stack(op) => format!("equals group from the {side}"),
        Some((_, inner)) => format!("`{sign}` binds tighter than its `{inner}`"),
        None => format!("`{sign}` binds tighter than its sign"),
    }
}

fn show(operand: &Subexpression, style: Style) -> String {
    spell(&operand.tokens, style.notation())
}
