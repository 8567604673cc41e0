//! Expressions: tokens, the operator table, the converter, the evaluator, printers and traces.
//!
//! There are two algorithms. The converter (`convert`) turns infix into a tree, and the stack
//! machine (`machine`) turns a tree into anything else: a value, another notation, a fingerprint.
//! Neither recurses, so no depth of nesting can overflow the stack.

mod convert;
mod equal;
mod evaluate;
mod kind;
mod machine;
mod mistake;
mod number;
mod operator;
mod plain;
mod print;
mod read;
mod syntax;
#[cfg(test)]
mod tests;
mod token;
mod trace;
mod tree;
mod written;

pub(crate) use evaluate::Division;
pub use kind::Kind;
pub use mistake::Mistake;
pub use number::Number;

pub(crate) use convert::{Direction, Method, convert};
pub(crate) use equal::{Likeness, likeness};
pub(crate) use evaluate::{Arithmetic, EvalError, Values};
pub(crate) use kind::{Names, Notation, Parentheses};
pub(crate) use machine::Swap;
pub(crate) use number::MAX_DIGITS;
pub(crate) use operator::{Grouping, Op, Table};
pub(crate) use plain::{fold_letter, plain};
pub(crate) use print::spell;
pub(crate) use read::{Reading, Vocabulary, read_answer, read_question};
pub(crate) use syntax::{Flaw, MAX_TOKENS, SyntaxError};
pub(crate) use token::{Role, Span, Token};
pub(crate) use trace::{Step, priorities, trace};
pub(crate) use tree::Tree;
pub(crate) use written::{Written, read_value};
