//! What may stand in the place of a question's operands.

use smol_str::SmolStr;

use super::typing;
use crate::expr::{Number, Op, Role, Token, Tree, Values};
use crate::generate::dice::Dice;
use crate::generate::draw::{Pool, Sort};
use crate::set::{Question, Section};

/// For a set with too few long names of its own to vary them.
const WORDS: [&str; 12] = [
    "area", "base", "cost", "depth", "fee", "gain", "height", "price", "rate", "size", "total",
    "width",
];

/// The names of more than one letter that a conversion may use.
pub(super) fn long_names(questions: &[Question]) -> Pool {
    let operands = questions.iter().flat_map(|question| question.tree.operands());
    let own = operands.filter(|own| own.role == Role::Name && !is_letter(own) && !own.is_truth());
    let mut names: Vec<SmolStr> = own.map(|token| token.text.clone()).collect();
    names.sort_by_cached_key(|name| name.to_lowercase());
    names.dedup_by(|one, other| one.to_lowercase() == other.to_lowercase());
    let is_new = |word: &&str| names.iter().all(|name| !name.eq_ignore_ascii_case(word));
    let words = WORDS.into_iter().filter(is_new).take(WORDS.len().saturating_sub(names.len()));
    Pool::of_names(names.iter().cloned().chain(words.map(SmolStr::new_static)))
}

/// The values of the question's own letters, and of the other letters of its section.
pub(super) fn values(question: &Question, section: &Section) -> Values {
    let own = &question.prompt.values;
    let is_other = |name: &str| own.iter().all(|(known, _)| !known.eq_ignore_ascii_case(name));
    let others = section.values.iter().filter(|(name, _)| is_other(name));
    own.iter().chain(others).cloned().collect()
}

/// The names that may stand where a number is due, and where a truth value is. In an evaluation
/// they are all its names; in a conversion, only the long ones.
pub(super) struct Operands {
    numbers: Pool,
    truths: Pool,
}

impl Operands {
    pub(super) fn new(question: &Question, values: &Values, long_names: &Pool) -> Self {
        let (truths, numbers): (Values, Values) =
            values.iter().cloned().partition(|(_, value)| is_bit(value));
        let has_logic = question.tree.ops().any(|op| Sort::taken_by(op) == Sort::Truth);
        let pool = |own: &Values| match question.is_evaluation() {
            true => Pool::of_values(if has_logic && !own.is_empty() { own } else { values }),
            false => long_names.clone(),
        };
        Self { numbers: pool(&numbers), truths: pool(&truths) }
    }

    /// For each position of the postfix of a tree that has the question's operands.
    pub(super) fn pools(&self, question: &Question, tree: &Tree) -> Vec<Option<Pool>> {
        let places = tree.postfix().iter().zip(Sort::due(tree));
        let mut pools: Vec<_> =
            places.map(|(token, due)| self.pool(question, token, due)).collect();
        // What is assigned to needs no value, so it is no operand like the others.
        for (at, token) in tree.postfix().iter().enumerate() {
            if token.op() == Some(Op::ASSIGN)
                && let Some(&target) = tree.children(at).first()
            {
                pools[target] = None;
            }
        }
        pools
    }

    /// Changes most operands of an invalid question. Zeros stay, and equal operands stay equal,
    /// since `4 4 -` may be what it divides by.
    pub(super) fn rename(&self, question: &Question, tokens: &mut [Token], dice: &mut Dice) {
        for (at, old) in question.tokens.iter().enumerate() {
            if let Some(first) = question.tokens[..at].iter().position(|own| own == old) {
                if old.is_operand() && !typing::is_fixed(question, old) {
                    tokens[at] = tokens[first].clone();
                }
            } else if let Some(pool) = self.pool(question, old, Sort::Number)
                && old.text != "0"
                && !dice.one_in(4)
                && let Some(new) = pool.get(dice.below(pool.size()))
            {
                tokens[at] = new;
            }
        }
    }

    /// Operands of the token's own sort; none where it stays.
    fn pool(&self, question: &Question, token: &Token, due: Sort) -> Option<Pool> {
        let is_bit = || Number::parse(&token.text).is_some_and(|number| is_bit(&number));
        Some(match (token.role, due) {
            _ if !token.is_operand() || typing::is_fixed(question, token) => return None,
            (Role::Number, Sort::Truth) if is_bit() => Pool::of_truths("1"),
            (Role::Number, _) => Pool::near(token)?,
            _ if token.is_truth() => Pool::of_truths(&token.text),
            _ if !question.is_evaluation() && is_letter(token) => {
                Pool::Alphabet { is_upper: token.text.starts_with(char::is_uppercase) }
            }
            (_, Sort::Number) => self.numbers.clone(),
            (_, Sort::Truth) => self.truths.clone(),
        })
    }
}

fn is_bit(number: &Number) -> bool {
    number.is_zero() || *number == Number::ONE
}

fn is_letter(token: &Token) -> bool {
    token.text.chars().count() == 1
}
