//! Infix to postfix: Dijkstra's shunting-yard algorithm.
//!
//! ```text
//! for each token:
//!     an operand:   output it
//!     an operator:  pop to the output each operator that goes first; push this one
//!     `(`:          push it
//!     `)`:          pop to the output as far as the `(`; drop the `(`
//! pop what is left to the output
//!
//! a - (b + c) * d      token   stack    output
//!                      a                a
//!                      -       -        a
//!                      (       - (      a
//!                      b       - (      a b
//!                      +       - ( +    a b
//!                      c       - ( +    a b c
//!                      )       -        a b c +
//!                      *       - *      a b c +          `*` binds tighter, so `-` waits
//!                      d       - *      a b c + d
//!                      end              a b c + d * -
//! ```
//!
//! A function waits under its `(` and leaves with it, and a comma ends one of its operands.
//! `prefix` has the mirror image of this, and `method` the ways in which students get it wrong.

mod method;
mod prefix;

pub(crate) use method::Method;

use super::{Direction, Op, Role, Syntax, Token};

#[derive(Clone)]
pub(crate) struct Converter<'a> {
    method: &'a Method,
    direction: Direction,
    /// Operators and parentheses, bottom first.
    pub(crate) stack: Vec<Token>,
    /// The tokens output so far: postfix, or prefix in reverse.
    pub(crate) output: Vec<Token>,
}

impl Converter<'_> {
    /// One turn of the loop above.
    fn shunt(&mut self, token: &Token) {
        let table = &self.method.table;
        match token.role {
            Role::Number | Role::Name | Role::Unknown => self.output.push(token.clone()),
            Role::Operator(op) if op.syntax() == Syntax::Between => {
                self.pop_while(|top| table.goes_first(top, op));
                self.stack.push(token.clone());
            }
            // `-a` and `log(a)` have no left operand, so they never pop a waiting operator.
            Role::Operator(_) | Role::Open => self.stack.push(token.clone()),
            Role::Comma => self.pop_to_parenthesis(),
            Role::Close => {
                self.pop_to_parenthesis();
                self.stack.pop();
                self.output.extend(self.stack.pop_if(|top| top.is_function()));
            }
        }
    }

    /// Pops the operators that go before the one that has just arrived.
    fn pop_while(&mut self, goes_first: impl Fn(Op) -> bool) {
        for _ in 0..self.method.max_pops {
            let Some(top) = self.stack.pop_if(|top| top.op().is_some_and(&goes_first)) else {
                break;
            };
            self.output.push(top);
        }
    }

    fn pop_to_parenthesis(&mut self) {
        while let Some(top) = self.stack.pop_if(|top| !top.is_parenthesis()) {
            self.output.push(top);
        }
    }
}

impl<'a> Converter<'a> {
    pub(crate) fn new(method: &'a Method, direction: Direction) -> Self {
        Self::resume(method, direction, Vec::new(), Vec::with_capacity(16))
    }

    /// Continues from any state, such as one that a student wrote down.
    pub(crate) fn resume(
        method: &'a Method,
        direction: Direction,
        stack: Vec<Token>,
        output: Vec<Token>,
    ) -> Self {
        Self { method, direction, stack, output }
    }

    pub(crate) fn feed(&mut self, token: &Token) {
        match self.direction {
            _ if self.method.ignores(token) => {}
            Direction::Forward => self.shunt(token),
            Direction::Backward => self.shunt_from_the_right(token),
        }
    }

    pub(crate) fn finish(&mut self) {
        if self.method.ends_as_queue {
            self.stack.reverse();
        }
        self.pop_to_parenthesis();
    }
}

/// The output for well-formed infix: postfix, or prefix in reverse.
pub(super) fn shunting_yard(infix: &[Token], method: &Method, direction: Direction) -> Vec<Token> {
    let mut converter = Converter::new(method, direction);
    for token in direction.order(infix) {
        converter.feed(token);
    }
    converter.finish();
    converter.output
}
