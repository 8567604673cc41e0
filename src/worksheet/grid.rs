//! The table under an answer: a trace to fill in, or the steps that explain a key.

use super::Filling;
use crate::expr::{Kind, Notation, Step};
use crate::set::Question;

const ACTION: &str = "Action";

pub(crate) struct Grid {
    pub(crate) purpose: Purpose,
    pub(crate) header: Vec<String>,
    /// The first cell of each row is its token.
    pub(crate) rows: Vec<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The student's table is marked, so each row must stay on one line.
    Trace,
    Explanation,
}

impl Grid {
    pub(super) fn of(question: &Question, filling: Filling) -> Option<Self> {
        let purpose =
            if question.prompt.asks_trace { Purpose::Trace } else { Purpose::Explanation };
        let (header, rows) = match (filling, purpose) {
            // On a blank sheet, the invalid question must look like the others.
            (Filling::Blank, Purpose::Trace) => trace(question, blank_rows(question)),
            _ if question.defect.is_some() => return None,
            (Filling::Steps, _) => step_table(question),
            (Filling::Answers, Purpose::Trace) => trace(question, filled_rows(question)),
            (_, Purpose::Explanation) => return None,
        };
        Some(Self { purpose, header, rows })
    }

    /// Whether a column holds sentences rather than code.
    pub(crate) fn is_prose(&self, column: usize) -> bool {
        self.header.get(column).is_some_and(|title| title == ACTION)
    }
}

/// The header and the rows of a trace. An evaluation has no output column and no `end` row.
fn trace(question: &Question, mut rows: Vec<[String; 3]>) -> (Vec<String>, Vec<Vec<String>>) {
    let is_conversion = question.kind().target().is_some();
    if !is_conversion {
        rows.pop();
    }
    let cut = |row: [String; 3]| row.into_iter().take(2 + usize::from(is_conversion)).collect();
    (cut(["Token", "Stack", "Output"].map(str::to_owned)), rows.into_iter().map(cut).collect())
}

fn blank_rows(question: &Question) -> Vec<[String; 3]> {
    let tokens = question.tokens_as_read().into_iter().chain(["end".to_owned()]);
    tokens.map(|token| [token, String::new(), String::new()]).collect()
}

fn filled_rows(question: &Question) -> Vec<[String; 3]> {
    let row = |step: Step| [step.token, step.stack.join(" "), step.output.join(" ")];
    question.steps().into_iter().map(row).collect()
}

/// The header and the rows of a worked solution, for any format to draw.
pub(crate) fn step_table(question: &Question) -> (Vec<String>, Vec<Vec<String>>) {
    let kind = question.kind();
    let header: &[&str] = match kind {
        Kind::EvaluateInfix | Kind::InfixToInfix => &["Token", "Action", "Operands", "Operators"],
        _ if kind.source() == Notation::Infix => &["Token", "Action", "Stack", "Output"],
        _ => &["Token", "Action", "Stack"],
    };
    // Partial expressions contain spaces, so separate them with commas.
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
