//! What went wrong at one step, in the terms of the student's own stack.

use super::machine::{is_value, kept};
use crate::expr::{Algorithm, Mistake, Token, Value};
use crate::mark::Finding;
use crate::mark::hint::clip;
use crate::mark::response::{StackItem, TraceRow};
use crate::set::Question;

pub(super) struct Step<'a> {
    pub(super) position: usize,
    /// None for the end.
    pub(super) token: Option<&'a Token>,
    /// The student's own state before it, and what the algorithm makes of that.
    pub(super) before: Option<Algorithm<'a>>,
    pub(super) due: Option<Algorithm<'a>>,
}

pub(super) fn explain(
    question: &Question,
    step: &Step,
    row: Option<&TraceRow>,
    mistake: Option<Mistake>,
) -> Finding {
    let place = step.token.map_or("at the end".to_owned(), |token| {
        format!("at `{}` (token {})", token.spelled(question.kind().source()), step.position)
    });
    let fault = match (row.map(|row| row.stack.as_deref()), &step.before, &step.due) {
        (None, ..) if step.token.is_none() => "the emptying of the stack is not shown".to_owned(),
        (None, ..) => "the step is not shown".to_owned(),
        (
            Some(Some(stack)),
            Some(Algorithm::Conversion(before)),
            Some(Algorithm::Conversion(due)),
        ) => conversion(step.token, &before.stack, &due.stack, stack),
        (
            Some(Some(stack)),
            Some(Algorithm::Evaluation(before)),
            Some(Algorithm::Evaluation(due)),
        ) => evaluation(question, &before.stack, &due.stack, stack),
        _ => "the row does not follow from the one before it".to_owned(),
    };
    let remark = mistake.map(|mistake| format!(" {}", mistake.remark())).unwrap_or_default();
    Finding { mistake, hint: format!("In the trace, {place}, {fault}.{remark}"), span: None }
}

fn conversion(
    token: Option<&Token>,
    before: &[Token],
    due: &[Token],
    shown: &[StackItem],
) -> String {
    let stays = before.iter().zip(due).take_while(|(old, new)| old == new).count();
    let pushed = token.filter(|token| due.last() == Some(token));
    let stays = stays.min(due.len() - usize::from(pushed.is_some()));
    let has_pushed =
        pushed.is_some_and(|token| shown.last() == Some(&StackItem::Token(token.clone())));
    let left = kept(&shown[..shown.len() - usize::from(has_pushed)], before);
    match token {
        _ if shown.len() == due.len() && kept(shown, due) == due.len() => {
            "the stack is right, but the output is not the old output followed by what was popped"
                .to_owned()
        }
        None => "all that is left on the stack had to be popped, the top first".to_owned(),
        _ if left < stays => format!("the `{}` on the stack had to stay there", before[left].text),
        Some(token) if token.is_parenthesis() => {
            "the operators back to the matching parenthesis had to be popped, and that dropped"
                .to_owned()
        }
        _ if left > stays => {
            format!("the `{}` on the stack had to be popped first", before[left - 1].text)
        }
        Some(token) if pushed.is_some() && !has_pushed => {
            format!("the `{}` had to be pushed", token.text)
        }
        _ => "the stack holds something that was not pushed".to_owned(),
    }
}

fn evaluation(question: &Question, before: &[Value], due: &[Value], shown: &[StackItem]) -> String {
    let stays = due.len().saturating_sub(1);
    let popped: Vec<String> = before.iter().skip(stays).map(|own| clip(&own.to_string())).collect();
    let keeps_rest = shown.iter().zip(&due[..stays]).all(|(own, due)| is_value(own, due, question));
    match shown.last() {
        Some(top) if shown.len() == due.len() && keeps_rest => {
            format!("{} is not what it makes of {}", clip(top.text()), popped.join(" and "))
        }
        _ => format!(
            "{} had to be replaced by the one result, and the rest left alone",
            popped.join(" and ")
        ),
    }
}
