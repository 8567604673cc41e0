//! The `[variant.ID]` tables.

use super::section::question;
use crate::set::source::{Checker, Item};
use crate::set::{Draft, Question, Section, Variant};

pub(super) fn variants(
    checker: &mut Checker,
    item: Item,
    sections: &[Section],
    drafts: &[Draft],
) -> Vec<Variant> {
    let mut variants = Vec::new();
    for (id, span, table) in checker.entries(item) {
        let mut variant =
            Variant { id: id.to_owned(), name: None, email: None, questions: Vec::new() };
        let mut lists: Vec<Option<Item>> = vec![None; sections.len()];
        for (key, span, value) in checker.entries(table) {
            match key {
                "name" if !value.get_ref().is_array() => {
                    variant.name = checker.text(value).map(str::to_owned)
                }
                "email" if !value.get_ref().is_array() => {
                    variant.email = checker.text(value).map(str::to_owned)
                }
                _ => {
                    let ids =
                        sections.iter().enumerate().map(|(at, section)| (section.id.as_str(), at));
                    if let Some(at) = checker.choose(key, span, "section", ids) {
                        lists[at] = Some(value);
                    }
                }
            }
        }
        for (section, list) in sections.iter().zip(lists) {
            match list {
                Some(list) => variant.questions.extend(questions(
                    checker,
                    list,
                    section,
                    &drafts[section.range.clone()],
                )),
                None => {
                    let message =
                        format!("the variant `{id}` has no questions for section {}", section.id);
                    checker.refuse(span.clone(), message, format!("add `{} = [...]`", section.id));
                }
            }
        }
        variants.push(variant);
    }
    variants
}

fn questions(
    checker: &mut Checker,
    list: Item,
    section: &Section,
    drafts: &[Draft],
) -> Vec<Question> {
    let mend = format!("list {} questions, as section {} does", drafts.len(), section.id);
    let items = checker.list(list, &mend);
    if items.len() != drafts.len() && list.get_ref().is_array() {
        checker.refuse(
            list.span(),
            format!("the variant lists {}, not {}", items.len(), drafts.len()),
            mend,
        );
    }
    let own = |(item, draft): (Item, &Draft)| {
        let question = question(checker, item, &mut draft.clone())?;
        if *question.points() != draft.points {
            checker.refuse(
                item.span(),
                "a variant cannot change a question's points",
                "take `points` out",
            );
        }
        Some(question)
    };
    items.iter().zip(drafts).filter_map(own).collect()
}
