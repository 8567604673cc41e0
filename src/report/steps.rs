//! A step trace as a textbook's table.

use super::text::{Paint, WIDTH, wrap};
use super::{table, tree};
use crate::expr::{Kind, Notation, Step, priorities};
use crate::set::Question;

/// The header and the rows, for any format to draw.
pub(super) fn cells(question: &Question) -> (Vec<String>, Vec<Vec<String>>) {
    let kind = question.kind();
    let header: &[&str] = match kind {
        Kind::EvaluateInfix | Kind::InfixToInfix => &["Token", "Action", "Operands", "Operators"],
        _ if kind.source() == Notation::Infix => &["Token", "Action", "Stack", "Output"],
        _ => &["Token", "Action", "Stack"],
    };
    // Partial expressions hold spaces themselves, so commas part them.
    let list = |items: Vec<String>| {
        items.join(
            if items.iter().any(|item| item.contains(' '))
                || kind.target().is_some() && kind.source() != Notation::Infix
            {
                ", "
            } else {
                " "
            },
        )
    };
    let row = |Step { token, action, stack, output }: Step| {
        let (first, second) =
            if header[2] == "Operands" { (output, stack) } else { (stack, output) };
        [token, action, list(first), list(second)].into_iter().take(header.len()).collect()
    };
    (
        header.iter().map(|&title| title.to_owned()).collect(),
        question.steps().into_iter().map(row).collect(),
    )
}

pub(crate) fn table(question: &Question, width: usize) -> String {
    let (header, rows) = cells(question);
    table::draw(&header, rows, 0..0, width)
}

/// All that `solve --steps` shows: the priorities, the trace, the tree and the answer.
pub(crate) fn solution(question: &Question, paint: Paint) -> String {
    let mut text = String::new();
    if let (Notation::Infix, Some(target @ (Notation::Postfix | Notation::Prefix))) =
        (question.kind().source(), question.kind().target())
    {
        let rows = priorities(&question.tokens, target, question.table()).into_iter();
        let rows: Vec<Vec<String>> = rows
            .map(|row| vec![row.symbol, row.incoming.to_string(), row.on_stack.to_string()])
            .collect();
        if !rows.is_empty() {
            let header = ["Operator", "Incoming", "On stack"].map(str::to_owned);
            let rule = "Pop while the top's priority on the stack is at least the incoming one.";
            text += &format!(
                "{}\n{}{rule}\n\n",
                paint.bold("Priorities"),
                table::draw(&header, rows, 1..3, WIDTH)
            );
        }
    }
    text += &format!("{}\n{}\n", paint.bold("Steps"), table(question, WIDTH));
    format!(
        "{text}{}\n{}\n{}",
        paint.bold("Tree"),
        tree::draw(&question.tree, question.kind().source()),
        wrap("Answer: ", &question.answer())
    )
}
