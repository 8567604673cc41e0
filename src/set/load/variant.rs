//! The `[variant.ID]` tables.

use std::collections::HashSet;
use std::mem::discriminant;
use std::sync::Arc;

use super::item::{Places, check, fields, says_invalid};
use super::settings::{ask_of, points_of, values_of};
use crate::set::source::{Aside, Checker, Entry, Item};
use crate::set::variant::{Extras, draft_items};
use crate::set::{Draft, Section, Variant, Wording};

/// `table` has those that are not written as `[variant.ID]`, and so were not set aside.
pub(super) fn variants(
    checker: &mut Checker,
    table: Option<Item>,
    aside: &Aside,
    sections: &[Section],
    models: &Arc<[Draft]>,
) -> Vec<Variant> {
    let read = |checker: &mut Checker, entry: Entry| variant(checker, entry, sections, models);
    let entries = table.map(|item| checker.entries(item)).unwrap_or_default();
    let mut placed: Vec<_> =
        entries.into_iter().map(|entry| (entry.1.clone(), read(checker, entry))).collect();
    placed.extend(aside.read(checker, read));
    let mut ids = HashSet::new();
    for (span, Variant { id, .. }) in placed.iter().filter(|(_, own)| !ids.insert(&own.id)) {
        let message = format!("the variant `{id}` is repeated");
        checker.refuse(span.clone(), message, "keep one table for each student");
    }
    placed.into_iter().map(|(_, variant)| variant).collect()
}

fn variant(
    checker: &mut Checker,
    (id, span, table): Entry,
    sections: &[Section],
    models: &Arc<[Draft]>,
) -> Variant {
    let (mut name, mut email) = (None, None);
    let mut lists: Vec<Option<Item>> = vec![None; sections.len()];
    for (key, span, value) in checker.entries(table) {
        match key {
            "name" if !value.get_ref().is_array() => name = checker.text(value),
            "email" if !value.get_ref().is_array() => email = checker.text(value),
            _ => {
                let ids = sections.iter().enumerate().map(|(at, own)| (own.id.as_str(), at));
                if let Some(at) = checker.choose(key, span, "section", ids) {
                    lists[at] = Some(value);
                }
            }
        }
    }
    let mut all = Vec::new();
    for (section, list) in sections.iter().zip(lists) {
        if let Some(list) = list {
            all.extend(wordings(checker, list, section, &models[section.range.clone()]));
        } else {
            let message = format!("the variant `{id}` has no questions for section {}", section.id);
            checker.refuse(span.clone(), message, format!("add `{} = [...]`", section.id));
        }
    }
    all.shrink_to_fit();
    let mut variant = Variant::new(id.to_owned(), Arc::clone(models), all);
    (variant.name, variant.email) = (name.map(str::to_owned), email.map(str::to_owned));
    variant
}

fn wordings(
    checker: &mut Checker,
    list: Item,
    section: &Section,
    models: &[Draft],
) -> Vec<Wording> {
    let wanted = draft_items(models).count();
    let fix = format!("list {wanted} questions, as section {} does", section.id);
    let entries = checker.list(list, &fix);
    if entries.len() != wanted && list.get_ref().is_array() {
        let message = format!("the variant lists {}, not {wanted}", entries.len());
        checker.refuse(list.span(), message, fix);
    }
    let pairs = entries.iter().zip(draft_items(models));
    pairs.filter_map(|(entry, parts)| wording(checker, entry, parts)).collect()
}

/// It may differ from its model only in ways that leave every student the same task.
fn wording(checker: &mut Checker, entry: Item, parts: &[Draft]) -> Option<Wording> {
    let model = parts.first()?;
    let [expression, points, values, ask, answer] =
        fields(checker, entry, ["expression", "points", "values", "ask", "answer"]);
    if points.and_then(|item| points_of(checker, item)).is_some_and(|own| own != model.points) {
        let message = "a variant cannot change a question's points";
        checker.refuse(entry.span(), message, "take `points` out");
    }
    let extras = Extras {
        values: values_of(checker, values),
        ask: ask.and_then(|item| ask_of(checker, item)),
        is_invalid: answer.is_some_and(says_invalid),
    };
    if extras
        .ask
        .is_some_and(|own| model.ask.as_ref().map(discriminant) != Some(discriminant(&own)))
    {
        let fix = "take `ask` out; only the number of `stack_after` may differ";
        return checker.fault(ask?.span(), "a variant cannot change what is asked", fix);
    }
    let expression = expression?;
    let wording = Wording::new(checker.text(expression)?, extras);
    let drafts = parts.iter().map(|part| wording.applied_to(part)).collect();
    let questions = check(checker, drafts, &Places { expression, answer, ask })?;
    if !model.allows_invalid && questions.iter().any(|question| question.defect.is_some()) {
        let message = "only a section with an invalid question may have one in a variant";
        return checker.fault(answer?.span(), message, "mend the expression");
    }
    Some(wording)
}
