//! The three mistakes with parentheses: too many, too few, and any at all outside infix.

use super::replay::lost_group;
use super::{Finding, hint};
use crate::expr::{
    Direction, Mistake, Notation, Pairs, Parentheses, Role, Token, Tree, convert, groups,
};
use crate::set::Question;

/// Where full parentheses are asked for, an operation without its pair.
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

/// In an answer with the right tree, a pair that changes nothing.
pub(super) fn spare(question: &Question, tokens: &[Token]) -> Option<Finding> {
    let inside = match question.parentheses() {
        Parentheses::Full => Pairs::of(tokens).spare,
        Parentheses::Fewest => groups(tokens).find(|inside| {
            let fewer =
                [&tokens[..inside.start - 1], &tokens[inside.clone()], &tokens[inside.end + 1..]]
                    .concat();
            convert(&signs_apart(&fewer), &question.conventions.method, Direction::Forward)
                == question.tree
        }),
    }?;
    let span = tokens[inside.start - 1].span.to(tokens[inside.end].span);
    let detail = format!(
        "The pair round {} changes nothing.",
        hint::quote(&tokens[inside], Notation::Infix)
    );
    Some(Finding::new(Mistake::ExtraParentheses, &detail, Some(span)))
}

/// Infix with each negative number as a negation, which is what it becomes without its parentheses.
fn signs_apart(infix: &[Token]) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(infix.len());
    for token in infix {
        let start = tokens.len();
        tokens.extend(token.unsigned());
        tokens[start..].reverse();
    }
    tokens
}

/// Whether putting the needed parentheses back, beside those that it has, makes the answer right.
pub(super) fn missing(question: &Question, answer: &[Token], tree: &Tree) -> Option<Finding> {
    let (answer, needed) = (
        signs_apart(answer),
        signs_apart(&question.tree.tokens(Notation::Infix, question.table())),
    );
    let (mut answer, mut needed) = (answer.into_iter().peekable(), needed.into_iter().peekable());
    let mut mended = Vec::new();
    loop {
        for role in [Role::Close, Role::Open] {
            for tokens in [&mut answer, &mut needed] {
                mended.extend(std::iter::from_fn(|| tokens.next_if(|token| token.role == role)));
            }
        }
        match (answer.next(), needed.next()) {
            (Some(own), Some(due)) if own == due => mended.push(own),
            (None, None) => break,
            _ => return None,
        }
    }
    let is_mended =
        convert(&mended, &question.conventions.method, Direction::Forward) == question.tree;
    is_mended.then(|| {
        Finding::new(
            Mistake::MissingParentheses,
            &hint::grouping(question, lost_group(question, tree)),
            None,
        )
    })
}

pub(super) fn kept(question: &Question, answer: &[Token], target: Notation) -> Option<Finding> {
    let first =
        answer.iter().find(|token| token.is_parenthesis()).filter(|_| target != Notation::Infix)?;
    let bare = answer.iter().filter(|token| !token.is_parenthesis()).cloned().collect();
    // Flat trees compare token by token, whatever notation their tokens are in.
    let is_right = Tree::from_postfix(bare)
        == Tree::from_postfix(question.tree.tokens(target, question.table()));
    let detail = format!(
        "In {target} the order alone says what is done first, so the `{}` has no place.",
        first.text
    );
    is_right.then(|| Finding::new(Mistake::KeptParentheses, &detail, Some(first.span)))
}
