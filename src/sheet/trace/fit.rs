//! Judges whether a row's state could follow from the previous one by reading a token: the top of
//! the stack changes, and the rest stays the same. This does not check which operators should be
//! popped, or which value they should produce.
//!
//! The stack scores 1 if its top fits the token, or 3 if the rest is also as expected. The output,
//! if there is one, scores -1 if it has the wrong number of operands. Otherwise it scores 1, plus 1
//! if it extends the previous output, plus 1 if no operator was lost or added. So a perfect stack
//! and a perfect output count equally. `align` adds these to its own scores.

use super::input::TraceInput;
use super::states::RowState;
use crate::expr::{Direction, Op, Role, Syntax, Token};
use crate::mark::StackItem;
use crate::mark::same_in_trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StateFit {
    /// The higher this is, the more likely it is that the row shows the state after the token.
    pub(super) score: i32,
    pub(super) is_plausible: bool,
}

/// The last state that was matched, and its token's position. At the start this is `(None, 0)`.
pub(super) type PreviousState<'a> = (Option<&'a RowState>, usize);

pub(super) fn fit(
    state: &RowState,
    position: usize,
    earlier: PreviousState,
    input: &TraceInput,
) -> StateFit {
    let Some(stack) = &state.stack else { return StateFit { score: 0, is_plausible: false } };
    let before = stack_before(position, earlier, input);
    let (has_top, keeps_rest) = match input.converts() {
        true => operator_stack_fit(stack, before.as_deref(), position, input),
        false => value_stack_fit(stack, before.as_deref(), position, input),
    };
    let stack_fit = StateFit {
        score: i32::from(has_top) + 2 * i32::from(has_top && keeps_rest),
        is_plausible: has_top && keeps_rest,
    };
    let Some(output) = &state.output else { return stack_fit };
    let StateFit { score, is_plausible } = output_fit(state, output, position, earlier, input);
    StateFit {
        score: stack_fit.score + score,
        is_plausible: stack_fit.is_plausible && is_plausible,
    }
}

/// The stack just before a token. Returns `None` if a step on the way there is not shown, or if the
/// previous stack could not be read.
fn stack_before(
    position: usize,
    (state, from): PreviousState,
    input: &TraceInput,
) -> Option<Vec<StackItem>> {
    let skipped = input.tokens.get(from..position - 1).unwrap_or_default();
    let pushed = skipped.iter().filter(|token| !input.converts() || token.is_parenthesis());
    let is_known = input.counts_at(position - 1).steps == input.counts_at(from).steps
        && state.is_none_or(|state| state.stack.is_some());
    is_known.then(|| state.map_or(&[][..], RowState::items).iter().chain(pushed).cloned().collect())
}

fn value_stack_fit(
    stack: &[StackItem],
    before: Option<&[StackItem]>,
    position: usize,
    input: &TraceInput,
) -> (bool, bool) {
    let Some((token, (top, rest))) = input.at(position).zip(stack.split_last()) else {
        return (false, false);
    };
    let is_deep_enough = stack.len() == input.counts_at(position).depth;
    let kept = before.and_then(|before| {
        before.get(..before.len().checked_sub(token.op().map_or(0, Op::arity))?)
    });
    let has_top = match token.op() {
        Some(_) => is_deep_enough || kept.is_some_and(|kept| kept.len() == rest.len()),
        None => top == token,
    };
    (has_top, kept.map_or(is_deep_enough, |kept| kept == rest))
}

fn operator_stack_fit(
    stack: &[StackItem],
    before: Option<&[StackItem]>,
    position: usize,
    input: &TraceInput,
) -> (bool, bool) {
    let is_part_of_before =
        |part: &[StackItem]| before.is_none_or(|before| before.starts_with(part));
    // The row of the last token may already show the stack emptied.
    let expected =
        input.at(position).filter(|_| position < input.tokens.len() || !stack.is_empty());
    let Some((item, token)) = expected.and_then(|item| Some((item, item.token()?))) else {
        return (stack.is_empty(), true);
    };
    let waits = |op: Op| input.direction == Direction::Forward || op.syntax() == Syntax::Between;
    match token.role {
        Role::Operator(op) if !waits(op) => (is_part_of_before(stack), true),
        Role::Comma => (is_part_of_before(stack), true),
        _ if token.is_operand() => (before.is_none_or(|before| before == stack), before.is_some()),
        role if token.op().is_some() || role == input.direction.opener() => {
            let top = stack.split_last().filter(|(top, _)| *top == item);
            (top.is_some(), top.is_some_and(|(_, rest)| is_part_of_before(rest)))
        }
        _ => {
            let pairs =
                |items: &[StackItem]| items.iter().filter(|item| item.is_parenthesis()).count();
            (
                before.is_none_or(|before| pairs(stack) + 1 == pairs(before)),
                is_part_of_before(stack),
            )
        }
    }
}

/// Checks that the output has as many operands as were read, that it grows only at its end, and
/// that no operator is lost. Each count may be right either in total or relative to the previous
/// row.
fn output_fit(
    state: &RowState,
    output: &[Token],
    position: usize,
    (earlier, from): PreviousState,
    input: &TraceInput,
) -> StateFit {
    let operands =
        |state: &RowState| state.output_tokens().iter().filter(|token| token.is_operand()).count();
    let symbols = |state: &RowState| {
        state.output_tokens().len()
            + state.items().iter().filter(|item| !item.is_parenthesis()).count()
    };
    let (now, then) = (input.counts_at(position), input.counts_at(from));
    let has_operands = operands(state) == now.operands
        || operands(state) + then.operands == earlier.map_or(0, operands) + now.operands;
    let has_all = symbols(state) == now.symbols
        || symbols(state) + then.symbols == earlier.map_or(0, symbols) + now.symbols;
    let old = earlier.map_or(&[][..], RowState::output_tokens);
    let grows = old.len() <= output.len()
        && old.iter().zip(output).all(|(old, new)| same_in_trace(old, new));
    StateFit {
        score: if has_operands { 1 + i32::from(grows) + i32::from(has_all) } else { -1 },
        is_plausible: has_operands && grows && has_all,
    }
}
