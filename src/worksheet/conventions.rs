//! States the rules for the operators, since a student's textbook may have other rules.

use crate::expr::{Declaration, Grouping, Op, Syntax, Table, Token};
use crate::set::{Question, Set};
use crate::text::count;

/// A few sentences about the operators that the questions use.
pub(super) fn conventions(set: &Set, questions: &[Question]) -> String {
    let table = set.conventions.table();
    let tokens = || questions.iter().flat_map(|question| &question.tokens);
    let evaluated = || {
        let evaluations = questions.iter().filter(|question| question.is_evaluation());
        evaluations.flat_map(|question| &question.tokens).filter_map(Token::op)
    };
    let mut sentences = vec![describe_order(tokens(), table)];
    if tokens().any(Token::is_unwritten) {
        sentences.push("A product that is not written binds as `*` does.".to_owned());
    }
    if tokens().filter_map(Token::op).any(Op::is_added) {
        let shows_values = evaluated().any(Op::is_added);
        sentences.extend(
            table
                .declarations()
                .iter()
                .filter_map(|declaration| describe_operator(declaration, shows_values)),
        );
    }
    if evaluated().any(|op| table.row(op).gives_truth()) {
        sentences.push("Zero is false, and true counts as one.".to_owned());
    }
    sentences.join(" ")
}

/// The precedence and grouping of the operators that have them, in every spelling that is used.
fn describe_order<'a>(tokens: impl Iterator<Item = &'a Token>, table: &Table) -> String {
    let name = |token: &Token| match token.op()? {
        Op::NEGATE => Some((Op::NEGATE, "negation".to_owned())),
        op if matches!(op.syntax(), Syntax::Call | Syntax::PolishOnly) => None,
        op => Some((op, format!("`{}`", token.text))),
    };
    let mut operators: Vec<(Op, String)> = tokens.filter_map(name).collect();
    operators.sort_by_key(|(op, name)| (-table.on_stack(*op), *op, name.to_lowercase()));
    operators.dedup_by_key(|(op, name)| (*op, name.to_lowercase()));
    let names = |operators: &[(Op, String)]| {
        operators.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(" ")
    };
    let levels: Vec<String> =
        operators.chunk_by(|a, b| table.on_stack(a.0) == table.on_stack(b.0)).map(names).collect();
    let subject = match levels.len() {
        0 | 1 => "Operators".to_owned(),
        _ => format!("Operators bind in the order {}; equals", levels.join(", then ")),
    };
    let has_negation = operators.iter().any(|(op, _)| *op == Op::NEGATE);
    let negation = if has_negation { "; outside infix, negation is `~`" } else { "" };
    operators.retain(|(op, _)| op.arity() == 2 && table.row(*op).grouping == Grouping::Right);
    let except = match operators.is_empty() {
        true => String::new(),
        false => format!(", but {} from the right", names(&operators)),
    };
    format!("{subject} group from the left{except}{negation}.")
}

/// Says what a student could not guess about an operator that the set defines.
fn describe_operator(declaration: &Declaration, shows_value: bool) -> Option<String> {
    let (symbol, operands) = (&declaration.symbol, declaration.operands.unwrap_or(2));
    let takes = match operands {
        1 => "one operand, `a`",
        2 => "two operands, `a` and `b`",
        _ => "three operands, `a`, `b` and `c`",
    };
    match declaration.value.as_ref().filter(|_| shows_value) {
        Some(value) => Some(format!("The operator `{symbol}` takes {takes}, and gives `{value}`.")),
        None => (operands != 2)
            .then(|| format!("The operator `{symbol}` takes {}.", count(operands, "operand"))),
    }
}
