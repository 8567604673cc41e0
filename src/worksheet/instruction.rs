//! The instructions for a section. They must not reveal anything about any one question's answer.

use crate::expr::{Division, Kind, Mistake, Names, Notation, Number, Op, Parentheses, Token};
use crate::set::{Form, Question, Section, items};
use crate::text::count;

/// What all items of a section have in common. The section's instruction states it, and a note
/// beside each item states the rest.
pub(super) struct SharedByItems {
    has_one_task: bool,
    worth: Option<String>,
}

impl SharedByItems {
    pub(super) fn of(questions: &[Question]) -> Self {
        let first = items(questions).next().unwrap_or_default();
        let has_one_task = items(questions)
            .all(|parts| parts.iter().map(Question::kind).eq(first.iter().map(Question::kind)));
        let worth = first.first().map(worth);
        Self {
            has_one_task,
            worth: worth
                .filter(|first| questions.iter().all(|question| self::worth(question) == *first)),
        }
    }
}

pub(super) fn instruction(
    section: &Section,
    questions: &[Question],
    shared: &SharedByItems,
) -> String {
    let any = |holds: fn(&Question) -> bool| questions.iter().any(holds);
    let each = if any(|question| question.prompt.is_part) { "Each answer" } else { "Each" };
    let notes = [
        (section.rules.names == Names::Letters, "Each letter is an operand of its own."),
        (
            any(|question| question.prompt.asks_trace),
            "In the table, show the stack after each token.",
        ),
        (
            any(|question| matches!(question.prompt.form, Form::Stack { .. })),
            "Tokens count from 1, in the order in which they are read.",
        ),
        (any(shows_stack), "Write a stack bottom first."),
        (
            any(|question| {
                question.prompt.form == Form::Depth && question.kind().source() == Notation::Infix
            }),
            "Parentheses on the stack count towards its depth.",
        ),
        (
            any(|question| question.prompt.allows_invalid),
            "If one is badly formed or has a zero divisor, put `invalid` where its answer goes.",
        ),
    ];
    let mut sentences = tasks(section, questions, shared);
    sentences.extend(precision(section, questions));
    sentences
        .extend(notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into()));
    sentences.extend(shared.worth.as_ref().map(|worth| format!("{each} is worth {worth}.")));
    sentences.extend(section.is_bonus.then(|| "These points are a bonus.".to_owned()));
    sentences.join(" ")
}

/// The note beside one item, with what applies only to that item.
pub(super) fn aside(parts: &[Question], shared: &SharedByItems) -> String {
    let first = &parts[0];
    let kinds = || Section::default_title(parts.iter().map(Question::kind)).to_lowercase();
    let token = match first.prompt.form {
        Form::Stack { after } => first.tokens_as_read().into_iter().nth(after - 1),
        _ => None,
    };
    let token = token.map(|token| format!(", which is “{token}”")).unwrap_or_default();
    let each = if parts.len() > 1 { "each " } else { "" };
    let remarks = [
        (!shared.has_one_task).then(kinds),
        parts.iter().find_map(|part| part.prompt.givens()).map(|givens| format!("where {givens}")),
        first.prompt.request().map(|request| format!("give {request}{token}")),
        shared.worth.is_none().then(|| format!("{each}{}", worth(first))),
    ];
    remarks.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

fn worth(question: &Question) -> String {
    let points = count(question.points().to_points(), "point");
    match question.prompt.asks_trace {
        true => format!("{points}, with {} for the table", question.stated_trace().to_points()),
        false => points,
    }
}

fn shows_stack(question: &Question) -> bool {
    question.prompt.asks_trace || matches!(question.prompt.form, Form::Stack { .. })
}

/// A sentence for each kind.
fn tasks(section: &Section, questions: &[Question], shared: &SharedByItems) -> Vec<String> {
    let mut kinds: Vec<Kind> = Vec::new();
    for kind in questions.iter().map(Question::kind) {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    let sentence = |kind: Kind| {
        let of_kind: Vec<&Question> =
            questions.iter().filter(|question| question.kind() == kind).collect();
        let asks_about_stack = of_kind
            .iter()
            .any(|question| question.prompt.asks_trace || question.prompt.form.is_about_stack());
        let from_right =
            asks_about_stack && matches!(kind, Kind::InfixToPrefix | Kind::EvaluatePrefix);
        let reading = if from_right { ", reading from the right" } else { "" };
        match kind.target() {
            Some(target) if target == kind.source() => {
                format!(
                    "Write the infix again, with {}.",
                    format_requirement(section, of_kind[0], target)
                )
            }
            Some(target) => {
                let format_requirement = format_requirement(section, of_kind[0], target);
                format!(
                    "Convert from {} to {target}{reading}, with {format_requirement}.",
                    kind.source()
                )
            }
            None => {
                let which = if shared.has_one_task { "each" } else { "the" };
                let rule = format!("; {}", section.rules.division.meaning());
                let rule = if of_kind.into_iter().any(divides) { &rule } else { "" };
                format!("Evaluate {which} {} expression{reading}{rule}.", kind.source())
            }
        }
    };
    let lead = (!shared.has_one_task).then(|| "Each question says which of these to do.".into());
    lead.into_iter().chain(kinds.into_iter().map(sentence)).collect()
}

fn format_requirement(section: &Section, question: &Question, target: Notation) -> &'static str {
    let penalises_extra_parentheses =
        question.conventions.credit(Mistake::ExtraParentheses) < Number::ONE;
    match (target, section.rules.parentheses_for(question.kind())) {
        (Notation::Infix, Parentheses::Full) => "a pair of parentheses round every operation",
        (Notation::Infix, _) if penalises_extra_parentheses => {
            "the same order of operations and no spare parentheses"
        }
        (Notation::Infix, _) => "parentheses that keep the order of operations",
        _ => "spaces between tokens",
    }
}

/// Says how precise a value must be. It appears whenever a fraction could arise, so that it does
/// not reveal whether one does.
fn precision(section: &Section, questions: &[Question]) -> Option<String> {
    let may_be_inexact = |question: &Question| {
        section.rules.division == Division::Exact && divides(question)
            || question.expression().contains('.')
    };
    let places = count(section.rules.decimals, "decimal place");
    let mut evaluations = questions.iter().filter(|question| question.kind().target().is_none());
    evaluations.any(may_be_inexact).then(|| format!("Give a fraction, or at least {places}."))
}

fn divides(question: &Question) -> bool {
    // An operator that the set defines may have a division in its formula.
    let divides_in_formula = |op: Op| {
        let mut values =
            question.table().declarations().iter().flat_map(|declaration| &declaration.value);
        op.is_added() && values.any(|value| value.contains(['/', '%', '÷']))
    };
    question.tokens.iter().filter_map(Token::op).any(|op| op.divides() || divides_in_formula(op))
}
