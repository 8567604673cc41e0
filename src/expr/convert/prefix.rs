//! Infix to prefix: the shunting-yard algorithm, run from the right.
//!
//! ```text
//! for each token, from the last to the first:
//!     an operand:   output it
//!     an operator:  pop to the output each operator that goes first; push this one
//!     `)`:          push it
//!     `(`:          pop to the output as far as the `)`; drop the `)`
//! pop what is left to the output, and reverse the output
//!
//! a - b - c        token   stack   output
//!                  c               c
//!                  -       -       c
//!                  b       -       c b
//!                  -       - -     c b          the left `-` goes first, so the right one waits
//!                  a       - -     c b a
//!                  end             c b a - -    reversed: - - a b c
//! ```

use super::Converter;
use crate::expr::{Role, Syntax, Token};

impl Converter<'_> {
    pub(super) fn shunt_from_the_right(&mut self, token: &Token) {
        let table = &self.method.table;
        match token.role {
            Role::Number | Role::Name | Role::Unknown => self.output.push(token.clone()),
            Role::Operator(op) => {
                self.pop_while(|top| !table.goes_first(op, top));
                // From the right, `-a` and `log(a)` are complete as soon as they are met.
                let waits = op.syntax() == Syntax::Between;
                if waits { &mut self.stack } else { &mut self.output }.push(token.clone());
            }
            Role::Close => self.stack.push(token.clone()),
            Role::Comma => self.pop_to_parenthesis(),
            Role::Open => {
                self.pop_to_parenthesis();
                self.stack.pop();
            }
        }
    }
}
