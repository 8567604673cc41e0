//! The `[variant.ID]` tables.

use std::collections::HashSet;
use std::mem::discriminant;
use std::sync::Arc;

use super::item::{Locations, check_parts, read_fields, says_invalid};
use super::settings::{read_ask, read_points, read_values};
use crate::set::source::{Checker, DeferredTables, Entry, Item};
use crate::set::variant::{Extras, draft_items};
use crate::set::{Draft, Section, Variant, Wording};

/// Reads all the variants. Those written as `[variant.ID]` are in `deferred`, and any that are
/// written in another way are in `table`.
pub(super) fn read_variants(
    checker: &mut Checker,
    table: Option<Item>,
    deferred: &DeferredTables,
    sections: &[Section],
    templates: &Arc<[Draft]>,
) -> Vec<Variant> {
    let read =
        |checker: &mut Checker, entry: Entry| read_variant(checker, entry, sections, templates);
    let entries = table.map(|item| checker.entries(item)).unwrap_or_default();
    let mut with_spans: Vec<_> =
        entries.into_iter().map(|entry| (entry.1.clone(), read(checker, entry))).collect();
    with_spans.extend(deferred.read(checker, read));
    let mut ids = HashSet::new();
    for (span, Variant { id, .. }) in
        with_spans.iter().filter(|(_, variant)| !ids.insert(&variant.id))
    {
        let message = format!("the variant `{id}` is repeated");
        checker.refuse(span.clone(), message, "keep one table for each student");
    }
    with_spans.into_iter().map(|(_, variant)| variant).collect()
}

fn read_variant(
    checker: &mut Checker,
    (id, span, table): Entry,
    sections: &[Section],
    templates: &Arc<[Draft]>,
) -> Variant {
    let (mut name, mut email) = (None, None);
    let mut lists: Vec<Option<Item>> = vec![None; sections.len()];
    for (key, span, value) in checker.entries(table) {
        match key {
            "name" if !value.get_ref().is_array() => name = checker.text(value),
            "email" if !value.get_ref().is_array() => email = checker.text(value),
            _ => {
                let ids = sections
                    .iter()
                    .enumerate()
                    .map(|(index, section)| (section.id.as_str(), index));
                if let Some(index) = checker.choose(key, span, "section", ids) {
                    lists[index] = Some(value);
                }
            }
        }
    }
    let mut wordings = Vec::new();
    for (section, list) in sections.iter().zip(lists) {
        if let Some(list) = list {
            wordings.extend(read_wordings(
                checker,
                list,
                section,
                &templates[section.range.clone()],
            ));
        } else {
            let message = format!("the variant `{id}` has no questions for section {}", section.id);
            checker.refuse(span.clone(), message, format!("add `{} = [...]`", section.id));
        }
    }
    wordings.shrink_to_fit();
    let mut variant = Variant::new(id.to_owned(), Arc::clone(templates), wordings);
    (variant.name, variant.email) = (name.map(str::to_owned), email.map(str::to_owned));
    variant
}

fn read_wordings(
    checker: &mut Checker,
    list: Item,
    section: &Section,
    templates: &[Draft],
) -> Vec<Wording> {
    let expected = draft_items(templates).count();
    let fix = format!("list {expected} questions, as section {} does", section.id);
    let entries = checker.list(list, &fix);
    if entries.len() != expected && list.get_ref().is_array() {
        let message = format!("the variant lists {}, not {expected}", entries.len());
        checker.refuse(list.span(), message, fix);
    }
    let pairs = entries.iter().zip(draft_items(templates));
    pairs.filter_map(|(entry, parts)| read_wording(checker, entry, parts)).collect()
}

/// Reads one item of a variant. It may differ from the set's item only in ways that give every
/// student the same task.
fn read_wording(checker: &mut Checker, entry: Item, parts: &[Draft]) -> Option<Wording> {
    let template = parts.first()?;
    let [expression, points, values, ask, answer] =
        read_fields(checker, entry, ["expression", "points", "values", "ask", "answer"]);
    if points
        .and_then(|item| read_points(checker, item))
        .is_some_and(|points| points != template.points)
    {
        let message = "a variant cannot change a question's points";
        checker.refuse(entry.span(), message, "take `points` out");
    }
    let extras = Extras {
        values: read_values(checker, values),
        ask: ask.and_then(|item| read_ask(checker, item)),
        is_invalid: answer.is_some_and(says_invalid),
    };
    if extras
        .ask
        .is_some_and(|form| template.ask.as_ref().map(discriminant) != Some(discriminant(&form)))
    {
        let fix = "take `ask` out; only the number of `stack_after` may differ";
        return checker.fault(ask?.span(), "a variant cannot change what is asked", fix);
    }
    let expression = expression?;
    let wording = Wording::new(checker.text(expression)?, extras);
    let drafts = parts.iter().map(|part| wording.applied_to(part)).collect();
    let questions = check_parts(checker, drafts, &Locations { expression, answer, ask })?;
    if !template.allows_invalid && questions.iter().any(|question| question.defect.is_some()) {
        let message = "only a section with an invalid question may have one in a variant";
        return checker.fault(answer?.span(), message, "mend the expression");
    }
    Some(wording)
}
