//! The steps of a solution, in a table like those in a textbook.

use super::text::{Paint, WIDTH, wrap};
use super::{table, tree};
use crate::expr::{Notation, priorities};
use crate::set::Question;
use crate::worksheet::step_table;

pub(crate) fn table(question: &Question, width: usize) -> String {
    let (header, rows) = step_table(question);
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
