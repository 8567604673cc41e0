//! What a student must know of the operators, whatever their textbook says.

use crate::expr::{Grouping, Op};
use crate::set::{Question, Set};

fn uses(questions: &[Question], op: Op) -> bool {
    questions.iter().any(|question| question.tree.ops().any(|own| own == op))
}

/// The precedence and grouping of the operators in play, in a sentence.
pub(super) fn conventions(set: &Set, questions: &[Question]) -> String {
    let table = set.conventions.table();
    let tokens = questions.iter().flat_map(|question| &question.tokens);
    let mut signs: Vec<(Op, String)> =
        tokens.filter_map(|token| Some((token.op()?, format!("`{}`", token.text)))).collect();
    signs.sort_by_key(|(op, _)| (-table.on_stack(*op), *op));
    signs.dedup_by_key(|(op, _)| *op);
    let names = |signs: &[(Op, String)]| {
        signs
            .iter()
            .map(|(op, sign)| if *op == Op::NEGATE { "negation" } else { sign })
            .collect::<Vec<_>>()
            .join(" ")
    };
    let levels: Vec<String> =
        signs.chunk_by(|a, b| table.on_stack(a.0) == table.on_stack(b.0)).map(names).collect();
    let rightward: Vec<(Op, String)> = signs
        .iter()
        .filter(|(op, _)| *op != Op::NEGATE && table.row(*op).grouping == Grouping::Right)
        .cloned()
        .collect();
    let order = if levels.len() > 1 {
        format!("Operators bind in the order {}; equals", levels.join(", then "))
    } else {
        "Operators".to_owned()
    };
    let except = if rightward.is_empty() {
        String::new()
    } else {
        format!(", but {} from the right", names(&rightward))
    };
    let negation =
        if uses(questions, Op::NEGATE) { "; outside infix, negation is `~`" } else { "" };
    format!("{order} group from the left{except}{negation}.")
}
