//! A question and its key, in the words that every report uses.

use crate::set::Question;

/// The expression, with the values of its letters and any special request (`ask` in the set).
pub(crate) fn asked(question: &Question) -> String {
    let prompt = &question.prompt;
    let givens = prompt.givens().map(|givens| format!("  where {givens}")).unwrap_or_default();
    let request = prompt.request().map(|request| format!("  ({request})")).unwrap_or_default();
    format!("{}{givens}{request}", question.expression())
}

/// `Infix to postfix, with a trace, bonus`.
pub(crate) fn task(question: &Question) -> String {
    let trace = if question.prompt.asks_trace { ", with a trace" } else { "" };
    let bonus = if question.is_bonus { ", bonus" } else { "" };
    format!("{}{trace}{bonus}", question.kind().title())
}

/// The right answer. For a question that is invalid on purpose, it also says why it is invalid.
pub(crate) fn expected(question: &Question) -> String {
    match &question.defect {
        Some(defect) => format!("{}: {defect}", question.answer()),
        None => question.answer(),
    }
}
