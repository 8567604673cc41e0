//! The `[[section]]` tables and their questions.

use std::collections::HashSet;
use std::sync::Arc;

use super::conventions::rules;
use crate::expr::{Kind, Number, Values};
use crate::set::prompt::letters;
use crate::set::source::{Checker, Item};
use crate::set::{Draft, Question, Section, Set, question_id};

#[derive(Default)]
pub(super) struct Sections {
    pub(super) sections: Vec<Section>,
    /// One for each place, whether or not its question holds: what a variant's question inherits.
    pub(super) drafts: Vec<Draft>,
    pub(super) questions: Vec<Question>,
}

pub(super) fn sections(checker: &mut Checker, item: Option<Item>, set: &Set) -> Sections {
    let mend = "add a `[[section]]`, in double brackets, with a `kind` and `questions`";
    let items = item.map(|item| checker.list(item, mend)).unwrap_or_default();
    if item.is_none_or(|item| item.get_ref().is_array() && items.is_empty()) {
        checker.refuse(0..0, "the set has no section", mend);
    }
    let mut all = Sections::default();
    let mut ids = HashSet::new();
    for (position, item) in items.iter().enumerate() {
        let [id, title, kind, points, own_values, own_rules, questions] =
            checker.fields(item, ["id", "title", "kind", "points", "values", "rules", "questions"]);
        let id_span = id.unwrap_or(item).span();
        let id = id
            .and_then(|id| checker.text(id))
            .map_or(letters(position).to_uppercase(), |id| id.trim().to_owned());
        if !id.contains(char::is_alphanumeric) || id.len() > 40 || id.contains(char::is_control) {
            checker.refuse(
                id_span,
                format!("`{id}` cannot be an id"),
                "use a few letters or digits, such as \"A\"",
            );
        } else if !ids.insert(id.to_lowercase()) {
            checker.refuse(
                id_span,
                format!("the id `{id}` is repeated"),
                "give each section its own `id`",
            );
        }
        let kinds = Kind::ALL.into_iter().map(|kind| (kind.name(), kind));
        let kind = match kind {
            Some(kind) => checker.named(kind, "kind", kinds),
            None => checker.fault(
                item.span(),
                "the section has no `kind`",
                "add one, such as `kind = \"infix-to-postfix\"`",
            ),
        };
        let mend = "list them, as in `questions = [\"2 + 3\"]`";
        let list = questions.map(|item| checker.list(item, mend)).unwrap_or_default();
        if questions.is_none_or(|item| item.get_ref().is_array() && list.is_empty()) {
            checker.refuse(questions.unwrap_or(item).span(), "the section has no questions", mend);
        }
        let title = title.and_then(|title| checker.text(title)).map(str::to_owned);
        let rules = rules(checker, own_rules, set.rules);
        let points = points_of(checker, points).unwrap_or(Number::ONE);
        let values = values(checker, own_values);
        let Some(kind) = kind else { continue };
        let range = all.drafts.len()..all.drafts.len() + list.len();
        for (position, item) in list.iter().enumerate() {
            let blank = Draft::new(kind, "", Arc::clone(&set.conventions));
            let mut draft = Draft {
                id: question_id(&id, position),
                points: points.clone(),
                values: values.clone(),
                rules,
                ..blank
            };
            all.questions.extend(question(checker, item, &mut draft));
            all.drafts.push(draft);
        }
        all.sections.push(Section {
            id,
            title: title.unwrap_or_else(|| kind.title()),
            kind,
            rules,
            points,
            values,
            range,
        });
    }
    all
}

/// Reads a question's own fields into the draft, and checks it.
pub(super) fn question(checker: &mut Checker, item: Item, draft: &mut Draft) -> Option<Question> {
    let [expression, points, own_values, answer] = match item.get_ref().is_table() {
        true => checker.fields(item, ["expression", "points", "values", "answer"]),
        false => [Some(item), None, None, None],
    };
    if let Some(points) = points_of(checker, points) {
        draft.points = points;
    }
    draft.values.extend(values(checker, own_values));
    let place = expression
        .or_else(|| checker.fault(item.span(), "the question has no `expression`", "add one"))?;
    let expression = checker.text(place)?.to_owned();
    let mut question = match (Draft { expression, ..draft.clone() }).check() {
        Ok(question) => question,
        Err(problem) => {
            return checker.fault(
                checker.within(place, problem.span()),
                format!("{}: {problem}", draft.id),
                problem.mend(),
            );
        }
    };
    question.prompt.expression = question.expression().trim().replace(char::is_control, " ");
    if let Some(item) = answer
        && let Some(stated) = checker.text(item).filter(|stated| !question.is_answered_by(stated))
    {
        let mend =
            format!("the answer is `{}`; correct it, or mend the expression", question.answer());
        checker.refuse(
            item.span(),
            format!("{}: `{stated}` is not a right answer", draft.id),
            mend,
        );
    }
    Some(question)
}

fn points_of(checker: &mut Checker, item: Option<Item>) -> Option<Number> {
    let points = checker.number(item?)?;
    if points.is_negative() || points > Number::ten_to(9) {
        return checker.fault(
            item?.span(),
            "points lie between 0 and a billion",
            "write a number such as 1 or 2.5",
        );
    }
    Some(points)
}

fn values(checker: &mut Checker, item: Option<Item>) -> Values {
    let entries = item.map(|item| checker.entries(item)).unwrap_or_default();
    // A faulty value stands as 1, so that its letter is not reported a second time.
    entries
        .into_iter()
        .map(|(name, _, value)| (name.into(), checker.number(value).unwrap_or(Number::ONE)))
        .collect()
}
