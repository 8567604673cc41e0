//! The operands that may replace those of a question.

use smol_str::SmolStr;

use super::typing;
use crate::expr::{Number, Op, Role, Token, Tree, Values};
use crate::generate::dice::Dice;
use crate::generate::draw::{Pool, ValueType};
use crate::set::{Question, Section};

/// These are added when a set has too few long names to vary them.
const EXTRA_NAMES: [&str; 12] = [
    "area", "base", "cost", "depth", "fee", "gain", "height", "price", "rate", "size", "total",
    "width",
];

/// The names of more than one letter that a conversion may use.
pub(super) fn long_names(questions: &[Question]) -> Pool {
    let operands = questions.iter().flat_map(|question| question.tree.operands());
    let long =
        operands.filter(|token| token.role == Role::Name && !is_letter(token) && !token.is_truth());
    let mut names: Vec<SmolStr> = long.map(|token| token.text.clone()).collect();
    names.sort_by_cached_key(|name| name.to_lowercase());
    names.dedup_by(|one, other| one.to_lowercase() == other.to_lowercase());
    let is_new = |word: &&str| names.iter().all(|name| !name.eq_ignore_ascii_case(word));
    let words =
        EXTRA_NAMES.into_iter().filter(is_new).take(EXTRA_NAMES.len().saturating_sub(names.len()));
    Pool::of_names(names.iter().cloned().chain(words.map(SmolStr::new_static)))
}

/// The values of the question's own letters, and of the other letters of its section.
pub(super) fn values(question: &Question, section: &Section) -> Values {
    let question_values = &question.prompt.values;
    let is_other =
        |name: &str| question_values.iter().all(|(known, _)| !known.eq_ignore_ascii_case(name));
    let others = section.values.iter().filter(|(name, _)| is_other(name));
    question_values.iter().chain(others).cloned().collect()
}

/// The names that may be used where a number is expected, and where a truth value is. For an
/// evaluation, these are all the names that have values. For a conversion, they are only the long
/// names.
pub(super) struct Operands {
    numbers: Pool,
    truths: Pool,
}

impl Operands {
    pub(super) fn new(question: &Question, values: &Values, long_names: &Pool) -> Self {
        let (truths, numbers): (Values, Values) =
            values.iter().cloned().partition(|(_, value)| is_bit(value));
        let has_logic = question.tree.ops().any(|op| ValueType::taken_by(op) == ValueType::Truth);
        let pool = |of_type: &Values| match question.is_evaluation() {
            true => {
                Pool::of_values(if has_logic && !of_type.is_empty() { of_type } else { values })
            }
            false => long_names.clone(),
        };
        Self { numbers: pool(&numbers), truths: pool(&truths) }
    }

    /// The pool for each position of the postfix. The tree must have the question's operands.
    pub(super) fn pools(&self, question: &Question, tree: &Tree) -> Vec<Option<Pool>> {
        let places = tree.postfix().iter().zip(ValueType::expected_in(tree));
        let mut pools: Vec<_> =
            places.map(|(token, expected)| self.pool(question, token, expected)).collect();
        // Keep the target of an assignment. Unlike other operands, it needs no value.
        for (index, token) in tree.postfix().iter().enumerate() {
            if token.op() == Some(Op::ASSIGN)
                && let Some(&target) = tree.children(index).first()
            {
                pools[target] = None;
            }
        }
        pools
    }

    /// Changes most operands of an invalid question. Zeros stay, and equal operands stay equal,
    /// since `4 4 -` may be what it divides by.
    pub(super) fn rename(&self, question: &Question, tokens: &mut [Token], dice: &mut Dice) {
        for (index, old) in question.tokens.iter().enumerate() {
            if let Some(first) = question.tokens[..index].iter().position(|earlier| earlier == old)
            {
                if old.is_operand() && !typing::is_fixed(question, old) {
                    tokens[index] = tokens[first].clone();
                }
            } else if let Some(pool) = self.pool(question, old, ValueType::Number)
                && old.text != "0"
                && !dice.one_in(4)
                && let Some(new) = pool.get(dice.below(pool.size()))
            {
                tokens[index] = new;
            }
        }
    }

    /// Operands of the same kind as the token, or `None` if it must stay as it is.
    fn pool(&self, question: &Question, token: &Token, expected: ValueType) -> Option<Pool> {
        let is_bit = || Number::parse(&token.text).is_some_and(|number| is_bit(&number));
        Some(match (token.role, expected) {
            _ if !token.is_operand() || typing::is_fixed(question, token) => return None,
            (Role::Number, ValueType::Truth) if is_bit() => Pool::of_truths("1"),
            (Role::Number, _) => Pool::near(token)?,
            _ if token.is_truth() => Pool::of_truths(&token.text),
            _ if !question.is_evaluation() && is_letter(token) => {
                Pool::Alphabet { is_upper: token.text.starts_with(char::is_uppercase) }
            }
            (_, ValueType::Number) => self.numbers.clone(),
            (_, ValueType::Truth) => self.truths.clone(),
        })
    }
}

fn is_bit(number: &Number) -> bool {
    number.is_zero() || *number == Number::ONE
}

fn is_letter(token: &Token) -> bool {
    token.text.chars().count() == 1
}
