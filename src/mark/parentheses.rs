//! The three mistakes with parentheses: too many, too few, and any at all outside infix.

use super::replay::first_missing_subtree;
use super::{Finding, hint};
use crate::expr::{
    Direction, Mistake, Notation, Pairs, Parentheses, Role, Token, Tree, convert, groups,
};
use crate::set::Question;

/// If the question asks for full parentheses, finds an operation that lacks its pair.
pub(super) fn not_full(question: &Question, infix: &[Token]) -> Option<Finding> {
    let pairs = (question.parentheses() == Parentheses::Full).then(|| Pairs::of(infix))?;
    let (first, second) = pairs.shared.map(|(first, second)| (&infix[first], &infix[second]))?;
    let hint = format!(
        "Every operation needs its own pair of parentheses, and here `{}` and `{}` share one.",
        first.spelled(Notation::Infix),
        second.spelled(Notation::Infix)
    );
    Some(Finding {
        mistake: Some(Mistake::MissingParentheses),
        hint,
        span: Some(first.span.to(second.span)),
    })
}

/// Finds a pair of parentheses that changes nothing, in an answer with the right tree.
pub(super) fn extra(question: &Question, tokens: &[Token]) -> Option<Finding> {
    let inside = match question.parentheses() {
        Parentheses::Full => Pairs::of(tokens).spare,
        Parentheses::Fewest => groups(tokens).find(|inside| {
            let fewer =
                [&tokens[..inside.start - 1], &tokens[inside.clone()], &tokens[inside.end + 1..]]
                    .concat();
            convert(
                &split_negative_numbers(&fewer),
                &question.conventions.method,
                Direction::Forward,
            ) == question.tree
        }),
    }?;
    let span = tokens[inside.start - 1].span.to(tokens[inside.end].span);
    let detail = format!(
        "The pair round {} changes nothing.",
        hint::quote(&tokens[inside], Notation::Infix)
    );
    Some(Finding::new(Mistake::ExtraParentheses, &detail, Some(span)))
}

/// Splits each negative number into a negation and a number. That is how it is read without its
/// parentheses: `(-2) ^ 2` becomes `-2 ^ 2`.
fn split_negative_numbers(infix: &[Token]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(infix.len());
    for token in infix {
        let start = tokens.len();
        tokens.extend(token.unsigned());
        tokens[start..].reverse();
    }
    tokens
}

/// Reports missing parentheses if the answer becomes right when the needed ones are added to those
/// that it already has.
pub(super) fn missing(question: &Question, answer: &[Token], tree: &Tree) -> Option<Finding> {
    let (answer, needed) = (
        split_negative_numbers(answer),
        split_negative_numbers(&question.tree.tokens(Notation::Infix, question.table())),
    );
    let (mut answer, mut needed) = (answer.into_iter().peekable(), needed.into_iter().peekable());
    let mut repaired = Vec::new();
    loop {
        for role in [Role::Close, Role::Open] {
            for tokens in [&mut answer, &mut needed] {
                repaired.extend(std::iter::from_fn(|| tokens.next_if(|token| token.role == role)));
            }
        }
        match (answer.next(), needed.next()) {
            (Some(given), Some(expected)) if given == expected => repaired.push(given),
            (None, None) => break,
            _ => return None,
        }
    }
    let is_right =
        convert(&repaired, &question.conventions.method, Direction::Forward) == question.tree;
    is_right.then(|| {
        Finding::new(
            Mistake::MissingParentheses,
            &hint::grouping(question, first_missing_subtree(question, tree)),
            None,
        )
    })
}

/// Reports a postfix or prefix answer that is right except that it still has parentheses.
pub(super) fn kept(question: &Question, answer: &[Token], target: Notation) -> Option<Finding> {
    let first =
        answer.iter().find(|token| token.is_parenthesis()).filter(|_| target != Notation::Infix)?;
    let bare = answer.iter().filter(|token| !token.is_parenthesis()).cloned().collect();
    // A tree is stored as a flat list, so this compares token by token, and works for prefix too.
    let is_right = Tree::from_postfix(bare)
        == Tree::from_postfix(question.tree.tokens(target, question.table()));
    let detail = format!(
        "In {target} the order alone says what is done first, so the `{}` has no place.",
        first.text
    );
    is_right.then(|| Finding::new(Mistake::KeptParentheses, &detail, Some(first.span)))
}
