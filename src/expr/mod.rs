//! Expressions: tokens, the operator table, the converter, the evaluator, printers and traces.
//!
//! Each of the textbook's three algorithms has its own file, which starts with its pseudocode:
//!
//! - `convert`: infix to postfix, by the shunting-yard algorithm;
//! - `evaluate`: postfix to a value, with a stack;
//! - `print`: postfix to infix or prefix, with a stack of partial expressions.
//!
//! `operator` and `table` tell all three what the operators are, `read` turns text into tokens, and
//! `trace` records their steps. Nothing here recurses over an expression, so deep nesting cannot
//! overflow the stack.

mod arithmetic;
mod convert;
mod define;
mod direction;
mod equal;
mod evaluate;
mod kind;
mod mistake;
mod number;
mod operator;
mod pairs;
mod plain;
mod print;
mod read;
mod span;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod token;
mod trace;
mod tree;
mod value;
mod word_answers;
mod written;

pub use kind::Kind;
pub use mistake::Mistake;
pub use number::Number;

pub(crate) use arithmetic::{Division, EvalError};
pub(crate) use convert::{Converter, Method};
pub(crate) use direction::Direction;
pub(crate) use equal::{Likeness, likeness};
pub(crate) use evaluate::{Arithmetic, Evaluator};
pub(crate) use kind::{Names, Notation, Parentheses};
pub(crate) use number::MAX_DIGITS;
pub(crate) use operator::{Family, Grouping, Op, Syntax};
pub(crate) use pairs::{Pairs, groups, ungrouped};
pub(crate) use plain::{fold_letter, is_raised, plain};
pub(crate) use read::{
    Class, Lexeme, Reading, Vocabulary, is_logic, lex, read_answer, read_expression, read_question,
};
pub(crate) use span::Span;
pub(crate) use syntax::{Flaw, MAX_TOKENS, SyntaxError};
pub(crate) use table::{Declaration, Table};
pub(crate) use token::{Role, Token, spell};
pub(crate) use trace::{Algorithm, Stack, Step, priorities, stack_listing, trace};
pub(crate) use tree::{Tree, convert};
pub(crate) use value::{Value, Values};
pub(crate) use word_answers::{read_truth, says_invalid};
pub(crate) use written::{Written, read_value};
