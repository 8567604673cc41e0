//! Random trees of given operators and operands.

use crate::expr::{Method, Notation, Op, Syntax, Token, Tree};
use crate::generate::dice::Dice;

/// There must be just as many operands as the operators need.
pub(in crate::generate) fn arrange(
    signs: &[Token],
    operands: &[Token],
    method: &Method,
    dice: &mut Dice,
) -> Tree {
    // Most trees need many parentheses, and those leave precedence nothing to decide.
    let is_bare = |op: Op| matches!(op.syntax(), Syntax::Between | Syntax::Before);
    if dice.one_in(3) && signs.iter().filter_map(Token::op).all(is_bare) {
        bare(signs, operands, method)
    } else {
        nested(signs, operands, dice)
    }
}

/// The tree of infix without parentheses.
fn bare(signs: &[Token], operands: &[Token], method: &Method) -> Tree {
    let mut operands = operands.iter().cloned();
    let mut infix = Vec::new();
    for sign in signs {
        if sign.op().map(Op::syntax) == Some(Syntax::Between) {
            infix.extend(operands.next());
        }
        infix.push(sign.clone());
    }
    infix.extend(operands);
    Tree::new(&infix, Notation::Infix, method)
}

fn nested(signs: &[Token], operands: &[Token], dice: &mut Dice) -> Tree {
    let mut operands = operands.iter().cloned();
    let (mut postfix, mut depth) = (Vec::new(), 0);
    for sign in signs {
        let arity = sign.op().map_or(0, Op::arity);
        while (depth < arity || dice.one_in(2))
            && let Some(operand) = operands.next()
        {
            postfix.push(operand);
            depth += 1;
        }
        postfix.push(sign.clone());
        depth = (depth + 1).saturating_sub(arity);
    }
    postfix.extend(operands);
    Tree::from_postfix(postfix)
}
