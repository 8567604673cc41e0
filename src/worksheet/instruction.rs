//! What a section asks, in words. None of it may tell anything of one question's answer.

use crate::expr::{Division, Kind, Mistake, Names, Notation, Number, Op, Parentheses, Token};
use crate::set::{Form, Question, Section, items};
use crate::text::count;

/// What all items of a section share. The instruction says that, and each aside the rest.
pub(super) struct Common {
    has_one_task: bool,
    worth: Option<String>,
}

impl Common {
    pub(super) fn of(questions: &[Question]) -> Self {
        let first = items(questions).next().unwrap_or_default();
        let has_one_task = items(questions)
            .all(|parts| parts.iter().map(Question::kind).eq(first.iter().map(Question::kind)));
        let worth = first.first().map(worth);
        Self {
            has_one_task,
            worth: worth.filter(|first| questions.iter().all(|own| self::worth(own) == *first)),
        }
    }
}

pub(super) fn instruction(section: &Section, questions: &[Question], common: &Common) -> String {
    let any = |holds: fn(&Question) -> bool| questions.iter().any(holds);
    let each = if any(|own| own.prompt.is_part) { "Each answer" } else { "Each" };
    let notes = [
        (section.rules.names == Names::Letters, "Each letter is an operand of its own."),
        (any(|own| own.prompt.asks_trace), "In the table, show the stack after each token."),
        (
            any(|own| matches!(own.prompt.form, Form::Stack { .. })),
            "Tokens count from 1, in the order in which they are read.",
        ),
        (any(shows_stack), "Write a stack bottom first."),
        (
            any(|own| own.prompt.form == Form::Depth && own.kind().source() == Notation::Infix),
            "Parentheses on the stack count towards its depth.",
        ),
        (
            any(|own| own.prompt.allows_invalid),
            "If one is badly formed or has a zero divisor, put `invalid` where its answer goes.",
        ),
    ];
    let mut sentences = tasks(section, questions, common);
    sentences.extend(precision(section, questions));
    sentences
        .extend(notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.into()));
    sentences.extend(common.worth.as_ref().map(|worth| format!("{each} is worth {worth}.")));
    sentences.extend(section.is_bonus.then(|| "These points are a bonus.".to_owned()));
    sentences.join(" ")
}

/// What is particular to one item.
pub(super) fn aside(parts: &[Question], common: &Common) -> String {
    let first = &parts[0];
    let kinds = || Section::default_title(parts.iter().map(Question::kind)).to_lowercase();
    let token = match first.prompt.form {
        Form::Stack { after } => first.tokens_as_read().into_iter().nth(after - 1),
        _ => None,
    };
    let token = token.map(|token| format!(", which is “{token}”")).unwrap_or_default();
    let each = if parts.len() > 1 { "each " } else { "" };
    let remarks = [
        (!common.has_one_task).then(kinds),
        parts.iter().find_map(|part| part.prompt.givens()).map(|givens| format!("where {givens}")),
        first.prompt.request().map(|request| format!("give {request}{token}")),
        common.worth.is_none().then(|| format!("{each}{}", worth(first))),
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
fn tasks(section: &Section, questions: &[Question], common: &Common) -> Vec<String> {
    let mut kinds: Vec<Kind> = Vec::new();
    for kind in questions.iter().map(Question::kind) {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    let sentence = |kind: Kind| {
        let own: Vec<&Question> = questions.iter().filter(|own| own.kind() == kind).collect();
        let is_watched =
            own.iter().any(|own| own.prompt.asks_trace || own.prompt.form.is_about_stack());
        let from_right = is_watched && matches!(kind, Kind::InfixToPrefix | Kind::EvaluatePrefix);
        let reading = if from_right { ", reading from the right" } else { "" };
        match kind.target() {
            Some(target) if target == kind.source() => {
                format!("Write the infix again, with {}.", manner(section, own[0], target))
            }
            Some(target) => {
                let manner = manner(section, own[0], target);
                format!("Convert from {} to {target}{reading}, with {manner}.", kind.source())
            }
            None => {
                let which = if common.has_one_task { "each" } else { "the" };
                let rule = format!("; {}", section.rules.division.meaning());
                let rule = if own.into_iter().any(divides) { &rule } else { "" };
                format!("Evaluate {which} {} expression{reading}{rule}.", kind.source())
            }
        }
    };
    let lead = (!common.has_one_task).then(|| "Each question says which of these to do.".into());
    lead.into_iter().chain(kinds.into_iter().map(sentence)).collect()
}

fn manner(section: &Section, question: &Question, target: Notation) -> &'static str {
    let minds_spares = question.conventions.credit(Mistake::ExtraParentheses) < Number::ONE;
    match (target, section.rules.parentheses_for(question.kind())) {
        (Notation::Infix, Parentheses::Full) => "a pair of parentheses round every operation",
        (Notation::Infix, _) if minds_spares => {
            "the same order of operations and no spare parentheses"
        }
        (Notation::Infix, _) => "parentheses that keep the order of operations",
        _ => "spaces between tokens",
    }
}

/// Said wherever a fraction could arise, so that it does not tell where one does.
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
    // A set's own operator may divide within its value.
    let within = |op: Op| {
        let mut values = question.table().declarations().iter().flat_map(|own| &own.value);
        op.is_added() && values.any(|value| value.contains(['/', '%', '÷']))
    };
    question.tokens.iter().filter_map(Token::op).any(|op| op.divides() || within(op))
}
