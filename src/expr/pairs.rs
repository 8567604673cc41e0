//! The pairs of parentheses in infix: where they are, and whether every operation has its own.

use std::ops::Range;

use super::{Op, Role, Token};

/// What stands between two parentheses or commas, or outside all.
#[derive(Default)]
struct Level {
    start: usize,
    /// Where its operators are, leaving out those of deeper levels.
    operators: Vec<usize>,
    /// Whether it has a call or a negative number, round which a pair is a matter of taste.
    has_compound: bool,
}

/// How well-formed infix departs from full parentheses.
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
        for (at, token) in infix.iter().enumerate() {
            let is_sign = token.op() == Some(Op::NEGATE)
                && infix.get(at + 1).is_some_and(|next| next.role == Role::Number)
                && infix.get(at + 2).is_none_or(Token::is_punctuation);
            match token.role {
                Role::Open => {
                    outer.push(std::mem::replace(
                        &mut level,
                        Level { start: at + 1, ..Level::default() },
                    ));
                }
                Role::Comma => level.operators.clear(),
                Role::Close => {
                    let before = level.start.checked_sub(2).and_then(|before| infix.get(before));
                    let is_idle = level.operators.is_empty() && !level.has_compound;
                    if is_idle && !before.is_some_and(Token::is_function) {
                        pairs.spare.get_or_insert(level.start..at);
                    }
                    level = outer.pop().unwrap_or_default();
                }
                _ if token.is_function() || is_sign || token.magnitude().is_some() => {
                    level.has_compound = true;
                }
                Role::Operator(_) => level.operators.push(at),
                _ => {}
            }
            if let [first, second] = level.operators[..] {
                pairs.shared.get_or_insert((first, second));
            }
        }
        pairs
    }
}

/// The inside of each pair that is not a call's, in the order in which they close.
pub(crate) fn groups(infix: &[Token]) -> impl Iterator<Item = Range<usize>> {
    let mut open = Vec::new();
    infix.iter().enumerate().filter_map(move |(at, token)| {
        if token.role == Role::Open {
            open.push(at);
        }
        let start = open.pop_if(|_| token.role == Role::Close)?;
        (start == 0 || !infix[start - 1].is_function()).then_some(start + 1..at)
    })
}

/// Infix with no parentheses but those of its calls.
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
