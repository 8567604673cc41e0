//! An expression's tree, kept flat as its postfix, so that nothing about it is recursive.

use super::machine::{Machine, fold};
use super::print::Printer;
use super::{Direction, Method, Notation, Op, Swap, Table, Token, convert};

#[derive(Clone, Debug)]
pub(crate) struct Tree(Vec<Token>);

impl Tree {
    /// From tokens that are well formed in that notation.
    pub(crate) fn new(tokens: &[Token], notation: Notation, method: &Method) -> Self {
        match notation {
            Notation::Infix => convert(tokens, method, Direction::Forward),
            Notation::Postfix => Self(tokens.to_vec()),
            Notation::Prefix => Self::from_prefix(tokens),
        }
    }

    pub(crate) fn from_postfix(tokens: Vec<Token>) -> Self {
        Self(tokens)
    }

    pub(super) fn from_prefix(tokens: &[Token]) -> Self {
        Self::rebuild(tokens, Direction::Backward, Swap::Never)
    }

    /// The tree that a machine builds when it mixes up left and right.
    pub(crate) fn swapped(&self, swap: Swap) -> Self {
        Self::rebuild(&self.0, Direction::Forward, swap)
    }

    fn rebuild(tokens: &[Token], direction: Direction, swap: Swap) -> Self {
        let phrase = Machine::new(Printer::Postfix, direction, swap).run(tokens);
        Self(phrase.map(|phrase| phrase.tokens).unwrap_or_default())
    }

    pub(crate) fn postfix(&self) -> &[Token] {
        &self.0
    }

    /// Infix has the fewest parentheses that keep the tree.
    pub(crate) fn tokens(&self, notation: Notation, table: &Table) -> Vec<Token> {
        let phrase = fold(Printer::new(notation, table), &self.0);
        phrase.map(|phrase| phrase.tokens).unwrap_or_default()
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Token> {
        self.0.iter().filter(|token| token.is_operand())
    }

    pub(crate) fn ops(&self) -> impl Iterator<Item = Op> {
        self.0.iter().filter_map(Token::op)
    }

    /// Where in the postfix the subtree begins whose root is at `root`.
    pub(crate) fn start(&self, root: usize) -> usize {
        let mut wanted = 1;
        let start = self.0.iter().take(root + 1).rposition(|token| {
            wanted = wanted + token.op().map_or(0, Op::arity) - 1;
            wanted == 0
        });
        start.unwrap_or(0)
    }

    /// The positions of a node's children, left first.
    pub(crate) fn children(&self, root: usize) -> Vec<usize> {
        let right = root.saturating_sub(1);
        match self.0.get(root).and_then(Token::op).map(Op::arity) {
            None => Vec::new(),
            Some(1) => vec![right],
            Some(_) => vec![self.start(right).saturating_sub(1), right],
        }
    }

    /// The position of each child with that of its parent.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.0.len())
            .flat_map(|parent| self.children(parent).into_iter().map(move |child| (child, parent)))
    }

    pub(crate) fn subtree(&self, root: usize) -> Self {
        Self(self.0.get(self.start(root)..=root).unwrap_or_default().to_vec())
    }
}

/// `5 ~` and `-5` are the same tree.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let is_signed = |tree: &Self| tree.0.iter().any(|token| token.magnitude().is_some());
        self.0 == other.0
            || (is_signed(self) || is_signed(other))
                && self
                    .0
                    .iter()
                    .flat_map(Token::unsigned)
                    .eq(other.0.iter().flat_map(Token::unsigned))
    }
}
