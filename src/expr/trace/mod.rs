//! Traces: the state of the converter, the evaluator or the printer after every token.

mod conversion;
mod operands;
mod state;

pub(crate) use state::{Algorithm, Stack, stack_listing};

use super::print::{Printer, Style};
use super::{
    Arithmetic, Direction, EvalError, Evaluator, Kind, Method, Notation, Op, Parentheses, Syntax,
    Table, Token,
};
use operands::Operands;

/// The state after one token is processed.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) token: String,
    pub(crate) action: String,
    /// Bottom first.
    pub(crate) stack: Vec<String>,
    /// The output, left first. When infix is solved with two stacks, this is the operand stack,
    /// bottom first.
    pub(crate) output: Vec<String>,
}

/// The steps that solve a well-formed question. The last has the token `end`.
pub(crate) fn trace(
    kind: Kind,
    question: &[Token],
    method: &Method,
    arithmetic: Arithmetic,
    parentheses: Parentheses,
) -> Result<Vec<Step>, EvalError> {
    let direction = Direction::of(kind);
    let operands = match kind.target().map(|target| Style::new(target, parentheses, &method.table))
    {
        Some(style) => Operands::Expressions(Printer::new(style, direction), style),
        None => Operands::Values(Evaluator::new(arithmetic, direction)),
    };
    let mut steps = match (kind.source(), kind.target()) {
        (Notation::Infix, None | Some(Notation::Infix)) => {
            conversion::with_two_stacks(question, method, operands)?
        }
        (Notation::Infix, Some(target)) => {
            conversion::to_notation(question, target, method, direction)
        }
        (source, _) => with_one_stack(question, source, operands, direction)?,
    };
    if let Some(first) = steps.first_mut().filter(|_| direction == Direction::Backward) {
        first.action.insert_str(0, "read from the right; ");
    }
    Ok(steps)
}

fn with_one_stack(
    question: &[Token],
    source: Notation,
    mut operands: Operands,
    direction: Direction,
) -> Result<Vec<Step>, EvalError> {
    let step = |token: Option<&Token>| {
        let action = match token {
            Some(token) => operands.step(token, direction)?,
            None => "what is left is the answer".to_owned(),
        };
        let token = token.map_or("end", |token| token.spelled(source)).to_owned();
        Ok(Step { token, action, stack: operands.texts(), output: Vec::new() })
    };
    direction.order(question).map(Some).chain([None]).map(step).collect()
}

/// One row of a textbook's table: the top is popped while its `on_stack` is at least the
/// arriving operator's `incoming`.
#[derive(Clone, Debug)]
pub(crate) struct Priority {
    pub(crate) symbol: String,
    pub(crate) incoming: usize,
    pub(crate) on_stack: usize,
}

/// The priorities of the operators in the question, loosest first, renumbered with small numbers.
pub(crate) fn priorities(infix: &[Token], target: Notation, table: &Table) -> Vec<Priority> {
    let mut operators: Vec<(Op, &Token)> =
        infix.iter().filter_map(|token| Some((token.op()?, token))).collect();
    operators.sort_by_key(|(op, _)| (table.on_stack(*op), *op));
    operators.dedup_by_key(|(op, _)| *op);
    let mut levels: Vec<i64> = operators.iter().map(|(op, _)| table.on_stack(*op)).collect();
    levels.dedup();
    let highest = 2 * levels.len() + 2;
    let is_backward = target == Notation::Prefix;
    let row = |&(op, token): &(Op, &Token)| {
        let level = 2 * levels.partition_point(|&level| level <= table.on_stack(op));
        let groups_left = table.goes_first(op, op);
        // When reading backwards, an operator that groups from the left must not pop one of equal
        // precedence.
        let (incoming, on_stack) = match (is_backward, op.syntax()) {
            (true, _) => (level, level - usize::from(groups_left)),
            (false, Syntax::Before | Syntax::Call) => (highest, level),
            (false, _) => (level + usize::from(!groups_left), level),
        };
        Priority { symbol: token.spelled(target).to_owned(), incoming, on_stack }
    };
    let symbol = if is_backward { ")" } else { "(" }.to_owned();
    let pair = infix.iter().any(Token::is_parenthesis).then_some(Priority {
        symbol,
        incoming: highest,
        on_stack: 0,
    });
    operators.iter().map(row).chain(pair).collect()
}
