//! Random trees of given operators and operands.

use crate::expr::{Method, Notation, Op, Syntax, Token, Tree};
use crate::generate::dice::Dice;

/// Builds a random tree. There must be exactly as many operands as the operators need.
pub(in crate::generate) fn arrange(
    operators: &[Token],
    operands: &[Token],
    method: &Method,
    dice: &mut Dice,
) -> Tree {
    // Most random trees need many parentheses, and then precedence is never tested. So sometimes
    // build one that needs none.
    let needs_no_parentheses = |op: Op| matches!(op.syntax(), Syntax::Between | Syntax::Before);
    if dice.one_in(3) && operators.iter().filter_map(Token::op).all(needs_no_parentheses) {
        without_parentheses(operators, operands, method)
    } else {
        nested(operators, operands, dice)
    }
}

/// The tree that results from writing the operators and operands as infix with no parentheses.
fn without_parentheses(operators: &[Token], operands: &[Token], method: &Method) -> Tree {
    let mut operands = operands.iter().cloned();
    let mut infix = Vec::new();
    for operator in operators {
        if operator.op().map(Op::syntax) == Some(Syntax::Between) {
            infix.extend(operands.next());
        }
        infix.push(operator.clone());
    }
    infix.extend(operands);
    Tree::new(&infix, Notation::Infix, method)
}

fn nested(operators: &[Token], operands: &[Token], dice: &mut Dice) -> Tree {
    let mut operands = operands.iter().cloned();
    let (mut postfix, mut depth) = (Vec::new(), 0);
    for operator in operators {
        let arity = operator.op().map_or(0, Op::arity);
        while (depth < arity || dice.one_in(2))
            && let Some(operand) = operands.next()
        {
            postfix.push(operand);
            depth += 1;
        }
        postfix.push(operator.clone());
        depth = (depth + 1).saturating_sub(arity);
    }
    postfix.extend(operands);
    Tree::from_postfix(postfix)
}
