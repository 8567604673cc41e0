//! Draws one random question: first a shape, which is a tree without its operands, and then
//! operands that suit it.

mod criteria;
mod fill;
mod grammar;
mod pool;
mod sampler;
pub(super) mod shape;
mod value_type;

pub(super) use criteria::Criteria;
pub(super) use fill::Filler;
pub(super) use pool::Pool;
pub(super) use sampler::Sampler;
pub(super) use value_type::ValueType;

use crate::expr::{Token, Tree};
use crate::set::{Draft, Question};

/// How strict to be about a question's quality. When a strict search fails, a lenient one is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strictness {
    Strict,
    /// Allows trivial steps such as `7 * 1`, and letters that are not in alphabetical order.
    Lenient,
}

/// Makes a question from the text, provided that the text parses back to the same tree. It may not:
/// `5 ~` is written `-5` in infix, which is read as one number.
pub(super) fn to_question(blank: &Draft, expression: String, tree: &Tree) -> Option<Question> {
    let question = Draft { expression, ..blank.clone() }.check().ok()?;
    (question.tree.postfix() == tree.postfix()).then_some(question)
}

/// Each operator that the questions use, in its first spelling.
pub(super) fn distinct_operators(questions: &[Question]) -> Vec<Token> {
    let tokens = questions.iter().flat_map(|question| &question.tokens);
    let mut operators: Vec<Token> = tokens.filter(|token| token.op().is_some()).cloned().collect();
    operators.sort_by_key(Token::op);
    operators.dedup();
    operators
}

/// A question's operands and operators, sorted. They are all that the sheet reader has for matching
/// an unlabelled answer to its question. Questions with the same tree give the same result.
pub(super) fn sorted_tokens(question: &Question) -> String {
    let word = |token: Token| {
        token.op().map_or_else(|| token.text.to_lowercase(), |op| format!("#{}", op.index()))
    };
    let tokens = question.tokens.iter().filter(|token| !token.is_punctuation());
    let mut words: Vec<String> = tokens.flat_map(Token::unsigned).map(word).collect();
    words.sort_unstable();
    words.join(" ")
}
