//! The keys that a section states for all its questions, and a question may state for itself.

use std::ops::Range;

use crate::expr::{Kind, MAX_TOKENS, Number, Values};
use crate::set::prompt::part_name;
use crate::set::source::{Checker, Item};
use crate::set::{Form, STACK_KINDS};

const LONGEST_ID: usize = 40;

#[derive(Clone)]
pub(super) struct Terms {
    /// Empty where none is stated, or what is stated is faulty.
    pub(super) kinds: Vec<Kind>,
    /// Whether they were stated as `kinds`, which makes parts.
    pub(super) has_parts: bool,
    pub(super) points: Number,
    pub(super) trace: Number,
    pub(super) ask: Option<Form>,
    pub(super) values: Values,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            kinds: Vec::new(),
            has_parts: false,
            points: Number::ONE,
            trace: Number::ZERO,
            ask: None,
            values: Vec::new(),
        }
    }
}

impl Terms {
    /// These terms, changed by the values of `kind`, `kinds`, `points`, `trace`, `ask` and `values`.
    pub(super) fn read(&self, checker: &mut Checker, keys: [Option<Item>; 6]) -> Self {
        let [kind, kinds, points, trace, ask, values] = keys;
        let mut terms = self.clone();
        if let (Some(_), Some(kinds)) = (kind, kinds) {
            checker.refuse(kinds.span(), "`kind` and `kinds` are both given", "keep one of them");
        }
        if let Some(list) = kinds {
            (terms.kinds, terms.has_parts) = (kinds_of(checker, list), true);
        } else if let Some(item) = kind {
            (terms.kinds, terms.has_parts) = (kind_of(checker, item).into_iter().collect(), false);
        }
        terms.points = points.and_then(|item| points_of(checker, item)).unwrap_or(terms.points);
        terms.trace = trace.and_then(|item| points_of(checker, item)).unwrap_or(terms.trace);
        terms.ask = ask.and_then(|item| ask_of(checker, item)).or(terms.ask);
        terms.values.extend(values_of(checker, values));
        // What is inherited whole has been judged where it stands.
        let place = |own: Option<Item>, other: Option<Item>| own.or(other).map(|item| item.span());
        if let Some(span) = place(trace, kinds.or(kind)).filter(|_| !terms.trace.is_zero()) {
            terms.check_kinds(checker, "trace", span, "write `trace = 0` here");
        }
        if let Some(span) = place(ask, kinds.or(kind)).filter(|_| terms.ask.is_some()) {
            terms.check_kinds(checker, "ask", span, "give `ask` to other questions only");
        }
        if let Some(span) = place(trace, points).filter(|_| terms.trace > terms.points) {
            let Self { trace, points, .. } = &terms;
            checker.refuse(
                span,
                format!("`trace` is {trace}, which is more than `points`, {points}"),
                "`trace` is a part of `points`: raise `points`, or lower `trace`",
            );
        }
        terms
    }

    fn check_kinds(&self, checker: &mut Checker, key: &str, span: Range<usize>, fix: &str) {
        if let Some(kind) = self.kinds.iter().find(|kind| !STACK_KINDS.contains(kind)) {
            let served = STACK_KINDS.map(Kind::name).join(", ");
            let message = format!("`{key}` does not serve the kind `{kind}`");
            checker.refuse(span, message, format!("{fix}, or use one of: {served}"));
        }
    }
}

pub(super) fn id_of(checker: &mut Checker, item: Item) -> Option<String> {
    let id = checker.text(item)?.trim();
    if !id.contains(char::is_alphanumeric) || id.len() > LONGEST_ID || id.contains(char::is_control)
    {
        let fix = "use a few letters or digits, such as \"A\"";
        checker.refuse(item.span(), format!("`{id}` cannot be an id"), fix);
    }
    Some(id.to_owned())
}

fn kind_of(checker: &mut Checker, item: Item) -> Option<Kind> {
    if item.get_ref().is_array() {
        return checker.fault(item.span(), "`kind` takes one name", "write `kinds` for a list");
    }
    checker.named(item, "kind", Kind::ALL.into_iter().map(|kind| (kind.name(), kind)))
}

fn kinds_of(checker: &mut Checker, list: Item) -> Vec<Kind> {
    let fix = "list them, as in `kinds = [\"infix-to-prefix\", \"infix-to-postfix\"]`";
    let items = checker.list(list, fix);
    if items.is_empty() && list.get_ref().is_array() {
        checker.refuse(list.span(), "`kinds` is empty", fix);
    }
    let mut kinds: Vec<Kind> = Vec::new();
    for item in items {
        let Some(kind) = kind_of(checker, item) else { continue };
        if let Some(first) = kinds.first().filter(|first| first.source() != kind.source()) {
            checker.refuse(
                item.span(),
                format!("`{kind}` reads {}, but `{first}` reads {}", kind.source(), first.source()),
                "the parts share one expression: give this kind its own section",
            );
        } else if kinds.iter().any(|&earlier| part_name(earlier) == part_name(kind)) {
            checker.refuse(item.span(), format!("`{kind}` is repeated"), "take it out");
        } else {
            kinds.push(kind);
        }
    }
    kinds
}

pub(super) fn points_of(checker: &mut Checker, item: Item) -> Option<Number> {
    let points = checker.number(item)?;
    if points.is_negative() || points > Number::ten_to(9) {
        let fix = "write a number such as 1 or 2.5";
        return checker.fault(item.span(), "points lie between 0 and a billion", fix);
    }
    Some(points)
}

pub(super) fn ask_of(checker: &mut Checker, item: Item) -> Option<Form> {
    if item.get_ref().as_str() == Some("depth") {
        return Some(Form::Depth);
    }
    let table = item.get_ref().as_table().filter(|table| !table.is_empty());
    if table.is_none() {
        let fix = "write `ask = \"depth\"` or `ask = { stack_after = 5 }`";
        return checker.fault(item.span(), "this cannot be asked", fix);
    }
    let [after] = checker.fields(item, ["stack_after"]);
    let after = checker.integer(after?, "stack_after", 1..=MAX_TOKENS as i64)?;
    Some(Form::Stack { after: after as usize })
}

pub(super) fn values_of(checker: &mut Checker, item: Option<Item>) -> Values {
    let entries = item.map(|item| checker.entries(item)).unwrap_or_default();
    // A faulty value stands as 1, so that its letter is not reported a second time.
    entries
        .into_iter()
        .map(|(name, _, value)| (name.into(), checker.number(value).unwrap_or(Number::ONE)))
        .collect()
}
