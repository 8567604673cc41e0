//! The worksheet, blank or filled in as the key. Every format has the same lines, `A1.` and
//! `Answer:`, as plain paragraphs, which is what survives a word processor or a PDF.

pub(crate) mod html;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod plain;

use super::steps;
use super::text::{count, harmless};
use crate::expr::{Grouping, Mistake, Notation, Number, Op};
use crate::set::{Question, Section, Set};

/// What the title of a key ends in.
pub(crate) const KEY_MARK: &str = " (key)";

/// How much is filled in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filling {
    Blank,
    Answers,
    Steps,
}

/// All text in it is free of control characters. Backticks in a sentence enclose code.
pub(crate) struct Worksheet {
    title: String,
    name: String,
    student_id: Option<String>,
    conventions: String,
    parts: Vec<Part>,
}

struct Part {
    title: String,
    instruction: String,
    tasks: Vec<Task>,
}

struct Task {
    id: String,
    expression: String,
    /// The values of letters and any unusual points, in brackets.
    aside: String,
    answer: Option<String>,
    /// A trace's header and rows.
    steps: Option<(Vec<String>, Vec<Vec<String>>)>,
}

impl Worksheet {
    pub(crate) fn new(set: &Set, variant: Option<usize>, filling: Filling) -> Self {
        let own = variant.and_then(|at| set.variants.get(at));
        let questions = set.paper(variant);
        let text = |text: &str| harmless(text).into_owned();
        let part = |section: &Section| {
            let questions = &questions[section.range.clone()];
            let usual = Some(questions[0].points())
                .filter(|&first| questions.iter().all(|question| question.points() == first));
            let title = text(&format!("Part {}: {}", section.id, section.title));
            Part {
                title,
                instruction: instruction(section, questions, usual),
                tasks: questions.iter().map(|question| task(question, usual, filling)).collect(),
            }
        };
        Self {
            title: text(&set.title) + if filling == Filling::Blank { "" } else { KEY_MARK },
            name: own.and_then(|own| own.name.as_deref()).map(text).unwrap_or_default(),
            student_id: own.map(|own| text(&own.id)),
            conventions: conventions(set, questions),
            parts: set.sections.iter().map(part).collect(),
        }
    }
}

fn task(question: &Question, usual: Option<&Number>, filling: Filling) -> Task {
    let givens = question.prompt.givens().map(|givens| format!("where {givens}"));
    let points = usual.is_none().then(|| count(question.points().to_points(), "point"));
    let aside = givens.into_iter().chain(points).collect::<Vec<_>>().join("; ");
    Task {
        id: question.id().to_owned(),
        expression: question.expression().to_owned(),
        aside: if aside.is_empty() { aside } else { format!(" ({})", harmless(&aside)) },
        answer: (filling != Filling::Blank).then(|| question.answer()),
        steps: (filling == Filling::Steps).then(|| steps::cells(question)),
    }
}

fn instruction(section: &Section, questions: &[Question], usual: Option<&Number>) -> String {
    let source = section.kind.source();
    let divides = questions.iter().any(|question| question.tree.ops().any(Op::divides));
    let mut text = match section.kind.target() {
        Some(Notation::Infix)
            if questions[0].conventions.credit(Mistake::ExtraParentheses) < Number::ONE =>
        {
            format!(
                "Convert from {source} to infix, with the same order of operations and no spare parentheses."
            )
        }
        Some(Notation::Infix) => format!(
            "Convert from {source} to infix, with parentheses that keep the order of operations."
        ),
        Some(target) => format!("Convert from {source} to {target}, with spaces between tokens."),
        None if divides => {
            format!("Evaluate each {source} expression; {}.", section.rules.division.meaning())
        }
        None => format!("Evaluate each {source} expression."),
    };
    // Said wherever a fraction could arise, so that it does not tell where one does.
    if section.kind.target().is_none()
        && (divides && section.rules.division == Default::default()
            || questions.iter().any(|question| question.expression().contains('.')))
    {
        text += &format!(
            " Give a fraction, or at least {}.",
            count(section.rules.decimals, "decimal place")
        );
    }
    text + &usual
        .map(|points| format!(" Each is worth {}.", count(points.to_points(), "point")))
        .unwrap_or_default()
}

fn uses(questions: &[Question], op: Op) -> bool {
    questions.iter().any(|question| question.tree.ops().any(|own| own == op))
}

/// The precedence and grouping of the operators in play, in a sentence.
fn conventions(set: &Set, questions: &[Question]) -> String {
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

/// A sentence with each stretch of it written as prose or as code.
fn spans(sentence: &str, prose: impl Fn(&str) -> String, code: impl Fn(&str) -> String) -> String {
    sentence
        .split('`')
        .enumerate()
        .map(|(at, text)| if at % 2 == 0 { prose(text) } else { code(text) })
        .collect()
}
