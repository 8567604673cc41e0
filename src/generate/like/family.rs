//! The questions that are as hard as a given one.

use std::sync::Arc;

use super::difficulty::Difficulty;
use super::{operands, reshape::reshape};
use crate::expr::{Arithmetic, Token, Tree, spell};
use crate::generate::dice::Dice;
use crate::generate::draw::{Filler, Pool, Standard, Taste, pose};
use crate::set::{Draft, Question, Section};

const MOST_SHAPES: usize = 24;
const MOST_TRIES: usize = 200;
/// A longer question gets fewer tries, since each costs more.
const TOKENS_FOR_TRIES: usize = 4_000;
/// Past this many tokens, operands are only ever changed a few at a time.
const MOST_TOKENS_TO_FILL: usize = 120;

pub(super) struct Family<'a> {
    pub(super) original: &'a Question,
    difficulty: Difficulty,
    blank: Draft,
    names: Pool,
    strict: Standard,
    lenient: Standard,
    /// Shapes in which a member has been found. They are sought once, for all students.
    shapes: Vec<Vec<Token>>,
}

/// How operands are found for a shape.
#[derive(Clone, Copy)]
enum Way {
    Fill(Taste),
    Vary,
}

impl<'a> Family<'a> {
    /// `signs` are the section's operators.
    pub(super) fn new(
        original: &'a Question,
        section: &Section,
        signs: &[Token],
        long_names: &Pool,
        dice: &mut Dice,
    ) -> Self {
        let is_conversion = original.value.is_none();
        let values = if is_conversion { Vec::new() } else { operands::values(original, section) };
        let mut family = Self {
            original,
            difficulty: Difficulty::of(original),
            names: if is_conversion { long_names.clone() } else { Pool::of_values(&values) },
            blank: Draft {
                id: original.id().to_owned(),
                points: original.points().clone(),
                values,
                rules: original.rules,
                ..Draft::new(original.kind(), "", Arc::clone(&original.conventions))
            },
            strict: Standard::of_question(original, Taste::Strict),
            lenient: Standard::of_question(original, Taste::Lenient),
            shapes: Vec::new(),
        };
        family.shapes = (0..family.tries(Way::Fill(Taste::Strict)))
            .filter_map(|_| {
                let shape = reshape(original, signs, dice)?;
                family.draw(&shape, Way::Fill(Taste::Strict), dice).map(|_| shape)
            })
            .take(MOST_SHAPES)
            .collect();
        family
    }

    /// A member that `is_new` accepts: in any shape that serves, else in the original's.
    pub(super) fn member(
        &self,
        is_new: impl Fn(&Question, Taste) -> bool,
        dice: &mut Dice,
    ) -> Option<Question> {
        let own = std::slice::from_ref(&self.original.tokens);
        let rounds = [
            (&self.shapes[..], Way::Fill(Taste::Strict), Taste::Strict),
            (own, Way::Fill(Taste::Lenient), Taste::Strict),
            (&self.shapes[..], Way::Fill(Taste::Lenient), Taste::Lenient),
            (own, Way::Vary, Taste::Lenient),
        ];
        rounds.into_iter().find_map(|(shapes, way, taste)| {
            (0..self.tries(way))
                .filter_map(|_| self.draw(dice.pick(shapes)?, way, dice))
                .find(|question| is_new(question, taste))
        })
    }

    fn tries(&self, way: Way) -> usize {
        match (way, self.original.tokens.len()) {
            (Way::Fill(_), length) if length > MOST_TOKENS_TO_FILL => 0,
            (_, length) => (TOKENS_FOR_TRIES / length.max(1)).clamp(4, MOST_TRIES),
        }
    }

    fn draw(&self, shape: &[Token], way: Way, dice: &mut Dice) -> Option<Question> {
        let Draft { kind, rules, values, conventions, .. } = &self.blank;
        let model = Tree::new(shape, kind.source(), &conventions.method);
        let filler = Filler {
            pools: operands::pools(&model, &self.names, kind.target().is_some()),
            standard: match way {
                Way::Fill(Taste::Strict) => &self.strict,
                _ => &self.lenient,
            },
            arithmetic: Arithmetic::new(conventions.table(), rules.division, values),
            substitutes: &[],
        };
        let tree = match way {
            Way::Fill(_) => filler.fill(&model, dice)?,
            Way::Vary => filler.vary(&model, dice)?,
        };
        let taste = if matches!(way, Way::Vary) { Taste::Lenient } else { Taste::Strict };
        self.write(shape, &tree).filter(|own| self.difficulty.matches(&Difficulty::of(own), taste))
    }

    /// The shape with the tree's operands, and without spaces where the original has none.
    fn write(&self, shape: &[Token], tree: &Tree) -> Option<Question> {
        let mut tokens = shape.to_vec();
        // Every notation has the operands in the same order.
        let places = tokens.iter_mut().filter(|token| token.is_operand());
        places.zip(tree.operands()).for_each(|(place, operand)| *place = operand.clone());
        let spaced = spell(&tokens, self.blank.kind.source());
        let is_compact = !self.original.expression().contains([' ', ',']);
        let compact = is_compact.then(|| spaced.replace(' ', ""));
        compact.into_iter().chain([spaced]).find_map(|text| pose(&self.blank, text, tree))
    }
}
