//! One random question: a shape, then operands that suit it.

mod fill;
mod grammar;
mod pool;
pub(super) mod shape;
mod sort;
mod source;
mod standard;

pub(super) use fill::Filler;
pub(super) use pool::Pool;
pub(super) use sort::Sort;
pub(super) use source::Source;
pub(super) use standard::Standard;

use crate::expr::{Token, Tree};
use crate::set::{Draft, Question};

/// How particular to be. What cannot be had strictly is tried again leniently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Taste {
    Strict,
    /// Lets through dull steps such as `7 * 1`, and letters out of order.
    Lenient,
}

/// The question, provided that the text reads back as the tree: in infix `5 ~` becomes a number.
pub(super) fn pose(blank: &Draft, expression: String, tree: &Tree) -> Option<Question> {
    let question = Draft { expression, ..blank.clone() }.check().ok()?;
    (question.tree.postfix() == tree.postfix()).then_some(question)
}

/// Each operator that the questions use, in its first spelling.
pub(super) fn signs(questions: &[Question]) -> Vec<Token> {
    let tokens = questions.iter().flat_map(|question| &question.tokens);
    let mut signs: Vec<Token> = tokens.filter(|token| token.op().is_some()).cloned().collect();
    signs.sort_by_key(Token::op);
    signs.dedup();
    signs
}

/// A question's operands and operators in no order, which is all that tells the reader of sheets
/// where an answer without a label belongs. Questions with one tree have the same.
pub(super) fn ingredients(question: &Question) -> String {
    let word = |token: Token| {
        token.op().map_or_else(|| token.text.to_lowercase(), |op| format!("#{}", op.index()))
    };
    let tokens = question.tokens.iter().filter(|token| !token.is_punctuation());
    let mut words: Vec<String> = tokens.flat_map(Token::unsigned).map(word).collect();
    words.sort_unstable();
    words.join(" ")
}
