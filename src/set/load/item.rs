//! One entry of `questions`: a question, or with `kinds` its parts.

use super::settings::{Terms, id_of};
use crate::expr::{Kind, Token};
use crate::set::prompt::part_name;
use crate::set::source::{Checker, Item};
use crate::set::{Draft, Form, INVALID, Question};

/// Where in the file an entry says what.
pub(super) struct Places<'a> {
    pub(super) expression: Item<'a>,
    pub(super) answer: Option<Item<'a>>,
    pub(super) ask: Option<Item<'a>>,
}

const KEYS: [&str; 9] =
    ["expression", "id", "kind", "kinds", "points", "trace", "ask", "values", "answer"];

/// A draft for each part, and the questions if they hold. `shared` has what the section decides.
pub(super) fn item(
    checker: &mut Checker,
    entry: Item,
    inherited: &Terms,
    shared: Draft,
) -> (Vec<Draft>, Vec<Question>) {
    let [expression, id, kind, kinds, points, trace, ask, values, answer] =
        fields(checker, entry, KEYS);
    let terms = inherited.read(checker, [kind, kinds, points, trace, ask, values]);
    let id = id.and_then(|id| id_of(checker, id)).unwrap_or_else(|| shared.id.clone());
    let text = expression.and_then(|item| checker.text(item));
    let part = |&kind: &Kind| Draft {
        id: if terms.has_parts { format!("{id}.{}", part_name(kind)) } else { id.clone() },
        is_part: terms.has_parts,
        kind,
        expression: text.unwrap_or_default().to_owned(),
        ask: terms.ask,
        points: terms.points.clone(),
        trace: terms.trace.clone(),
        values: terms.values.clone(),
        may_be_invalid: answer.is_some_and(says_invalid),
        ..shared.clone()
    };
    let drafts: Vec<Draft> = terms.kinds.iter().map(part).collect();
    let questions = expression
        .filter(|_| text.is_some())
        .and_then(|expression| check(checker, drafts.clone(), &Places { expression, answer, ask }));
    (drafts, questions.unwrap_or_default())
}

/// An entry's fields. The first key is `expression`, for which a bare text stands.
pub(super) fn fields<'a, const N: usize>(
    checker: &mut Checker,
    entry: Item<'a>,
    keys: [&str; N],
) -> [Option<Item<'a>>; N] {
    if !entry.get_ref().is_table() {
        return std::array::from_fn(|at| (at == 0).then_some(entry));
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

/// The questions of an item's parts. Parts share their faults, so only the first is told.
pub(super) fn check(
    checker: &mut Checker,
    parts: Vec<Draft>,
    places: &Places,
) -> Option<Vec<Question>> {
    let id = parts.first()?.item().to_owned();
    let mut questions = Vec::with_capacity(parts.len());
    for draft in parts {
        match draft.check() {
            Ok(question) => questions.push(question.tidied()),
            Err(problem) => {
                let span = checker.within(places.expression, problem.span());
                return checker.fault(span, format!("{id}: {problem}"), problem.fix());
            }
        }
    }
    check_stack(checker, questions.first()?, places)?;
    if let Some(item) = places.answer {
        check_answer(checker, &questions, item)?;
    }
    Some(questions)
}

fn check_stack(checker: &mut Checker, question: &Question, places: &Places) -> Option<()> {
    let (id, tokens) = (question.prompt.item(), &question.tokens);
    if let Form::Stack { after } = question.prompt.form
        && after > tokens.len()
    {
        let span = places.ask.unwrap_or(places.expression).span();
        let fix = format!("give `stack_after` a number from 1 to {}", tokens.len());
        return checker.fault(span, format!("{id}: there is no token {after}"), fix);
    }
    if !question.trace_points().is_zero() && tokens.iter().all(Token::is_operand) {
        let message = format!("{id}: the trace has no step to mark");
        let fix = "add an operator, or write `trace = 0` for this question";
        return checker.fault(places.expression.span(), message, fix);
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
