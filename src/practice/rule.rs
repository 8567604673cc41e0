//! The hint for a wrong stack that shows no known mistake: the rule for that token.

use crate::expr::{Direction, Role, Syntax};
use crate::set::Question;

/// The rule for the token at that place in reading order, from 1.
pub(super) fn rule(question: &Question, position: usize) -> Option<String> {
    let token = question.input().nth(position.checked_sub(1)?)?;
    let sign = token.spelled(question.kind().source());
    let is_forward = Direction::of(question.kind()) == Direction::Forward;
    let (opener, side) = if is_forward { ("(", "right") } else { (")", "left") };
    Some(match token.role {
        Role::Operator(op) if question.is_evaluation() => match op.arity() {
            1 => format!("`{sign}` pops its operand, and pushes its result."),
            _ => {
                format!("`{sign}` pops its operands, the {side} one first, and pushes its result.")
            }
        },
        _ if question.is_evaluation() => {
            "An operand's value goes on top of all that the stack holds.".to_owned()
        }
        Role::Operator(op) if op.syntax() == Syntax::Between => {
            let equals = if is_forward { "left" } else { "right" };
            format!(
                "`{sign}` pops each operator that binds tighter, or as tightly where they group \
                 from the {equals}, but none below a `{opener}`. Then it is pushed."
            )
        }
        Role::Operator(_) if is_forward => format!("`{sign}` pops nothing, and is pushed."),
        Role::Operator(_) => format!("`{sign}` has its operand already, and does not wait."),
        Role::Comma => format!("A comma pops the operators above the `{opener}`, which stays."),
        Role::Open | Role::Close if sign == opener => {
            format!("`{opener}` pops nothing, and is pushed.")
        }
        Role::Open | Role::Close => {
            format!("`{sign}` pops the operators above its `{opener}`, and the pair is dropped.")
        }
        Role::Number | Role::Name | Role::Unknown => {
            "An operand goes to the output, and never on the stack.".to_owned()
        }
    })
}
