//! Draws questions of one kind in one style.

use std::sync::Arc;

use super::grammar::Grammar;
use super::{Criteria, Filler, Pool, Strictness, ValueType, to_question};
use crate::expr::{Arithmetic, Kind, Number, Op, Syntax, Token, Values, spell};
use crate::generate::Style;
use crate::generate::dice::Dice;
use crate::set::{Conventions, Draft, Question, Rules};

/// How many letters of a section have a number for a value.
const LETTERS_WITH_VALUES: u64 = 10;
/// The letters that have a truth value. They come later in the alphabet.
const TRUTH_LETTERS: [&str; 6] = ["p", "q", "r", "s", "v", "w"];

pub(in crate::generate) struct Sampler<'a> {
    /// A draft with no expression, which holds what all the questions have in common.
    pub(in crate::generate) blank: Draft,
    style: &'a Style,
    grammar: Grammar,
    numbers: Pool,
    truths: Pool,
}

impl<'a> Sampler<'a> {
    pub(in crate::generate) fn new(
        kind: Kind,
        style: &'a Style,
        conventions: &Arc<Conventions>,
        dice: &mut Dice,
    ) -> Self {
        let mut blank = Draft::new(kind, "", Arc::clone(conventions));
        blank.rules = Rules { division: style.division, ..Rules::default() };
        let is_usable = |op: Op| {
            (kind.target().is_some() || conventions.table().row(op).has_value())
                && !(kind.has_infix() && op.syntax() == Syntax::PolishOnly)
        };
        let grammar = Grammar::new(
            style.distinct_operators().filter(|operator| operator.op().is_some_and(is_usable)),
        );
        let range = Pool::Numbers { range: style.numbers.clone(), places: 0 };
        let alphabet = Pool::Alphabet { is_upper: false };
        let mut letters_with_values = |value_type: ValueType| {
            let values = match value_type {
                _ if !grammar.takes(value_type) => Values::new(),
                ValueType::Number => number_values(&alphabet, &range, dice),
                ValueType::Truth => truth_values(dice),
            };
            blank.values.extend_from_slice(&values);
            Pool::of_values(&values)
        };
        let (numbers, truths) = match (style.has_letters, kind.target()) {
            (true, None) => {
                (letters_with_values(ValueType::Number), letters_with_values(ValueType::Truth))
            }
            (true, Some(_)) => (alphabet.clone(), alphabet),
            (false, None) => (range, Pool::of_truths("true")),
            (false, Some(_)) => (range, alphabet),
        };
        Self { blank, style, grammar, numbers, truths }
    }

    /// One try at a question with that many operators.
    pub(in crate::generate) fn draw(
        &self,
        size: usize,
        strictness: Strictness,
        dice: &mut Dice,
    ) -> Option<Question> {
        let Draft { kind, rules, values, conventions, .. } = &self.blank;
        let shape = self.grammar.shape(size, &conventions.method, dice)?;
        let pool = |(token, value_type): (&Token, ValueType)| {
            let pool = if value_type == ValueType::Truth { &self.truths } else { &self.numbers };
            token.is_operand().then(|| pool.clone())
        };
        let filler = Filler {
            pools: shape.postfix().iter().zip(ValueType::expected_in(&shape)).map(pool).collect(),
            criteria: &Criteria::of_style(self.style, strictness),
            arithmetic: Arithmetic::new(conventions.table(), rules.division, values),
            substitutes: &self.grammar.arithmetic.non_unary,
        };
        let tree = filler.fill(&shape, dice)?;
        let tokens = tree.tokens(kind.source(), conventions.table());
        to_question(&self.blank, spell(&tokens, kind.source()), &tree)
    }
}

/// Values for the first letters, from all over the range. The smallest two are always there,
/// since few divisions and powers come out small and whole without them.
fn number_values(alphabet: &Pool, numbers: &Pool, dice: &mut Dice) -> Values {
    let mut indices: Vec<u64> = (0..numbers.size().min(2)).collect();
    while (indices.len() as u64) < LETTERS_WITH_VALUES {
        let index = dice.below(numbers.size());
        if !indices.contains(&index) || indices.len() as u64 >= numbers.size() {
            indices.push(index);
        }
    }
    dice.shuffle(&mut indices);
    let value = |(letter, index): (u64, u64)| {
        Some((alphabet.get(letter)?.text, Number::parse(&numbers.get(index)?.text)?))
    };
    (0..).zip(indices).filter_map(value).collect()
}

/// Values for the truth letters: half true and half false.
fn truth_values(dice: &mut Dice) -> Values {
    let mut values = [0, 1].repeat(TRUTH_LETTERS.len() / 2);
    dice.shuffle(&mut values);
    TRUTH_LETTERS.into_iter().zip(values).map(|(name, value)| (name.into(), value.into())).collect()
}
