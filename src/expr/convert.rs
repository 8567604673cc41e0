//! The stack-and-queue converter. A misconception is this converter with another `Method`.

use super::{Op, Role, Table, Token, Tree};

/// The rules that a conversion follows.
#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub(crate) table: Table,
    pub(crate) heeds_parentheses: bool,
    /// How many operators one arriving operator may pop.
    pub(crate) most_pops: usize,
    /// Whether the stack is emptied from the bottom at the end.
    pub(crate) ends_as_queue: bool,
}

impl Method {
    pub(crate) fn new(table: Table) -> Self {
        Self { table, heeds_parentheses: true, most_pops: usize::MAX, ends_as_queue: false }
    }
}

/// Forward yields postfix. Backward, the mirror image, yields prefix from its right end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(super) fn order(self, tokens: &[Token]) -> impl Iterator<Item = &Token> {
        let (forward, backward) =
            if self == Self::Forward { (tokens, &[][..]) } else { (&[][..], tokens) };
        forward.iter().chain(backward.iter().rev())
    }

    /// The parenthesis that is met first.
    pub(super) fn opener(self) -> Role {
        if self == Self::Forward { Role::Open } else { Role::Close }
    }
}

pub(super) struct Converter<'a> {
    method: &'a Method,
    direction: Direction,
    pub(super) stack: Vec<&'a Token>,
    pub(super) output: Vec<&'a Token>,
}

impl<'a> Converter<'a> {
    pub(super) fn new(method: &'a Method, direction: Direction) -> Self {
        Self { method, direction, stack: Vec::new(), output: Vec::with_capacity(16) }
    }

    pub(super) fn feed(&mut self, token: &'a Token) {
        match token.role {
            Role::Number | Role::Name | Role::Unknown => self.output.push(token),
            Role::Open | Role::Close if !self.method.heeds_parentheses => {}
            role if role == self.direction.opener() => self.stack.push(token),
            Role::Open | Role::Close => {
                self.pop_while(usize::MAX, |_| true);
                self.stack.pop();
            }
            Role::Operator(op) => self.operator(token, op),
        }
    }

    pub(super) fn finish(&mut self) {
        if self.method.ends_as_queue {
            self.stack.reverse();
        }
        self.pop_while(usize::MAX, |_| true);
    }

    fn operator(&mut self, token: &'a Token, op: Op) {
        let Method { table, most_pops, .. } = self.method;
        match self.direction {
            // Negation has no left operand to take from a waiting operator.
            Direction::Forward if op == Op::NEGATE => {}
            Direction::Forward => self.pop_while(*most_pops, |top| table.goes_first(top, op)),
            Direction::Backward => self.pop_while(*most_pops, |top| !table.goes_first(op, top)),
        }
        if op == Op::NEGATE && self.direction == Direction::Backward {
            self.output.push(token);
        } else {
            self.stack.push(token);
        }
    }

    fn pop_while(&mut self, most: usize, is_due: impl Fn(Op) -> bool) {
        for _ in 0..most {
            let Some(top) = self.stack.pop_if(|top| top.op().is_some_and(&is_due)) else { break };
            self.output.push(top);
        }
    }
}

/// The tree that a method makes of well-formed infix.
pub(crate) fn convert(infix: &[Token], method: &Method, direction: Direction) -> Tree {
    let mut converter = Converter::new(method, direction);
    direction.order(infix).for_each(|token| converter.feed(token));
    converter.finish();
    let mut output: Vec<Token> = converter.output.into_iter().cloned().collect();
    if direction == Direction::Forward {
        return Tree::from_postfix(output);
    }
    output.reverse();
    Tree::from_prefix(&output)
}
