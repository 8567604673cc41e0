//! Step traces: the converter and the stack machine, watched after every token.

mod conversion;
mod stack;

use super::{Arithmetic, EvalError, Kind, Method, Notation, Op, Table, Token};

/// The state after one token is dealt with.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) token: String,
    pub(crate) action: String,
    /// Bottom first. In infix evaluation, the operators.
    pub(crate) stack: Vec<String>,
    /// Left first. In infix evaluation, the operands, bottom first.
    pub(crate) output: Vec<String>,
}

/// The steps that solve a well-formed question. The last has the token `end`.
pub(crate) fn trace(
    kind: Kind,
    question: &[Token],
    method: &Method,
    arithmetic: Arithmetic,
) -> Result<Vec<Step>, EvalError> {
    match (kind.source(), kind.target()) {
        (Notation::Infix, Some(target)) => Ok(conversion::to_notation(question, target, method)),
        (Notation::Infix, None) => conversion::to_value(question, method, arithmetic),
        (source, Some(target)) => stack::to_notation(question, source, target, &method.table),
        (source, None) => stack::to_value(question, source, arithmetic),
    }
}

/// One row of a textbook's table: the top is popped while its `on_stack` is at least the
/// arriving operator's `incoming`.
#[derive(Clone, Debug)]
pub(crate) struct Priority {
    pub(crate) symbol: String,
    pub(crate) incoming: usize,
    pub(crate) on_stack: usize,
}

/// The priorities of the operators in play, loosest first, as the smallest numbers that do.
pub(crate) fn priorities(infix: &[Token], target: Notation, table: &Table) -> Vec<Priority> {
    let mut signs: Vec<(Op, &Token)> =
        infix.iter().filter_map(|token| Some((token.op()?, token))).collect();
    signs.sort_by_key(|(op, _)| (table.on_stack(*op), *op));
    signs.dedup_by_key(|(op, _)| *op);
    let mut levels: Vec<i64> = signs.iter().map(|(op, _)| table.on_stack(*op)).collect();
    levels.dedup();
    let highest = 2 * levels.len() + 2;
    let is_backward = target == Notation::Prefix;
    let row = |&(op, token): &(Op, &Token)| {
        let level = 2 * levels.partition_point(|&level| level <= table.on_stack(op));
        let groups_left = table.goes_first(op, op);
        // Read backwards, an operator that groups from the left must not pop its equal.
        let (incoming, on_stack) = match (is_backward, op) {
            (true, _) => (level, level - usize::from(groups_left)),
            (false, Op::NEGATE) => (highest, level),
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
    signs.iter().map(row).chain(pair).collect()
}
