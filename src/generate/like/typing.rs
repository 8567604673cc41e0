//! How a question is typed, which a question like it keeps.

use crate::expr::{Token, is_raised, spell};
use crate::set::Question;

/// Whether the text has the token in a form that no other could take: the `*` and the `²` of `3x²`.
pub(super) fn is_fixed(question: &Question, token: &Token) -> bool {
    let typed = question.expression().get(token.span.range());
    token.is_unwritten() || typed.is_some_and(|text| text.starts_with(is_raised))
}

/// Whether printing its tokens would lose something, so that they must stay in their places.
pub(super) fn is_kept(question: &Question) -> bool {
    question.defect.is_some() || question.tokens.iter().any(|token| is_fixed(question, token))
}

/// Ways to type tokens that stand for the question's, the closest to its own first.
pub(super) fn texts(original: &Question, tokens: &[Token]) -> impl Iterator<Item = String> + use<> {
    let spaced = spell(tokens, original.kind().source());
    let closer = if is_kept(original) {
        retyped(original, tokens)
    } else {
        (!original.expression().contains([' ', ','])).then(|| spaced.replace(' ', ""))
    };
    closer.into_iter().chain([spaced])
}

/// The question's own text, with each token that differs typed over the old one.
fn retyped(original: &Question, tokens: &[Token]) -> Option<String> {
    let (text, mut typed, mut done) = (original.expression(), String::new(), 0);
    for (old, new) in original.tokens.iter().zip(tokens).filter(|(old, new)| old != new) {
        typed.extend([text.get(done..old.span.range().start)?, &new.text]);
        done = old.span.range().end;
    }
    Some(typed + text.get(done..)?)
}
