//! Questions that another textbook or language would mark differently.

use crate::expr::{Division, Kind, Likeness, Method, Mistake, Notation, Op, Tree, likeness};
use crate::expr::{Grouping, Table};
use crate::generate::listed;
use crate::mark::{Marker, Outcome};
use crate::platform::parallel_map;
use crate::set::{Question, Set};

pub(super) fn warnings(set: &Set, questions: &[Question]) -> Vec<String> {
    let markers: Vec<Marker> = questions.iter().map(Marker::new).collect();
    let mut warnings = Vec::new();
    let mut warn = |applies: &(dyn Fn(&Marker) -> bool + Sync), text: String| {
        let ids = parallel_map(&markers, |marker| applies(marker).then(|| marker.question.id()));
        let ids: Vec<&str> = ids.into_iter().flatten().collect();
        warnings.extend((!ids.is_empty()).then(|| format!("{}: {text}", listed(&ids))));
    };
    for division in Division::ALL {
        warn(
            &|marker| {
                marker.question.rules.division == division
                    && marker.exposes().contains(Mistake::WrongDivision)
            },
            format!("the value depends on the rule for `/` and `%`; here {}", division.meaning()),
        );
    }
    let (method, table) = (&set.conventions.method, set.conventions.table());
    let side = if table.row(Op::POWER).grouping == Grouping::Left { "left" } else { "right" };
    let regrouped_powers = Mistake::PowerGrouping.faults(method, Kind::InfixToPostfix);
    warn(
        &|marker| regrouped_powers.iter().any(|other| differs_under(marker.question, other)),
        format!("the answer depends on how a chain of powers groups; here it is from the {side}"),
    );
    let reading = if table.goes_first(Op::NEGATE, Op::POWER) { "(-a) ^ b" } else { "-(a ^ b)" };
    let other = Method::new(with_negation_flipped(table));
    warn(
        &|marker| differs_under(marker.question, &other),
        format!("the answer depends on how `-a ^ b` is read; here it is `{reading}`"),
    );
    let percent = (&set.conventions.credit(Mistake::Regrouped) * &100.into()).to_points();
    warn(
        &invites_regrouping,
        format!(
            "a likely answer has the right value but is `regrouped`, which earns {percent}% \
             (see [credit])"
        ),
    );
    warnings
}

/// Whether someone who reads and writes infix by the other method answers differently.
fn differs_under(question: &Question, other: &Method) -> bool {
    let (kind, tree) = (question.kind(), &question.tree);
    if question.defect.is_some() {
        return false;
    }
    if kind.source() != Notation::Infix {
        let infix = |table: &Table| tree.tokens(Notation::Infix, table);
        return kind.target() == Some(Notation::Infix)
            && infix(&other.table) != infix(question.table());
    }
    let read = Tree::new(&question.tokens, Notation::Infix, other);
    match &question.value {
        Some(value) => question.arithmetic().evaluate(&read).as_ref() != Ok(value),
        None => read != *tree,
    }
}

/// The table with negation on the other side of the power.
fn with_negation_flipped(table: &Table) -> Table {
    let mut flipped = table.clone();
    let step = if table.goes_first(Op::NEGATE, Op::POWER) { -1 } else { 1 };
    flipped.row_mut(Op::NEGATE).precedence = table.row(Op::POWER).precedence + step;
    flipped
}

fn invites_regrouping(marker: &Marker) -> bool {
    let Question { tree, rules, .. } = marker.question;
    marker.replays().iter().any(|replay| match &replay.outcome {
        Outcome::Tree(other) => likeness(other, tree, rules.division) == Some(Likeness::Regrouped),
        Outcome::Value(_) => false,
    })
}
