//! The items that are as hard as a given one. An item is a question, or with `kinds` its parts.

use super::difficulty::Difficulty;
use super::operands::{self, Operands};
use super::reshape::{reshape, with_partners};
use super::typing;
use crate::expr::{Arithmetic, Token, Tree, Values};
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
    pub(super) parts: &'a [Question],
    /// The part that asks most of the operands: an evaluation, if there is one.
    original: Question,
    /// For each part, what a member has in common with it.
    models: Vec<(Draft, Difficulty)>,
    values: Values,
    operands: Operands,
    /// The section's operators.
    signs: Vec<Token>,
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
    pub(super) fn new(
        parts: &'a [Question],
        section: &Section,
        signs: &[Token],
        long_names: &Pool,
        dice: &mut Dice,
    ) -> Self {
        let lead = parts.iter().find(|part| part.is_evaluation()).unwrap_or(&parts[0]);
        // Read again, since the places of its tokens are from before its text was trimmed.
        let original = Draft::of(lead).check().unwrap_or_else(|_| lead.clone());
        let values = operands::values(&original, section);
        let model = |part: &Question| {
            (Draft { values: values.clone(), ..Draft::of(part) }, Difficulty::of(part))
        };
        let mut family = Self {
            parts,
            models: parts.iter().map(model).collect(),
            operands: Operands::new(&original, &values, long_names),
            signs: signs.to_vec(),
            strict: Standard::of_question(&original, Taste::Strict),
            lenient: Standard::of_question(&original, Taste::Lenient),
            shapes: Vec::new(),
            original,
            values,
        };
        if family.original.defect.is_none() {
            family.shapes = family.find_shapes(dice);
        }
        family
    }

    /// A member that `is_new` accepts: in any shape that serves, else in the original's.
    pub(super) fn member(
        &self,
        is_new: impl Fn(&Question, Taste) -> bool,
        dice: &mut Dice,
    ) -> Option<Vec<Question>> {
        if self.original.defect.is_some() {
            let mut members = (0..self.tries(Way::Vary)).filter_map(|_| self.invalid(dice));
            return members.find(|parts| is_new(&parts[0], Taste::Lenient));
        }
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
                .find(|parts| is_new(&parts[0], taste))
        })
    }

    fn find_shapes(&self, dice: &mut Dice) -> Vec<Vec<Token>> {
        let way = Way::Fill(Taste::Strict);
        let shapes = (0..self.tries(way)).filter_map(|_| {
            let shape = reshape(&self.original, self.parts, &self.signs, dice)?;
            self.draw(&shape, way, dice).map(|_| shape)
        });
        shapes.take(MOST_SHAPES).collect()
    }

    fn tries(&self, way: Way) -> usize {
        match (way, self.original.tokens.len()) {
            (Way::Fill(_), length) if length > MOST_TOKENS_TO_FILL => 0,
            (_, length) => (TOKENS_FOR_TRIES / length.max(1)).clamp(4, MOST_TRIES),
        }
    }

    fn draw(&self, shape: &[Token], way: Way, dice: &mut Dice) -> Option<Vec<Question>> {
        let original = &self.original;
        let model = Tree::new(shape, original.kind().source(), &original.conventions.method);
        let filler = Filler {
            pools: self.operands.pools(original, &model),
            standard: match way {
                Way::Fill(Taste::Strict) => &self.strict,
                _ => &self.lenient,
            },
            arithmetic: Arithmetic { values: &self.values, ..original.arithmetic() },
            substitutes: &[],
        };
        let (tree, taste) = match way {
            Way::Fill(_) => (filler.fill(&model, dice)?, Taste::Strict),
            Way::Vary => (filler.vary(&model, dice)?, Taste::Lenient),
        };
        let mut tokens = shape.to_vec();
        // Every notation has the operands in the same order.
        let places = tokens.iter_mut().filter(|token| token.is_operand());
        places.zip(tree.operands()).for_each(|(place, operand)| *place = operand.clone());
        self.write(&tokens, taste, |blank, text| pose(blank, text, &tree))
    }

    /// One try at an item that is invalid in the same place.
    fn invalid(&self, dice: &mut Dice) -> Option<Vec<Question>> {
        let mut tokens = with_partners(&self.original, &self.signs, dice);
        self.operands.rename(&self.original, &mut tokens, dice);
        self.write(&tokens, Taste::Lenient, |blank, expression| {
            let question = Draft { expression, ..blank.clone() }.check().ok()?;
            (question.tokens == tokens).then_some(question)
        })
    }

    /// The parts that `pose` makes of the tokens, if each is as hard as its model.
    fn write(
        &self,
        tokens: &[Token],
        taste: Taste,
        pose: impl Fn(&Draft, String) -> Option<Question>,
    ) -> Option<Vec<Question>> {
        let parts: Vec<Question> = typing::texts(&self.original, tokens).find_map(|text| {
            self.models.iter().map(|(blank, _)| pose(blank, text.clone())).collect()
        })?;
        let mut pairs = self.models.iter().zip(&parts);
        pairs.all(|((_, due), part)| due.matches(&Difficulty::of(part), taste)).then_some(parts)
    }
}
