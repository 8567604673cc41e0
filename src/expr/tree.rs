//! An expression's tree. It is stored flat, as postfix, so that no operation on it is recursive.

use super::convert::shunting_yard;
use super::print::{Printer, Style};
use super::{Direction, Method, Notation, Op, Parentheses, Table, Token};

#[derive(Clone, Debug)]
pub(crate) struct Tree(Vec<Token>);

/// Converts well-formed infix to a tree, using the given method.
pub(crate) fn convert(infix: &[Token], method: &Method, direction: Direction) -> Tree {
    let output = shunting_yard(infix, method, direction);
    match direction {
        Direction::Forward => Tree(output),
        Direction::Backward => Tree::from_prefix(output.iter().rev()),
    }
}

impl Tree {
    /// The tokens must be well formed in that notation.
    pub(crate) fn new(tokens: &[Token], notation: Notation, method: &Method) -> Self {
        match notation {
            Notation::Infix => convert(tokens, method, Direction::Forward),
            Notation::Postfix => Self(tokens.to_vec()),
            Notation::Prefix => Self::from_prefix(tokens.iter()),
        }
    }

    pub(crate) fn from_postfix(tokens: Vec<Token>) -> Self {
        Self(tokens)
    }

    pub(super) fn from_prefix<'a>(tokens: impl DoubleEndedIterator<Item = &'a Token>) -> Self {
        Self(Printer::new(Style::Postfix, Direction::Backward).print(tokens.rev()))
    }

    /// The tree with the operands of some operators reversed. `is_chosen` is given each operator
    /// and its index in the postfix.
    pub(crate) fn swapped(&self, is_chosen: impl Fn(usize, Op) -> bool) -> Self {
        let mut stack: Vec<Vec<Token>> = Vec::new();
        for (index, token) in self.0.iter().enumerate() {
            let operands = token.op().and_then(|op| {
                let order =
                    if is_chosen(index, op) { Direction::Backward } else { Direction::Forward };
                order.pop_operands(&mut stack, op)
            });
            stack.push(operands.into_iter().flatten().flatten().chain([token.clone()]).collect());
        }
        Self(stack.pop().unwrap_or_default())
    }

    /// Whether every operator has its operands. After a faulty conversion, some may not.
    pub(crate) fn is_well_formed(&self) -> bool {
        super::syntax::check(&self.0, Notation::Postfix).is_ok()
    }

    pub(crate) fn postfix(&self) -> &[Token] {
        &self.0
    }

    /// The tree in a notation. Infix gets only the parentheses that it needs.
    pub(crate) fn tokens(&self, notation: Notation, table: &Table) -> Vec<Token> {
        self.write(notation, Parentheses::Fewest, table)
    }

    pub(crate) fn write(
        &self,
        notation: Notation,
        parentheses: Parentheses,
        table: &Table,
    ) -> Vec<Token> {
        match Style::new(notation, parentheses, table) {
            Style::Postfix => self.0.clone(),
            style => Printer::new(style, Direction::Forward).print(self.0.iter()),
        }
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Token> {
        self.0.iter().filter(|token| token.is_operand())
    }

    pub(crate) fn ops(&self) -> impl Iterator<Item = Op> {
        self.0.iter().filter_map(Token::op)
    }

    /// The index in the postfix of the first token of the subtree whose root is at `root`.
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
        let count = self.0.get(root).and_then(Token::op).map_or(0, Op::arity);
        let mut children: Vec<usize> = Vec::with_capacity(count);
        for _ in 0..count {
            let after = children.last().map_or(root, |&later| self.start(later));
            children.push(after.saturating_sub(1));
        }
        children.reverse();
        children
    }

    /// Every `(child, parent)` pair, as positions in the postfix.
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
