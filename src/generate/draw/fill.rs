//! Finds operands for a shape.
//!
//! Few random operands make every division exact, so they are mended where the arithmetic first
//! goes wrong instead of being drawn all over again.

use super::{Pool, Standard, Taste};
use crate::expr::{Arithmetic, Op, Token, Tree};
use crate::generate::dice::Dice;

/// How many changes are tried on one fault.
const PATIENCE: usize = 60;
/// How many draws may go on finding an operand that the question does not have yet.
const DRAWS_FOR_A_NEW_OPERAND: usize = 12;

pub(in crate::generate) struct Filler<'a> {
    /// For each position of the postfix; none where the token stays.
    pub(in crate::generate) pools: Vec<Option<Pool>>,
    pub(in crate::generate) standard: &'a Standard,
    pub(in crate::generate) arithmetic: Arithmetic<'a>,
    /// Operators that may replace one of them which no operands suit.
    pub(in crate::generate) substitutes: &'a [Token],
}

impl Filler<'_> {
    /// The shape with new operands throughout.
    pub(in crate::generate) fn fill(&self, shape: &Tree, dice: &mut Dice) -> Option<Tree> {
        let mut tree = Tree::from_postfix(self.first_draw(shape, dice)?);
        let mut fault = self.fault(&tree);
        let mut substitutions =
            if self.substitutes.is_empty() { 0 } else { shape.ops().count() / 3 };
        let mut tries = 0;
        while let Some(at) = fault {
            let changed = if tries < PATIENCE {
                // `2 ^ 3 ^ 2` cannot be had without a repeat.
                self.changed(&tree, at, tries < PATIENCE / 2, dice)?
            } else {
                (substitutions, tries) = (substitutions.checked_sub(1)?, 0);
                self.substituted(&tree, at, dice)?
            };
            let next = self.fault(&changed);
            tries = if next.is_none_or(|next| next > at) { 0 } else { tries + 1 };
            if next.is_none_or(|next| next >= at) {
                (tree, fault) = (changed, next);
            }
        }
        Some(self.with_fewer_repeats(tree, dice))
    }

    /// A sound tree after some small changes that each keep it sound. This works where too few
    /// operands suit the shape for `fill` to come upon them.
    pub(in crate::generate) fn vary(&self, sound: &Tree, dice: &mut Dice) -> Option<Tree> {
        let mut tree = sound.clone();
        let root = tree.postfix().len().checked_sub(1)?;
        for _ in 0..=dice.index(PATIENCE) {
            let changed = self.changed(&tree, root, false, dice)?;
            if self.fault(&changed).is_none() {
                tree = changed;
            }
        }
        Some(tree)
    }

    fn fault(&self, tree: &Tree) -> Option<usize> {
        self.standard.first_fault(tree, self.arithmetic)
    }

    fn places(&self) -> impl Iterator<Item = (usize, &Pool)> {
        self.pools.iter().enumerate().filter_map(|(at, pool)| Some((at, pool.as_ref()?)))
    }

    fn first_draw(&self, shape: &Tree, dice: &mut Dice) -> Option<Vec<Token>> {
        let mut tokens = shape.postfix().to_vec();
        let mut next_letter = None;
        for (at, pool) in self.places() {
            tokens[at] = match (pool, self.standard.taste) {
                // Letters run on, as in a textbook.
                (Pool::Alphabet { .. }, Taste::Strict) => {
                    let starts = (pool.size() + 1).saturating_sub(self.places().count() as u64);
                    let letter = next_letter.unwrap_or_else(|| dice.below(starts));
                    next_letter = Some(letter + 1);
                    pool.get(letter % pool.size())?
                }
                _ => draw(pool, &tokens[..at], 1, dice)?,
            };
        }
        Some(tokens)
    }

    /// The tree with up to three other operands in the subtree at `root`.
    fn changed(
        &self,
        tree: &Tree,
        root: usize,
        shuns_repeats: bool,
        dice: &mut Dice,
    ) -> Option<Tree> {
        let subtree = tree.start(root)..=root;
        let places: Vec<_> = self.places().filter(|(at, _)| subtree.contains(at)).collect();
        let mut tokens = tree.postfix().to_vec();
        // Only small numbers keep a power small.
        let rolls = if tokens[root].op() == Some(Op::POWER) { 4 } else { 1 };
        for _ in 0..=dice.below(3) {
            let &(at, pool) = dice.pick(&places)?;
            tokens[at] = draw(pool, if shuns_repeats { &tokens } else { &[] }, rolls, dice)?;
        }
        Some(Tree::from_postfix(tokens))
    }

    /// Mending may take an operand that another place has, and can do without.
    fn with_fewer_repeats(&self, mut tree: Tree, dice: &mut Dice) -> Tree {
        for (at, pool) in self.places().filter(|(_, pool)| !matches!(pool, Pool::Truths(_))) {
            let tokens = tree.postfix();
            if tokens.iter().filter(|&token| *token == tokens[at]).count() > 1 {
                let others = (0..DRAWS_FOR_A_NEW_OPERAND)
                    .filter_map(|_| pool.get(dice.below(pool.size())))
                    .filter(|other| !tokens.contains(other));
                let sound = others
                    .map(|other| {
                        Tree::from_postfix([&tokens[..at], &[other], &tokens[at + 1..]].concat())
                    })
                    .find(|changed| self.fault(changed).is_none());
                tree = sound.unwrap_or(tree);
            }
        }
        tree
    }

    fn substituted(&self, tree: &Tree, at: usize, dice: &mut Dice) -> Option<Tree> {
        let mut tokens = tree.postfix().to_vec();
        let sign = tokens.get_mut(at).filter(|sign| self.substitutes.contains(sign))?;
        let arity = |sign: &Token| sign.op().map(Op::arity);
        *sign = dice.pick(self.substitutes).filter(|other| arity(other) == arity(sign))?.clone();
        Some(Tree::from_postfix(tokens))
    }
}

/// The smallest of `rolls` operands, and if possible none of `taken`.
fn draw(pool: &Pool, taken: &[Token], rolls: usize, dice: &mut Dice) -> Option<Token> {
    let mut roll = || pool.get((0..rolls).map(|_| dice.below(pool.size())).min()?);
    let mut draws = (0..DRAWS_FOR_A_NEW_OPERAND).filter_map(|_| roll());
    draws.find(|token| matches!(pool, Pool::Truths(_)) || !taken.contains(token)).or_else(roll)
}
