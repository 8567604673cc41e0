//! The settings that a section gives to all its questions, and that each question may override.

use std::ops::Range;

use crate::expr::{Kind, MAX_TOKENS, Number, Values};
use crate::set::prompt::part_name;
use crate::set::source::{Checker, Item};
use crate::set::{Form, STACK_KINDS};

const MAX_ID_LENGTH: usize = 40;

#[derive(Clone)]
pub(super) struct Settings {
    /// This is empty if no kind is stated, or if the stated kind is invalid.
    pub(super) kinds: Vec<Kind>,
    /// Whether the key was `kinds` rather than `kind`. With `kinds`, each kind makes one part.
    pub(super) has_parts: bool,
    pub(super) points: Number,
    pub(super) trace: Number,
    pub(super) ask: Option<Form>,
    pub(super) values: Values,
}

impl Default for Settings {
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

impl Settings {
    /// A copy of these settings, overridden by the keys `kind`, `kinds`, `points`, `trace`, `ask`
    /// and `values`.
    pub(super) fn read(&self, checker: &mut Checker, keys: [Option<Item>; 6]) -> Self {
        let [kind, kinds, points, trace, ask, values] = keys;
        let mut settings = self.clone();
        if let (Some(_), Some(kinds)) = (kind, kinds) {
            checker.refuse(kinds.span(), "`kind` and `kinds` are both given", "keep one of them");
        }
        if let Some(list) = kinds {
            (settings.kinds, settings.has_parts) = (read_kinds(checker, list), true);
        } else if let Some(item) = kind {
            (settings.kinds, settings.has_parts) =
                (read_kind(checker, item).into_iter().collect(), false);
        }
        settings.points =
            points.and_then(|item| read_points(checker, item)).unwrap_or(settings.points);
        settings.trace =
            trace.and_then(|item| read_points(checker, item)).unwrap_or(settings.trace);
        settings.ask = ask.and_then(|item| read_ask(checker, item)).or(settings.ask);
        settings.values.extend(read_values(checker, values));
        // Two settings are checked against each other only if at least one is stated here. If both
        // are inherited, they were already checked in the section.
        let span_of = |preferred: Option<Item>, fallback: Option<Item>| {
            preferred.or(fallback).map(|item| item.span())
        };
        if let Some(span) = span_of(trace, kinds.or(kind)).filter(|_| !settings.trace.is_zero()) {
            settings.check_kinds(checker, "trace", span, "write `trace = 0` here");
        }
        if let Some(span) = span_of(ask, kinds.or(kind)).filter(|_| settings.ask.is_some()) {
            settings.check_kinds(checker, "ask", span, "give `ask` to other questions only");
        }
        if let Some(span) = span_of(trace, points).filter(|_| settings.trace > settings.points) {
            let Self { trace, points, .. } = &settings;
            checker.refuse(
                span,
                format!("`trace` is {trace}, which is more than `points`, {points}"),
                "`trace` is a part of `points`: raise `points`, or lower `trace`",
            );
        }
        settings
    }

    fn check_kinds(&self, checker: &mut Checker, key: &str, span: Range<usize>, fix: &str) {
        if let Some(kind) = self.kinds.iter().find(|kind| !STACK_KINDS.contains(kind)) {
            let supported = STACK_KINDS.map(Kind::name).join(", ");
            let message = format!("`{key}` does not serve the kind `{kind}`");
            checker.refuse(span, message, format!("{fix}, or use one of: {supported}"));
        }
    }
}

pub(super) fn read_id(checker: &mut Checker, item: Item) -> Option<String> {
    let id = checker.text(item)?.trim();
    if !id.contains(char::is_alphanumeric)
        || id.len() > MAX_ID_LENGTH
        || id.contains(char::is_control)
    {
        let fix = "use a few letters or digits, such as \"A\"";
        checker.refuse(item.span(), format!("`{id}` cannot be an id"), fix);
    }
    Some(id.to_owned())
}

fn read_kind(checker: &mut Checker, item: Item) -> Option<Kind> {
    if item.get_ref().is_array() {
        return checker.fault(item.span(), "`kind` takes one name", "write `kinds` for a list");
    }
    checker.named(item, "kind", Kind::ALL.into_iter().map(|kind| (kind.name(), kind)))
}

fn read_kinds(checker: &mut Checker, list: Item) -> Vec<Kind> {
    let fix = "list them, as in `kinds = [\"infix-to-prefix\", \"infix-to-postfix\"]`";
    let items = checker.list(list, fix);
    if items.is_empty() && list.get_ref().is_array() {
        checker.refuse(list.span(), "`kinds` is empty", fix);
    }
    let mut kinds: Vec<Kind> = Vec::new();
    for item in items {
        let Some(kind) = read_kind(checker, item) else { continue };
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

pub(super) fn read_points(checker: &mut Checker, item: Item) -> Option<Number> {
    let points = checker.number(item)?;
    if points.is_negative() || points > Number::ten_to(9) {
        let fix = "write a number such as 1 or 2.5";
        return checker.fault(item.span(), "points lie between 0 and a billion", fix);
    }
    Some(points)
}

pub(super) fn read_ask(checker: &mut Checker, item: Item) -> Option<Form> {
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

pub(super) fn read_values(checker: &mut Checker, item: Option<Item>) -> Values {
    let entries = item.map(|item| checker.entries(item)).unwrap_or_default();
    // An invalid value is replaced by 1, so that its letter is not also reported as having no
    // value.
    entries
        .into_iter()
        .map(|(name, _, value)| (name.into(), checker.number(value).unwrap_or(Number::ONE)))
        .collect()
}
