//! Finds the pairs of parentheses in infix, and whether every operation has a pair to itself.

use std::ops::Range;

use super::{Op, Role, Token};

/// One level of nesting: the tokens between two parentheses or commas, or outside all parentheses.
#[derive(Default)]
struct Level {
    start: usize,
    /// The indexes of its operators, not counting those of deeper levels.
    operators: Vec<usize>,
    /// Whether it has a call or a negative number. Parentheses around those are optional.
    allows_pair: bool,
}

/// How well-formed infix differs from fully parenthesised infix.
#[derive(Default)]
pub(crate) struct Pairs {
    /// The first two operators that share a pair: the `+` and `-` of `(a + b - c)`.
    pub(crate) shared: Option<(usize, usize)>,
    /// The inside of the first pair that holds no operation: `(a)`, or the outer of `((a + b))`.
    pub(crate) spare: Option<Range<usize>>,
}

impl Pairs {
    pub(crate) fn of(infix: &[Token]) -> Self {
        let (mut pairs, mut outer, mut level) = (Self::default(), Vec::new(), Level::default());
        for (index, token) in infix.iter().enumerate() {
            let is_sign = token.op() == Some(Op::NEGATE)
                && infix.get(index + 1).is_some_and(|next| next.role == Role::Number)
                && infix.get(index + 2).is_none_or(Token::is_punctuation);
            match token.role {
                Role::Open => {
                    outer.push(std::mem::replace(
                        &mut level,
                        Level { start: index + 1, ..Level::default() },
                    ));
                }
                Role::Comma => level.operators.clear(),
                Role::Close => {
                    let before = level.start.checked_sub(2).and_then(|before| infix.get(before));
                    let is_redundant = level.operators.is_empty() && !level.allows_pair;
                    if is_redundant && !before.is_some_and(Token::is_function) {
                        pairs.spare.get_or_insert(level.start..index);
                    }
                    level = outer.pop().unwrap_or_default();
                }
                _ if token.is_function() || is_sign || token.magnitude().is_some() => {
                    level.allows_pair = true;
                }
                Role::Operator(_) => level.operators.push(index),
                _ => {}
            }
            if let [first, second] = level.operators[..] {
                pairs.shared.get_or_insert((first, second));
            }
        }
        pairs
    }
}

/// The range inside each pair of parentheses, in the order in which they close. The parentheses of
/// function calls are left out.
pub(crate) fn groups(infix: &[Token]) -> impl Iterator<Item = Range<usize>> {
    let mut open = Vec::new();
    infix.iter().enumerate().filter_map(move |(index, token)| {
        if token.role == Role::Open {
            open.push(index);
        }
        let start = open.pop_if(|_| token.role == Role::Close)?;
        (start == 0 || !infix[start - 1].is_function()).then_some(start + 1..index)
    })
}

/// Removes all parentheses except those of function calls.
pub(crate) fn ungrouped(infix: &[Token]) -> Vec<Token> {
    let mut is_kept = vec![true; infix.len()];
    groups(infix)
        .for_each(|inside| (is_kept[inside.start - 1], is_kept[inside.end]) = (false, false));
    infix
        .iter()
        .zip(is_kept)
        .filter(|(_, is_kept)| *is_kept)
        .map(|(token, _)| token.clone())
        .collect()
}
