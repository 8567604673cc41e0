//! Finds operands for a shape.
//!
//! Random operands seldom make every division exact. So we change them at the point where the
//! arithmetic first goes wrong, instead of drawing them all again.

use super::{Criteria, Pool, Strictness};
use crate::expr::{Arithmetic, Op, Token, Tree};
use crate::generate::dice::Dice;

/// How many changes are tried on one fault.
const MAX_CHANGES: usize = 60;
/// How many times to draw when looking for an operand that the question does not have yet.
const DRAWS_FOR_A_NEW_OPERAND: usize = 12;

pub(in crate::generate) struct Filler<'a> {
    /// The operands to choose from at each position of the postfix, or `None` to keep the token.
    pub(in crate::generate) pools: Vec<Option<Pool>>,
    pub(in crate::generate) criteria: &'a Criteria,
    pub(in crate::generate) arithmetic: Arithmetic<'a>,
    /// If no operands suit one of these operators, another of them may replace it.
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
        while let Some(node) = fault {
            let changed = if tries < MAX_CHANGES {
                // Allow repeated operands after a while, since `2 ^ 3 ^ 2` is impossible without
                // them.
                self.changed(&tree, node, tries < MAX_CHANGES / 2, dice)?
            } else {
                (substitutions, tries) = (substitutions.checked_sub(1)?, 0);
                self.substituted(&tree, node, dice)?
            };
            let next = self.fault(&changed);
            tries = if next.is_none_or(|next| next > node) { 0 } else { tries + 1 };
            if next.is_none_or(|next| next >= node) {
                (tree, fault) = (changed, next);
            }
        }
        Some(self.with_fewer_repeats(tree, dice))
    }

    /// Makes some small changes to a tree that meets the criteria, keeping only those after which
    /// it still does. This works when so few operands suit the shape that `fill` would not find
    /// them.
    pub(in crate::generate) fn vary(&self, valid: &Tree, dice: &mut Dice) -> Option<Tree> {
        let mut tree = valid.clone();
        let root = tree.postfix().len().checked_sub(1)?;
        for _ in 0..=dice.index(MAX_CHANGES) {
            let changed = self.changed(&tree, root, false, dice)?;
            if self.fault(&changed).is_none() {
                tree = changed;
            }
        }
        Some(tree)
    }

    fn fault(&self, tree: &Tree) -> Option<usize> {
        self.criteria.first_fault(tree, self.arithmetic)
    }

    fn slots(&self) -> impl Iterator<Item = (usize, &Pool)> {
        self.pools.iter().enumerate().filter_map(|(node, pool)| Some((node, pool.as_ref()?)))
    }

    fn first_draw(&self, shape: &Tree, dice: &mut Dice) -> Option<Vec<Token>> {
        let mut tokens = shape.postfix().to_vec();
        let mut next_letter = None;
        for (node, pool) in self.slots() {
            tokens[node] = match (pool, self.criteria.strictness) {
                // Use consecutive letters, as a textbook does.
                (Pool::Alphabet { .. }, Strictness::Strict) => {
                    let starts = (pool.size() + 1).saturating_sub(self.slots().count() as u64);
                    let letter = next_letter.unwrap_or_else(|| dice.below(starts));
                    next_letter = Some(letter + 1);
                    pool.get(letter % pool.size())?
                }
                _ => draw(pool, &tokens[..node], 1, dice)?,
            };
        }
        Some(tokens)
    }

    /// The tree with up to three operands drawn again in the subtree at `root`.
    fn changed(
        &self,
        tree: &Tree,
        root: usize,
        avoids_repeats: bool,
        dice: &mut Dice,
    ) -> Option<Tree> {
        let subtree = tree.start(root)..=root;
        let slots: Vec<_> = self.slots().filter(|(node, _)| subtree.contains(node)).collect();
        let mut tokens = tree.postfix().to_vec();
        // Only small numbers keep a power small.
        let rolls = if tokens[root].op() == Some(Op::POWER) { 4 } else { 1 };
        for _ in 0..=dice.below(3) {
            let &(node, pool) = dice.pick(&slots)?;
            tokens[node] = draw(pool, if avoids_repeats { &tokens } else { &[] }, rolls, dice)?;
        }
        Some(Tree::from_postfix(tokens))
    }

    /// Fixing a fault may repeat an operand. This replaces repeats where the criteria allow it.
    fn with_fewer_repeats(&self, mut tree: Tree, dice: &mut Dice) -> Tree {
        for (node, pool) in self.slots().filter(|(_, pool)| !matches!(pool, Pool::Truths(_))) {
            let tokens = tree.postfix();
            if tokens.iter().filter(|&token| *token == tokens[node]).count() > 1 {
                let others = (0..DRAWS_FOR_A_NEW_OPERAND)
                    .filter_map(|_| pool.get(dice.below(pool.size())))
                    .filter(|other| !tokens.contains(other));
                let valid = others
                    .map(|other| {
                        Tree::from_postfix(
                            [&tokens[..node], &[other], &tokens[node + 1..]].concat(),
                        )
                    })
                    .find(|changed| self.fault(changed).is_none());
                tree = valid.unwrap_or(tree);
            }
        }
        tree
    }

    fn substituted(&self, tree: &Tree, node: usize, dice: &mut Dice) -> Option<Tree> {
        let mut tokens = tree.postfix().to_vec();
        let operator =
            tokens.get_mut(node).filter(|operator| self.substitutes.contains(operator))?;
        let arity = |operator: &Token| operator.op().map(Op::arity);
        *operator =
            dice.pick(self.substitutes).filter(|other| arity(other) == arity(operator))?.clone();
        Some(Tree::from_postfix(tokens))
    }
}

/// Draws `rolls` operands and takes the smallest. It avoids those in `taken` if it can.
fn draw(pool: &Pool, taken: &[Token], rolls: usize, dice: &mut Dice) -> Option<Token> {
    let mut roll = || pool.get((0..rolls).map(|_| dice.below(pool.size())).min()?);
    let mut draws = (0..DRAWS_FOR_A_NEW_OPERAND).filter_map(|_| roll());
    draws.find(|token| matches!(pool, Pool::Truths(_)) || !taken.contains(token)).or_else(roll)
}
