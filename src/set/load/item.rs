//! One entry of `questions`. It makes one question, or several parts if it has `kinds`.

use super::settings::{Settings, read_id};
use crate::expr::{Kind, Token};
use crate::set::prompt::part_name;
use crate::set::source::{Checker, Item};
use crate::set::{Draft, Form, INVALID, Question};

/// The fields of an entry that an error may need to point at.
pub(super) struct Locations<'a> {
    pub(super) expression: Item<'a>,
    pub(super) answer: Option<Item<'a>>,
    pub(super) ask: Option<Item<'a>>,
}

const KEYS: [&str; 9] =
    ["expression", "id", "kind", "kinds", "points", "trace", "ask", "values", "answer"];

/// Returns a draft for each part, and the questions if all the parts are valid. `shared` holds what
/// the section decides.
pub(super) fn read_item(
    checker: &mut Checker,
    entry: Item,
    inherited: &Settings,
    shared: Draft,
) -> (Vec<Draft>, Vec<Question>) {
    let [expression, id, kind, kinds, points, trace, ask, values, answer] =
        read_fields(checker, entry, KEYS);
    let settings = inherited.read(checker, [kind, kinds, points, trace, ask, values]);
    let id = id.and_then(|id| read_id(checker, id)).unwrap_or_else(|| shared.id.clone());
    let text = expression.and_then(|item| checker.text(item));
    let part = |&kind: &Kind| Draft {
        id: if settings.has_parts { format!("{id}.{}", part_name(kind)) } else { id.clone() },
        is_part: settings.has_parts,
        kind,
        expression: text.unwrap_or_default().to_owned(),
        ask: settings.ask,
        points: settings.points.clone(),
        trace: settings.trace.clone(),
        values: settings.values.clone(),
        may_be_invalid: answer.is_some_and(says_invalid),
        ..shared.clone()
    };
    let drafts: Vec<Draft> = settings.kinds.iter().map(part).collect();
    let questions = expression.filter(|_| text.is_some()).and_then(|expression| {
        check_parts(checker, drafts.clone(), &Locations { expression, answer, ask })
    });
    (drafts, questions.unwrap_or_default())
}

/// Reads an entry's fields. The first key must be `expression`, because an entry that is just a
/// string is short for `{ expression = "…" }`.
pub(super) fn read_fields<'a, const N: usize>(
    checker: &mut Checker,
    entry: Item<'a>,
    keys: [&str; N],
) -> [Option<Item<'a>>; N] {
    if !entry.get_ref().is_table() {
        return std::array::from_fn(|index| (index == 0).then_some(entry));
    }
    let fields = checker.fields(entry, keys);
    if fields[0].is_none() {
        checker.refuse(entry.span(), "the question has no `expression`", "add one");
    }
    fields
}

pub(super) fn says_invalid(answer: Item) -> bool {
    answer.get_ref().as_str().is_some_and(|text| text.trim().eq_ignore_ascii_case(INVALID))
}

/// Turns an item's parts into questions. The parts share one expression, so only the first error is
/// reported.
pub(super) fn check_parts(
    checker: &mut Checker,
    parts: Vec<Draft>,
    locations: &Locations,
) -> Option<Vec<Question>> {
    let id = parts.first()?.item().to_owned();
    let mut questions = Vec::with_capacity(parts.len());
    for draft in parts {
        match draft.check() {
            Ok(question) => questions.push(question.with_one_line_expression()),
            Err(error) => {
                let span = checker.within(locations.expression, error.span());
                return checker.fault(span, format!("{id}: {error}"), error.fix());
            }
        }
    }
    check_stack(checker, questions.first()?, locations)?;
    if let Some(item) = locations.answer {
        check_answer(checker, &questions, item)?;
    }
    Some(questions)
}

fn check_stack(checker: &mut Checker, question: &Question, locations: &Locations) -> Option<()> {
    let (id, tokens) = (question.prompt.item(), &question.tokens);
    if let Form::Stack { after } = question.prompt.form
        && after > tokens.len()
    {
        let span = locations.ask.unwrap_or(locations.expression).span();
        let fix = format!("give `stack_after` a number from 1 to {}", tokens.len());
        return checker.fault(span, format!("{id}: there is no token {after}"), fix);
    }
    if !question.trace_points().is_zero() && tokens.iter().all(Token::is_operand) {
        let message = format!("{id}: the trace has no step to mark");
        let fix = "add an operator, or write `trace = 0` for this question";
        return checker.fault(locations.expression.span(), message, fix);
    }
    Some(())
}

/// `answer` is a cross-check: it must be right for one of the parts.
fn check_answer(checker: &mut Checker, parts: &[Question], item: Item) -> Option<()> {
    let stated = match item.get_ref().as_bool() {
        Some(truth) => truth.to_string(),
        None => checker.text(item)?.to_owned(),
    };
    if parts.iter().any(|part| part.is_answered_by(&stated)) {
        return Some(());
    }
    let keys: Vec<String> = parts.iter().map(|part| format!("`{}`", part.answer())).collect();
    checker.fault(
        item.span(),
        format!("{}: `{stated}` is not a right answer", parts.first()?.prompt.item()),
        format!("the answer is {}; correct it, or mend the expression", keys.join(" or ")),
    )
}
