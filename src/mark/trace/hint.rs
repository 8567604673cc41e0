//! Explains what went wrong at one step, in terms of the student's own stack.

use super::machine::{has_value, matching_depth};
use crate::expr::{Algorithm, Mistake, Token, Value};
use crate::mark::Finding;
use crate::mark::hint::shorten;
use crate::mark::response::{StackItem, TraceRow};
use crate::set::Question;

/// What is needed to explain one wrong step.
pub(super) struct StepContext<'a> {
    pub(super) position: usize,
    /// `None` for the last step, which empties the stack after all tokens are read.
    pub(super) token: Option<&'a Token>,
    /// The student's state before the step.
    pub(super) before: Option<Algorithm<'a>>,
    /// The state that the real algorithm reaches from `before`.
    pub(super) expected: Option<Algorithm<'a>>,
}

pub(super) fn explain(
    question: &Question,
    step: &StepContext,
    row: Option<&TraceRow>,
    mistake: Option<Mistake>,
) -> Finding {
    let place = step.token.map_or("at the end".to_owned(), |token| {
        format!("at `{}` (token {})", token.spelled(question.kind().source()), step.position)
    });
    let fault = match (row.map(|row| row.stack.as_deref()), &step.before, &step.expected) {
        (None, ..) if step.token.is_none() => "the emptying of the stack is not shown".to_owned(),
        (None, ..) => "the step is not shown".to_owned(),
        (
            Some(Some(stack)),
            Some(Algorithm::Conversion(before)),
            Some(Algorithm::Conversion(expected)),
        ) => conversion(step.token, &before.stack, &expected.stack, stack),
        (
            Some(Some(stack)),
            Some(Algorithm::Evaluation(before)),
            Some(Algorithm::Evaluation(expected)),
        ) => evaluation(question, &before.stack, &expected.stack, stack),
        _ => "the row does not follow from the one before it".to_owned(),
    };
    let remark = mistake.map(|mistake| format!(" {}", mistake.remark())).unwrap_or_default();
    Finding { mistake, hint: format!("In the trace, {place}, {fault}.{remark}"), span: None }
}

fn conversion(
    token: Option<&Token>,
    before: &[Token],
    expected: &[Token],
    shown: &[StackItem],
) -> String {
    let should_stay = before.iter().zip(expected).take_while(|(old, new)| old == new).count();
    let pushed = token.filter(|token| expected.last() == Some(token));
    let should_stay = should_stay.min(expected.len() - usize::from(pushed.is_some()));
    let has_pushed =
        pushed.is_some_and(|token| shown.last() == Some(&StackItem::Token(token.clone())));
    let stayed = matching_depth(&shown[..shown.len() - usize::from(has_pushed)], before);
    match token {
        _ if shown.len() == expected.len() && matching_depth(shown, expected) == expected.len() => {
            "the stack is right, but the output is not the old output followed by what was popped"
                .to_owned()
        }
        None => "all that is left on the stack had to be popped, the top first".to_owned(),
        _ if stayed < should_stay => {
            format!("the `{}` on the stack had to stay there", before[stayed].text)
        }
        Some(token) if token.is_parenthesis() => {
            "the operators back to the matching parenthesis had to be popped, and that dropped"
                .to_owned()
        }
        _ if stayed > should_stay => {
            format!("the `{}` on the stack had to be popped first", before[stayed - 1].text)
        }
        Some(token) if pushed.is_some() && !has_pushed => {
            format!("the `{}` had to be pushed", token.text)
        }
        _ => "the stack holds something that was not pushed".to_owned(),
    }
}

fn evaluation(
    question: &Question,
    before: &[Value],
    expected: &[Value],
    shown: &[StackItem],
) -> String {
    let should_stay = expected.len().saturating_sub(1);
    let popped: Vec<String> =
        before.iter().skip(should_stay).map(|value| shorten(&value.to_string())).collect();
    let keeps_rest = shown
        .iter()
        .zip(&expected[..should_stay])
        .all(|(item, expected)| has_value(item, expected, question));
    match shown.last() {
        Some(top) if shown.len() == expected.len() && keeps_rest => {
            format!("{} is not what it makes of {}", shorten(top.text()), popped.join(" and "))
        }
        _ => format!(
            "{} had to be replaced by the one result, and the rest left alone",
            popped.join(" and ")
        ),
    }
}
