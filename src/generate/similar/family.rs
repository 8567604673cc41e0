//! Finds items that are as hard as a given one. An item is one question, or, if it uses `kinds`,
//! all the questions about one expression. Those are called its parts.

use super::operands::{self, Operands};
use super::reshape::{reshape, with_partners};
use super::typing;
use crate::expr::{Arithmetic, Number, Token, Tree, Values};
use crate::generate::dice::Dice;
use crate::generate::draw::{Criteria, Filler, Pool, Strictness, to_question};
use crate::generate::insight::Insight;
use crate::mark::MistakeSet;
use crate::set::{Draft, Question, Section};

const MAX_SHAPES: usize = 24;
const MAX_TRIES: usize = 200;
/// The number of tries is this divided by the question's length, since a try at a longer question
/// costs more.
const TOKEN_BUDGET: usize = 4_000;
/// Past this many tokens, operands are only ever changed a few at a time.
const MAX_TOKENS_TO_FILL: usize = 120;

pub(super) struct ItemFamily<'a> {
    pub(super) parts: &'a [Question],
    /// The part that restricts the operands most: an evaluation, if there is one.
    original: Question,
    /// For each part, the settings and the difficulty that every member of the family must have.
    models: Vec<(Draft, Difficulty)>,
    values: Values,
    operands: Operands,
    /// The section's operators.
    operators: Vec<Token>,
    strict: Criteria,
    lenient: Criteria,
    /// Shapes for which a member has been found. We search for them once, for all students.
    shapes: Vec<Vec<Token>>,
}

/// How operands are found for a shape.
#[derive(Clone, Copy)]
enum Search {
    Fill(Strictness),
    Vary,
}

impl<'a> ItemFamily<'a> {
    pub(super) fn new(
        parts: &'a [Question],
        section: &Section,
        operators: &[Token],
        long_names: &Pool,
        dice: &mut Dice,
    ) -> Self {
        let lead = parts.iter().find(|part| part.is_evaluation()).unwrap_or(&parts[0]);
        // Parse it again, because its tokens' spans refer to the text before it was trimmed.
        let original = Draft::of(lead).check().unwrap_or_else(|_| lead.clone());
        let values = operands::values(&original, section);
        let model = |part: &Question| {
            (Draft { values: values.clone(), ..Draft::of(part) }, Difficulty::of(part))
        };
        let mut family = Self {
            parts,
            models: parts.iter().map(model).collect(),
            operands: Operands::new(&original, &values, long_names),
            operators: operators.to_vec(),
            strict: Criteria::of_question(&original, Strictness::Strict),
            lenient: Criteria::of_question(&original, Strictness::Lenient),
            shapes: Vec::new(),
            original,
            values,
        };
        if family.original.defect.is_none() {
            family.shapes = family.find_shapes(dice);
        }
        family
    }

    /// Finds a member that `is_new` accepts. It tries the shapes that are known to work, and then
    /// the original's shape.
    pub(super) fn member(
        &self,
        is_new: impl Fn(&Question, Strictness) -> bool,
        dice: &mut Dice,
    ) -> Option<Vec<Question>> {
        if self.original.defect.is_some() {
            let mut members = (0..self.tries(Search::Vary)).filter_map(|_| self.draw_invalid(dice));
            return members.find(|parts| is_new(&parts[0], Strictness::Lenient));
        }
        let original_shape = std::slice::from_ref(&self.original.tokens);
        let rounds = [
            (&self.shapes[..], Search::Fill(Strictness::Strict), Strictness::Strict),
            (original_shape, Search::Fill(Strictness::Lenient), Strictness::Strict),
            (&self.shapes[..], Search::Fill(Strictness::Lenient), Strictness::Lenient),
            (original_shape, Search::Vary, Strictness::Lenient),
        ];
        rounds.into_iter().find_map(|(shapes, search, strictness)| {
            (0..self.tries(search))
                .filter_map(|_| self.draw(dice.pick(shapes)?, search, dice))
                .find(|parts| is_new(&parts[0], strictness))
        })
    }

    fn find_shapes(&self, dice: &mut Dice) -> Vec<Vec<Token>> {
        let search = Search::Fill(Strictness::Strict);
        let shapes = (0..self.tries(search)).filter_map(|_| {
            let shape = reshape(&self.original, self.parts, &self.operators, dice)?;
            self.draw(&shape, search, dice).map(|_| shape)
        });
        shapes.take(MAX_SHAPES).collect()
    }

    fn tries(&self, search: Search) -> usize {
        match (search, self.original.tokens.len()) {
            (Search::Fill(_), length) if length > MAX_TOKENS_TO_FILL => 0,
            (_, length) => (TOKEN_BUDGET / length.max(1)).clamp(4, MAX_TRIES),
        }
    }

    fn draw(&self, shape: &[Token], search: Search, dice: &mut Dice) -> Option<Vec<Question>> {
        let original = &self.original;
        let model = Tree::new(shape, original.kind().source(), &original.conventions.method);
        let filler = Filler {
            pools: self.operands.pools(original, &model),
            criteria: match search {
                Search::Fill(Strictness::Strict) => &self.strict,
                _ => &self.lenient,
            },
            arithmetic: Arithmetic { values: &self.values, ..original.arithmetic() },
            substitutes: &[],
        };
        let (tree, strictness) = match search {
            Search::Fill(_) => (filler.fill(&model, dice)?, Strictness::Strict),
            Search::Vary => (filler.vary(&model, dice)?, Strictness::Lenient),
        };
        let mut tokens = shape.to_vec();
        // Every notation has the operands in the same order.
        let slots = tokens.iter_mut().filter(|token| token.is_operand());
        slots.zip(tree.operands()).for_each(|(slot, operand)| *slot = operand.clone());
        self.to_parts(&tokens, strictness, |blank, text| to_question(blank, text, &tree))
    }

    /// One try at an item that is invalid in the same place.
    fn draw_invalid(&self, dice: &mut Dice) -> Option<Vec<Question>> {
        let mut tokens = with_partners(&self.original, &self.operators, dice);
        self.operands.rename(&self.original, &mut tokens, dice);
        self.to_parts(&tokens, Strictness::Lenient, |blank, expression| {
            let question = Draft { expression, ..blank.clone() }.check().ok()?;
            (question.tokens == tokens).then_some(question)
        })
    }

    /// Turns the tokens into one question for each part, provided that each is as hard as its
    /// model.
    fn to_parts(
        &self,
        tokens: &[Token],
        strictness: Strictness,
        make_question: impl Fn(&Draft, String) -> Option<Question>,
    ) -> Option<Vec<Question>> {
        let parts: Vec<Question> = typing::texts(&self.original, tokens).find_map(|text| {
            self.models.iter().map(|(blank, _)| make_question(blank, text.clone())).collect()
        })?;
        let mut pairs = self.models.iter().zip(&parts);
        pairs
            .all(|((_, difficulty), part)| difficulty.matches(&Difficulty::of(part), strictness))
            .then_some(parts)
    }
}

/// What two questions must have in common to be equally hard.
#[derive(Debug, PartialEq, Eq)]
struct Difficulty {
    exposed: MistakeSet,
    /// This must match too, or a mistake could earn the credit for `regrouped` on one sheet and
    /// nothing on another.
    identified: MistakeSet,
    is_invalid: bool,
    is_truth: bool,
    is_whole: bool,
    is_negative: bool,
    has_fractions: bool,
    /// The height of the stack, if the question asks for one.
    stack_height: Option<usize>,
}

impl Difficulty {
    fn of(question: &Question) -> Self {
        let Insight { exposed, identified, .. } = Insight::of(question);
        let value = question.value.as_ref();
        let mut parts = question.arithmetic().parts(&question.tree).flatten();
        Self {
            exposed,
            identified,
            is_invalid: question.defect.is_some(),
            is_truth: question.is_truth(),
            is_whole: value.is_some_and(Number::is_integer),
            is_negative: value.is_some_and(Number::is_negative),
            has_fractions: question.is_evaluation() && parts.any(|part| !part.is_integer()),
            stack_height: question.stack().map(|stack| stack.len()),
        }
    }

    /// A lenient match ignores the sign of the answer. Everything else must always be equal.
    fn matches(&self, other: &Self, strictness: Strictness) -> bool {
        let is_negative =
            if strictness == Strictness::Strict { other.is_negative } else { self.is_negative };
        *self == Self { is_negative, ..*other }
    }
}
