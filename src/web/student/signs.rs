//! The keys that are offered under a box on a touch screen.

use crate::expr::{Notation, Token};
use crate::set::Question;

/// The signs that an answer may need and that are hard to reach on a phone's keyboard, separated by
/// spaces. They are sorted, so their order gives no hint about the answer.
pub(super) fn signs(question: &Question, asks_stack: bool) -> String {
    let mut signs: Vec<&str> = match question.kind().target() {
        None => vec!["-", "/", "."],
        Some(target) => {
            let operators = question.tokens.iter().filter(|token| token.op().is_some());
            operators.map(|token| token.spelled(target)).collect()
        }
    };
    let writes_infix = question.kind().target() == Some(Notation::Infix);
    if writes_infix || asks_stack && question.tokens.iter().any(Token::is_parenthesis) {
        signs.extend(["(", ")"]);
    }
    if writes_infix && question.tokens.iter().any(Token::is_function) {
        signs.push(",");
    }
    signs.sort_unstable();
    signs.dedup();
    signs.join(" ")
}
