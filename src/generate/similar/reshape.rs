//! Other shapes for a question, with as many operators of each level and as many parentheses.

use super::typing;
use crate::expr::{Notation, Op, Token, Tree};
use crate::generate::dice::Dice;
use crate::generate::draw::ValueType;
use crate::generate::draw::shape::arrange;
use crate::set::Question;

/// Operators that may replace each other.
const PARTNERS: [[Op; 2]; 5] = [
    [Op::ADD, Op::SUBTRACT],
    [Op::MULTIPLY, Op::DIVIDE],
    [Op::LESS, Op::GREATER],
    [Op::AT_MOST, Op::AT_LEAST],
    [Op::EQUAL, Op::UNEQUAL],
];

/// One try at a new shape, in the question's notation and with its operands. Any new operator comes
/// from `operators`. `parts` are all the questions about this expression.
pub(super) fn reshape(
    original: &Question,
    parts: &[Question],
    operators: &[Token],
    dice: &mut Dice,
) -> Option<Vec<Token>> {
    let (notation, table) = (original.kind().source(), original.table());
    let method = &original.conventions.method;
    let mut tokens = with_partners(original, operators, dice);
    // A new tree would lose parentheses that are there to distract, and misplace an assignment.
    let must_keep_tree = original.tree.tokens(notation, table).len() != tokens.len()
        || original.tree.ops().any(|op| op == Op::ASSIGN)
        || typing::must_keep_layout(original);
    if !must_keep_tree && !dice.one_in(4) {
        tokens.retain(|token| !token.is_punctuation());
        dice.shuffle(&mut tokens);
        let (operands, operators): (Vec<Token>, Vec<Token>) =
            tokens.into_iter().partition(Token::is_operand);
        tokens = arrange(&operators, &operands, method, dice).tokens(notation, table);
    }
    let infix_length = |tree: &Tree| tree.tokens(Notation::Infix, table).len();
    let has_infix = parts.iter().any(|part| part.kind().has_infix());
    let tree = Tree::new(&tokens, notation, method);
    let has_as_many_pairs = !has_infix || infix_length(&tree) == infix_length(&original.tree);
    (has_as_many_pairs && value_types(&tree) == value_types(&original.tree)).then_some(tokens)
}

/// The question's tokens, with about half of its operators changed for their partners.
pub(super) fn with_partners(
    original: &Question,
    operators: &[Token],
    dice: &mut Dice,
) -> Vec<Token> {
    let changed = |token: &Token| {
        let op = token.op().filter(|_| !typing::is_fixed(original, token));
        let partner = op.and_then(partner).filter(|_| dice.one_in(2));
        let mut spellings = original.tokens.iter().chain(operators);
        let operator = partner.and_then(|op| spellings.find(|operator| operator.op() == Some(op)));
        operator.unwrap_or(token).clone()
    };
    original.tokens.iter().map(changed).collect()
}

fn partner(op: Op) -> Option<Op> {
    PARTNERS.iter().find(|pair| pair.contains(&op))?.iter().copied().find(|other| *other != op)
}

/// The expected and the actual type of each node, sorted. Keeping these the same stops `a < b && c`
/// from becoming `a < (b && c)`. A letter may be of either type.
fn value_types(tree: &Tree) -> Vec<(ValueType, Option<ValueType>)> {
    let given = tree.postfix().iter().map(ValueType::of);
    let mut value_types: Vec<_> = ValueType::expected_in(tree).into_iter().zip(given).collect();
    value_types.sort_unstable();
    value_types
}
