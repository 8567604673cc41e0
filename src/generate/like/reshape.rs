//! Other shapes for a question, with as many operators of each level and as many parentheses.

use crate::expr::{Notation, Op, Token, Tree};
use crate::generate::dice::Dice;
use crate::generate::draw::shape::arrange;
use crate::set::Question;

/// Each operator that the questions use, in its first spelling.
pub(super) fn signs(questions: &[Question]) -> Vec<Token> {
    let tokens = questions.iter().flat_map(|question| &question.tokens);
    let mut signs: Vec<Token> = tokens.filter(|token| token.op().is_some()).cloned().collect();
    signs.sort_by_key(Token::op);
    signs.dedup();
    signs
}

/// One try at a shape, in the question's notation and with the question's operands.
/// No operator comes in that is not among `signs`.
pub(super) fn reshape(original: &Question, signs: &[Token], dice: &mut Dice) -> Option<Vec<Token>> {
    let (notation, table) = (original.kind().source(), original.table());
    let method = &original.conventions.method;
    let mut tokens = original.tokens.clone();
    for token in &mut tokens {
        let partner = token.op().and_then(partner).filter(|_| dice.one_in(2));
        let mut spellings = original.tokens.iter().chain(signs);
        if let Some(sign) = partner.and_then(|op| spellings.find(|sign| sign.op() == Some(op))) {
            *token = sign.clone();
        }
    }
    // A new tree would lose parentheses that are there to distract, and misplace an assignment.
    let is_rigid = original.tree.tokens(notation, table).len() != tokens.len()
        || original.tree.ops().any(|op| op == Op::ASSIGN);
    if !is_rigid && !dice.one_in(4) {
        tokens.retain(|token| !token.is_parenthesis());
        dice.shuffle(&mut tokens);
        let (operands, signs): (Vec<Token>, Vec<Token>) =
            tokens.into_iter().partition(Token::is_operand);
        tokens = arrange(&signs, &operands, method, dice).tokens(notation, table);
    }
    let infix_length = |tree: &Tree| tree.tokens(Notation::Infix, table).len();
    let has_infix = [Some(notation), original.kind().target()].contains(&Some(Notation::Infix));
    let tree = Tree::new(&tokens, notation, method);
    (!has_infix || infix_length(&tree) == infix_length(&original.tree)).then_some(tokens)
}

fn partner(op: Op) -> Option<Op> {
    match op {
        Op::ADD => Some(Op::SUBTRACT),
        Op::SUBTRACT => Some(Op::ADD),
        Op::MULTIPLY => Some(Op::DIVIDE),
        Op::DIVIDE => Some(Op::MULTIPLY),
        _ => None,
    }
}
