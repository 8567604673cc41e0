//! Random shapes in which every operator gets the type of operand that it is meant for.
//!
//! ```text
//! condition:  condition && condition  |  !condition  |  term < term  |  an operand
//! term:       any tree of arithmetic and functions
//! ```
//!
//! With neither logic nor comparisons, a condition is just a term.

use super::{ValueType, shape};
use crate::expr::{Method, Op, Role, Token, Tree};
use crate::generate::dice::Dice;

/// A condition with more operators than this is built from smaller ones, if there is a logic
/// operator to join them.
const MAX_COMPARISON_SIZE: usize = 3;

pub(super) struct Grammar {
    pub(super) arithmetic: OperatorGroup,
    comparisons: Vec<Token>,
    logic: OperatorGroup,
}

#[derive(Default)]
pub(super) struct OperatorGroup {
    unary: Vec<Token>,
    /// The operators with two or more operands.
    pub(super) non_unary: Vec<Token>,
}

impl Grammar {
    pub(super) fn new(operators: impl Iterator<Item = Token>) -> Self {
        let (mut arithmetic, mut comparisons, mut logic) =
            (OperatorGroup::default(), Vec::new(), OperatorGroup::default());
        for (op, operator) in operators.filter_map(|operator| Some((operator.op()?, operator))) {
            match (ValueType::taken_by(op), ValueType::given_by(op)) {
                (ValueType::Number, ValueType::Number) => arithmetic.add(op, operator),
                (ValueType::Number, ValueType::Truth) => comparisons.push(operator),
                (ValueType::Truth, _) => logic.add(op, operator),
            }
        }
        Self { arithmetic, comparisons, logic }
    }

    /// Whether an operand of that type can occur.
    pub(super) fn takes(&self, value_type: ValueType) -> bool {
        match value_type {
            ValueType::Number => !self.arithmetic.is_empty() || !self.comparisons.is_empty(),
            ValueType::Truth => !self.logic.is_empty(),
        }
    }

    /// A tree with that many operators, whose operands are yet to be chosen.
    pub(super) fn shape(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Tree> {
        self.condition(size, method, dice).map(Tree::from_postfix)
    }

    fn condition(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        let Some(rest) = size.checked_sub(1) else { return Some(vec![placeholder()]) };
        // Where there are comparisons, logic joins those rather than bare operands.
        let min_size = usize::from(self.takes(ValueType::Number));
        let can_join = !self.logic.non_unary.is_empty() && rest >= 2 * min_size;
        let can_compare = !self.arithmetic.is_empty() || size == 1 && !self.comparisons.is_empty();
        let can_negate = !self.logic.unary.is_empty() && rest >= min_size;
        if can_negate && dice.one_in(if can_join || can_compare { 5 } else { 1 }) {
            let operand = self.condition(rest, method, dice)?;
            return apply_one_of(&self.logic.unary, &[operand], dice);
        }
        if can_compare && (!can_join || size <= MAX_COMPARISON_SIZE && dice.one_in(3)) {
            return self.comparison(size, method, dice);
        }
        let min_size = if can_join { min_size } else { 0 };
        let left = min_size + dice.index(rest - 2 * min_size + 1);
        let sides =
            [self.condition(left, method, dice)?, self.condition(rest - left, method, dice)?];
        apply_one_of(&self.logic.non_unary, &sides, dice)
    }

    fn comparison(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        if self.comparisons.is_empty() {
            return self.term(size, method, dice);
        }
        let left = dice.index(size);
        let sides = [self.term(left, method, dice)?, self.term(size - 1 - left, method, dice)?];
        apply_one_of(&self.comparisons, &sides, dice)
    }

    fn term(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        let operators = self.arithmetic.draw(size, dice)?;
        let joined: usize = operators.iter().filter_map(Token::op).map(|op| op.arity() - 1).sum();
        Some(
            shape::arrange(&operators, &vec![placeholder(); joined + 1], method, dice)
                .postfix()
                .to_vec(),
        )
    }
}

impl OperatorGroup {
    fn add(&mut self, op: Op, operator: Token) {
        if op.arity() == 1 { &mut self.unary } else { &mut self.non_unary }.push(operator);
    }

    fn is_empty(&self) -> bool {
        self.unary.is_empty() && self.non_unary.is_empty()
    }

    /// Draws `size` operators, of which only a few are unary.
    fn draw(&self, size: usize, dice: &mut Dice) -> Option<Vec<Token>> {
        let mut unary = self.unary.clone();
        dice.shuffle(&mut unary);
        let count = match (unary.is_empty(), self.non_unary.is_empty()) {
            (false, true) => size,
            (false, false) if size > 1 => dice.index(2 + size / 8),
            _ => 0,
        };
        let mut operators: Vec<Token> = unary.into_iter().cycle().take(count).collect();
        while operators.len() < size {
            // Sometimes repeat an operator on purpose. Only a chain such as `a - b - c` shows how
            // it groups, and with many operators to choose from, chains are rare.
            let repeat =
                operators.last().filter(|last| self.non_unary.contains(last) && dice.one_in(12));
            operators.push(repeat.or_else(|| dice.pick(&self.non_unary))?.clone());
        }
        let rotation = dice.index(size);
        operators.rotate_left(rotation);
        Some(operators)
    }
}

fn placeholder() -> Token {
    Token::new(Role::Name, "_")
}

/// The postfix that applies a random one of the operators to these operands.
fn apply_one_of(
    operators: &[Token],
    operands: &[Vec<Token>],
    dice: &mut Dice,
) -> Option<Vec<Token>> {
    Some([operands.concat(), vec![dice.pick(operators)?.clone()]].concat())
}
