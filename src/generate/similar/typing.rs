//! Keeps the way a question is typed, such as its spacing, in the questions that replace it.

use crate::expr::{Token, is_raised, spell};
use crate::set::Question;

/// Whether the token is typed in a way that would not work for another token. In `3x²`, this is
/// true of the unwritten `*` and of the `²`.
pub(super) fn is_fixed(question: &Question, token: &Token) -> bool {
    let typed = question.expression().get(token.span.range());
    token.is_unwritten() || typed.is_some_and(|text| text.starts_with(is_raised))
}

/// Whether printing the question from its tokens would lose something, so the tokens must stay in
/// their places.
pub(super) fn must_keep_layout(question: &Question) -> bool {
    question.defect.is_some() || question.tokens.iter().any(|token| is_fixed(question, token))
}

/// Ways to type the tokens that replace the question's. The one closest to the original comes
/// first.
pub(super) fn texts(original: &Question, tokens: &[Token]) -> impl Iterator<Item = String> + use<> {
    let spaced = spell(tokens, original.kind().source());
    let closer = if must_keep_layout(original) {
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
