//! Draws questions of one kind in one style.

use std::sync::Arc;

use super::{Filler, Pool, Standard, Taste, pose, shape};
use crate::expr::{Arithmetic, Kind, Number, Op, Token, Values, spell};
use crate::generate::Style;
use crate::generate::dice::Dice;
use crate::set::{Conventions, Draft, Question, Rules};

/// How many letters of a section have a value.
const LETTERS_WITH_VALUES: u64 = 10;

pub(in crate::generate) struct Source<'a> {
    /// What all its questions have in common.
    pub(in crate::generate) blank: Draft,
    style: &'a Style,
    binary: Vec<Token>,
    negation: Option<Token>,
    pool: Pool,
}

impl<'a> Source<'a> {
    pub(in crate::generate) fn new(
        kind: Kind,
        style: &'a Style,
        conventions: &Arc<Conventions>,
        dice: &mut Dice,
    ) -> Self {
        let mut blank = Draft::new(kind, "", Arc::clone(conventions));
        blank.rules = Rules { division: style.division, ..Rules::default() };
        let numbers = Pool::Numbers { range: style.numbers.clone(), places: 0 };
        let alphabet = Pool::Alphabet { is_upper: false };
        let pool = match (style.has_letters, kind.target()) {
            (false, _) => numbers,
            (true, Some(_)) => alphabet,
            (true, None) => {
                blank.values = values(&alphabet, &numbers, dice);
                Pool::of_values(&blank.values)
            }
        };
        let (mut negation, binary): (Vec<Token>, Vec<Token>) = (style.signs(conventions.table()))
            .into_iter()
            .partition(|sign| sign.op() == Some(Op::NEGATE));
        Self { blank, style, binary, negation: negation.pop(), pool }
    }

    /// One try at a question with that many operators.
    pub(in crate::generate) fn draw(
        &self,
        size: usize,
        taste: Taste,
        dice: &mut Dice,
    ) -> Option<Question> {
        let Draft { kind, rules, values, conventions, .. } = &self.blank;
        let signs = self.signs(size, dice)?;
        let binary = signs.iter().filter(|sign| self.binary.contains(sign)).count();
        let operands = vec![self.pool.get(0)?; binary + 1];
        let shape = shape::arrange(&signs, &operands, &conventions.method, dice);
        let pool = |token: &Token| token.is_operand().then(|| self.pool.clone());
        let filler = Filler {
            pools: shape.postfix().iter().map(pool).collect(),
            standard: &Standard::of_style(self.style, taste),
            arithmetic: Arithmetic::new(conventions.table(), rules.division, values),
            substitutes: &self.binary,
        };
        let tree = filler.fill(&shape, dice)?;
        let tokens = tree.tokens(kind.source(), conventions.table());
        pose(&self.blank, spell(&tokens, kind.source()), &tree)
    }

    fn signs(&self, size: usize, dice: &mut Dice) -> Option<Vec<Token>> {
        let mut signs: Vec<Token> = Vec::with_capacity(size);
        if let Some(negation) = self.negation.as_ref().filter(|_| size > 1) {
            signs.resize(dice.index(2 + size / 8), negation.clone());
        }
        while signs.len() < size {
            // Among many operators a chain of one is rare, and only a chain shows how it groups.
            let repeat = signs.last().filter(|last| self.binary.contains(last) && dice.one_in(12));
            signs.push(repeat.or_else(|| dice.pick(&self.binary))?.clone());
        }
        let turn = dice.index(size);
        signs.rotate_left(turn);
        Some(signs)
    }
}

/// Values for the first letters, from all over the range. The smallest two are always there,
/// since few divisions and powers come out small and whole without them.
fn values(alphabet: &Pool, numbers: &Pool, dice: &mut Dice) -> Values {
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
