//! Other shapes for a question, with as many operators of each level and as many parentheses.

use super::typing;
use crate::expr::{Notation, Op, Token, Tree};
use crate::generate::dice::Dice;
use crate::generate::draw::Sort;
use crate::generate::draw::shape::arrange;
use crate::set::Question;

/// Operators that may stand in for each other.
const PARTNERS: [[Op; 2]; 5] = [
    [Op::ADD, Op::SUBTRACT],
    [Op::MULTIPLY, Op::DIVIDE],
    [Op::LESS, Op::GREATER],
    [Op::AT_MOST, Op::AT_LEAST],
    [Op::EQUAL, Op::UNEQUAL],
];

/// One try at a shape, in the question's notation and with the question's operands.
/// No operator comes in that is not among `signs`. `parts` are all that is asked of it.
pub(super) fn reshape(
    original: &Question,
    parts: &[Question],
    signs: &[Token],
    dice: &mut Dice,
) -> Option<Vec<Token>> {
    let (notation, table) = (original.kind().source(), original.table());
    let method = &original.conventions.method;
    let mut tokens = with_partners(original, signs, dice);
    // A new tree would lose parentheses that are there to distract, and misplace an assignment.
    let is_rigid = original.tree.tokens(notation, table).len() != tokens.len()
        || original.tree.ops().any(|op| op == Op::ASSIGN)
        || typing::is_kept(original);
    if !is_rigid && !dice.one_in(4) {
        tokens.retain(|token| !token.is_punctuation());
        dice.shuffle(&mut tokens);
        let (operands, signs): (Vec<Token>, Vec<Token>) =
            tokens.into_iter().partition(Token::is_operand);
        tokens = arrange(&signs, &operands, method, dice).tokens(notation, table);
    }
    let infix_length = |tree: &Tree| tree.tokens(Notation::Infix, table).len();
    let has_infix = parts.iter().any(|part| part.kind().has_infix());
    let tree = Tree::new(&tokens, notation, method);
    let has_as_many_pairs = !has_infix || infix_length(&tree) == infix_length(&original.tree);
    (has_as_many_pairs && sorts(&tree) == sorts(&original.tree)).then_some(tokens)
}

/// The question's tokens, with about half of its operators changed for their partners.
pub(super) fn with_partners(original: &Question, signs: &[Token], dice: &mut Dice) -> Vec<Token> {
    let changed = |token: &Token| {
        let op = token.op().filter(|_| !typing::is_fixed(original, token));
        let partner = op.and_then(partner).filter(|_| dice.one_in(2));
        let mut spellings = original.tokens.iter().chain(signs);
        let sign = partner.and_then(|op| spellings.find(|sign| sign.op() == Some(op)));
        sign.unwrap_or(token).clone()
    };
    original.tokens.iter().map(changed).collect()
}

fn partner(op: Op) -> Option<Op> {
    PARTNERS.iter().find(|pair| pair.contains(&op))?.iter().copied().find(|other| *other != op)
}

/// What is due at each node and what stands there, in no order. With these the same,
/// `a < b && c` cannot become `a < (b && c)`. A letter may be of either sort.
fn sorts(tree: &Tree) -> Vec<(Sort, Option<Sort>)> {
    let given = tree.postfix().iter().map(Sort::of);
    let mut sorts: Vec<_> = Sort::due(tree).into_iter().zip(given).collect();
    sorts.sort_unstable();
    sorts
}
