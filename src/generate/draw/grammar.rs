//! Random shapes in which every operator has the sort of operand that it is meant for.
//!
//! ```text
//! condition:  condition && condition  |  !condition  |  term < term  |  an operand
//! term:       any tree of arithmetic and functions
//! ```
//!
//! With neither logic nor comparisons, a condition is just a term.

use super::{Sort, shape};
use crate::expr::{Method, Op, Role, Token, Tree};
use crate::generate::dice::Dice;

/// A condition with more operators is joined from smaller ones, where anything can join them.
const LONGEST_COMPARISON: usize = 3;

pub(super) struct Grammar {
    pub(super) arithmetic: Signs,
    comparisons: Vec<Token>,
    logic: Signs,
}

#[derive(Default)]
pub(super) struct Signs {
    unary: Vec<Token>,
    /// Those with two operands or more.
    pub(super) joining: Vec<Token>,
}

impl Grammar {
    pub(super) fn new(signs: impl Iterator<Item = Token>) -> Self {
        let (mut arithmetic, mut comparisons, mut logic) =
            (Signs::default(), Vec::new(), Signs::default());
        for (op, sign) in signs.filter_map(|sign| Some((sign.op()?, sign))) {
            match (Sort::taken_by(op), Sort::given_by(op)) {
                (Sort::Number, Sort::Number) => arithmetic.add(op, sign),
                (Sort::Number, Sort::Truth) => comparisons.push(sign),
                (Sort::Truth, _) => logic.add(op, sign),
            }
        }
        Self { arithmetic, comparisons, logic }
    }

    /// Whether an operand of that sort can occur.
    pub(super) fn takes(&self, sort: Sort) -> bool {
        match sort {
            Sort::Number => !self.arithmetic.is_empty() || !self.comparisons.is_empty(),
            Sort::Truth => !self.logic.is_empty(),
        }
    }

    /// A tree with that many operators, whose operands are yet to be chosen.
    pub(super) fn shape(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Tree> {
        self.condition(size, method, dice).map(Tree::from_postfix)
    }

    fn condition(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        let Some(rest) = size.checked_sub(1) else { return Some(vec![blank()]) };
        // Where there are comparisons, logic joins those rather than bare operands.
        let least = usize::from(self.takes(Sort::Number));
        let can_join = !self.logic.joining.is_empty() && rest >= 2 * least;
        let can_compare = !self.arithmetic.is_empty() || size == 1 && !self.comparisons.is_empty();
        let can_negate = !self.logic.unary.is_empty() && rest >= least;
        if can_negate && dice.one_in(if can_join || can_compare { 5 } else { 1 }) {
            let operand = self.condition(rest, method, dice)?;
            return applied(&self.logic.unary, &[operand], dice);
        }
        if can_compare && (!can_join || size <= LONGEST_COMPARISON && dice.one_in(3)) {
            return self.comparison(size, method, dice);
        }
        let least = if can_join { least } else { 0 };
        let left = least + dice.index(rest - 2 * least + 1);
        let sides =
            [self.condition(left, method, dice)?, self.condition(rest - left, method, dice)?];
        applied(&self.logic.joining, &sides, dice)
    }

    fn comparison(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        if self.comparisons.is_empty() {
            return self.term(size, method, dice);
        }
        let left = dice.index(size);
        let sides = [self.term(left, method, dice)?, self.term(size - 1 - left, method, dice)?];
        applied(&self.comparisons, &sides, dice)
    }

    fn term(&self, size: usize, method: &Method, dice: &mut Dice) -> Option<Vec<Token>> {
        let signs = self.arithmetic.draw(size, dice)?;
        let joined: usize = signs.iter().filter_map(Token::op).map(|op| op.arity() - 1).sum();
        Some(shape::arrange(&signs, &vec![blank(); joined + 1], method, dice).postfix().to_vec())
    }
}

impl Signs {
    fn add(&mut self, op: Op, sign: Token) {
        if op.arity() == 1 { &mut self.unary } else { &mut self.joining }.push(sign);
    }

    fn is_empty(&self) -> bool {
        self.unary.is_empty() && self.joining.is_empty()
    }

    /// That many, of which few have one operand.
    fn draw(&self, size: usize, dice: &mut Dice) -> Option<Vec<Token>> {
        let mut unary = self.unary.clone();
        dice.shuffle(&mut unary);
        let count = match (unary.is_empty(), self.joining.is_empty()) {
            (false, true) => size,
            (false, false) if size > 1 => dice.index(2 + size / 8),
            _ => 0,
        };
        let mut signs: Vec<Token> = unary.into_iter().cycle().take(count).collect();
        while signs.len() < size {
            // Among many operators a chain of one is rare, and only a chain shows how it groups.
            let repeat = signs.last().filter(|last| self.joining.contains(last) && dice.one_in(12));
            signs.push(repeat.or_else(|| dice.pick(&self.joining))?.clone());
        }
        let turn = dice.index(size);
        signs.rotate_left(turn);
        Some(signs)
    }
}

fn blank() -> Token {
    Token::new(Role::Name, "_")
}

/// The postfix of one of the signs on these operands.
fn applied(signs: &[Token], operands: &[Vec<Token>], dice: &mut Dice) -> Option<Vec<Token>> {
    Some([operands.concat(), vec![dice.pick(signs)?.clone()]].concat())
}
