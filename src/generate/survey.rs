//! Warnings that an author should see before handing out a set.

use super::dice::Dice;
use super::draw::{Sampler, Strictness, distinct_operators};
use super::insight::{Goal, Insight, goals};
use super::{Style, list_briefly};
use crate::expr::{
    Division, Grouping, Kind, Likeness, Method, Mistake, Notation, Op, Table, Token, Tree, likeness,
};
use crate::mark::{Marker, Outcome};
use crate::platform::parallel_map;
use crate::set::{Question, Set};

/// How many questions of each kind are drawn to find out what is possible.
const SAMPLES_PER_KIND: usize = 400;

/// Warnings about `questions`, which are the set's own or a variant's.
pub(crate) fn survey(set: &Set, questions: &[Question]) -> Vec<String> {
    let mut warnings = blind_spots(set, questions);
    warnings.extend(convention_warnings(set, questions));
    warnings
}

/// Warns about mistakes that questions with the set's kinds and operators could reveal, but that
/// these questions do not.
fn blind_spots(set: &Set, questions: &[Question]) -> Vec<String> {
    let insights: Vec<Insight> = parallel_map(questions, Insight::of);
    let is_met = |goal: Goal| insights.iter().any(|insight| insight.meets(goal));
    // Leave out `=`, which cannot be placed at random.
    let operators: Vec<Token> = distinct_operators(questions)
        .into_iter()
        .filter(|token| token.op() != Some(Op::ASSIGN))
        .collect();
    let ops: Vec<Op> = operators.iter().filter_map(Token::op).collect();
    let (mut warnings, mut pairs) = (Vec::new(), Vec::new());
    for goal in
        goals(sample_insights(set, &operators).iter()).into_iter().filter(|&goal| !is_met(goal))
    {
        match goal {
            Goal::Show(mistake) => warnings.push(format!(
                "no question shows whether a student {} ({mistake})",
                describe_mistake(mistake, &ops)
            )),
            Goal::Separate(one, other) if is_met(Goal::Show(one)) && is_met(Goal::Show(other)) => {
                pairs.push(format!("{one} from {other}"));
            }
            Goal::Separate(..) | Goal::Use(_) | Goal::Give(_) => {}
        }
    }
    warnings
        .extend((!pairs.is_empty()).then(|| format!("no question tells {}", list_briefly(&pairs))));
    warnings
}

/// What random questions reveal under the set's own table and rules.
fn sample_insights(set: &Set, operators: &[Token]) -> Vec<Insight> {
    let is_asked = |&(kind, division): &(Kind, Division)| {
        set.questions
            .iter()
            .any(|question| question.kind() == kind && question.rules.division == division)
    };
    let all = Kind::ALL.into_iter().flat_map(|kind| Division::ALL.map(|division| (kind, division)));
    let asked: Vec<(Kind, Division)> = all.filter(is_asked).collect();
    let of_kind = |(kind, division): (Kind, Division)| -> Vec<Insight> {
        let has_letters = kind.target().is_some();
        let style = Style { using: operators.to_vec(), has_letters, division, ..Style::default() };
        let mut dice = Dice::new(0, "probes");
        let sampler = Sampler::new(kind, &style, &set.conventions, &mut dice);
        let drawn = (0..SAMPLES_PER_KIND)
            .filter_map(|index| sampler.draw(2 + index % 3, Strictness::Strict, &mut dice));
        drawn.map(|question| Insight::of(&question)).collect()
    };
    parallel_map(asked, of_kind).into_iter().flatten().collect()
}

fn describe_mistake(mistake: Mistake, ops: &[Op]) -> &'static str {
    match mistake {
        Mistake::MissingParentheses => "leaves out parentheses that are needed",
        Mistake::IgnoredParentheses => "ignores parentheses",
        Mistake::IgnoredPrecedence => "takes operators from left to right",
        Mistake::ReversedPrecedence if !ops.contains(&Op::MULTIPLY) && ops.contains(&Op::AND) => {
            "takes OR before AND"
        }
        Mistake::ReversedPrecedence => "adds before multiplying",
        Mistake::StrictPemdas => "puts `*` before `/`, or `+` before `-`",
        Mistake::GroupedRight if ops.contains(&Op::SUBTRACT) => "groups `-` from the right",
        Mistake::GroupedRight => "groups equal operators from the right",
        Mistake::PowerGrouping => "groups a chain of powers the other way",
        Mistake::PoppedOnce => "pops only one operator where two are due",
        Mistake::OperatorsLast => "saves every operator for the end",
        Mistake::SwappedOperands => "swaps an operator's operands",
        Mistake::WrongDivision => "divides by another rule",
        _ => "makes this mistake",
    }
}

/// Warns about questions that another textbook or language would mark differently.
fn convention_warnings(set: &Set, questions: &[Question]) -> Vec<String> {
    let markers: Vec<Marker> = questions.iter().map(Marker::new).collect();
    let mut warnings = Vec::new();
    let mut warn = |applies: &(dyn Fn(&Marker) -> bool + Sync), text: String| {
        let ids = parallel_map(&markers, |marker| applies(marker).then(|| marker.question.id()));
        let ids: Vec<&str> = ids.into_iter().flatten().collect();
        warnings.extend((!ids.is_empty()).then(|| format!("{}: {text}", list_briefly(&ids))));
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
        &has_likely_regrouped_answer,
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

/// The table with the precedence of negation moved to the other side of that of `^`.
fn with_negation_flipped(table: &Table) -> Table {
    let mut flipped = table.clone();
    let step = if table.goes_first(Op::NEGATE, Op::POWER) { -1 } else { 1 };
    flipped.row_mut(Op::NEGATE).precedence = table.row(Op::POWER).precedence + step;
    flipped
}

fn has_likely_regrouped_answer(marker: &Marker) -> bool {
    let Question { tree, rules, .. } = marker.question;
    marker.replays().iter().any(|replay| match &replay.outcome {
        Outcome::Tree(other) => likeness(other, tree, rules.division) == Some(Likeness::Regrouped),
        Outcome::Value(_) => false,
    })
}
