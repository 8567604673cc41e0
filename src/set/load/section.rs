//! The `[[section]]` tables.

use std::collections::HashSet;
use std::sync::Arc;

use super::conventions::{read_credits, read_rules};
use super::item::{read_item, says_invalid};
use super::settings::{Settings, read_id};
use crate::expr::{Kind, Mistake, Number};
use crate::set::prompt::letters;
use crate::set::source::{Checker, Item};
use crate::set::{Conventions, Draft, Section, Set, question_id};

/// Adds the sections and their questions to the set. It returns a draft for every question, even
/// one that has an error. The questions of variants inherit from these drafts.
pub(super) fn read_sections(
    checker: &mut Checker,
    item: Option<Item>,
    set: &mut Set,
) -> Vec<Draft> {
    let fix = "add a `[[section]]`, in double brackets, with a `kind` and `questions`";
    let items = item.map(|item| checker.list(item, fix)).unwrap_or_default();
    if item.is_none_or(|item| item.get_ref().is_array() && items.is_empty()) {
        checker.refuse(0..0, "the set has no section", fix);
    }
    let mut loader = Loader { set, drafts: Vec::new(), ids: UsedIds::default() };
    for (position, item) in items.iter().enumerate() {
        loader.read_section(checker, item, position);
    }
    loader.drafts
}

struct Loader<'a> {
    set: &'a mut Set,
    drafts: Vec<Draft>,
    ids: UsedIds,
}

/// The ids that are already taken, in lower case.
#[derive(Default)]
struct UsedIds {
    sections: HashSet<String>,
    questions: HashSet<String>,
}

const KEYS: [&str; 12] = [
    "id",
    "title",
    "kind",
    "kinds",
    "points",
    "trace",
    "ask",
    "values",
    "rules",
    "credit",
    "bonus",
    "questions",
];

impl Loader<'_> {
    fn read_section(&mut self, checker: &mut Checker, table: Item, position: usize) {
        let [
            id,
            title,
            kind,
            kinds,
            points,
            trace,
            ask,
            values,
            section_rules,
            credit,
            bonus,
            list,
        ] = checker.fields(table, KEYS);
        let id_span = id.unwrap_or(table).span();
        let id = id.and_then(|id| read_id(checker, id));
        let id = id.unwrap_or_else(|| letters(position).to_uppercase());
        let is_new = self.ids.sections.insert(id.to_lowercase());
        if !is_new {
            let message = format!("the id `{id}` is repeated");
            checker.refuse(id_span, message, "give each section its own `id`");
        }
        let settings = Settings::default().read(checker, [kind, kinds, points, trace, ask, values]);
        let entries = read_entries(checker, table, list);
        let has_kind =
            |entry: Item| ["kind", "kinds"].iter().any(|key| entry.get_ref().get(key).is_some());
        if kind.or(kinds).is_none() && (entries.is_empty() || !entries.iter().all(has_kind)) {
            let fix = "add one, such as `kind = \"infix-to-postfix\"`";
            checker.refuse(table.span(), "the section has no `kind`", fix);
        }
        let title = title.and_then(|title| checker.text(title)).map(str::to_owned);
        let credits = credit.map(|item| read_credits(checker, item)).unwrap_or_default();
        let shared = Draft {
            rules: read_rules(checker, section_rules, self.set.rules),
            is_bonus: bonus.and_then(|item| checker.flag(item)).unwrap_or(false),
            allows_invalid: entries
                .iter()
                .filter_map(|entry| entry.get_ref().get("answer"))
                .any(says_invalid),
            ..Draft::new(Kind::InfixToPostfix, "", self.conventions(&credits))
        };
        let start = self.drafts.len();
        for (position, entry) in entries.iter().enumerate() {
            let shared = Draft { id: question_id(&id, position), ..shared.clone() };
            let (drafts, questions) = read_item(checker, entry, &settings, shared);
            if is_new {
                self.claim_ids(checker, entry, &drafts);
            }
            self.drafts.extend(drafts);
            self.set.questions.extend(questions);
        }
        if self.drafts.len() == start {
            return;
        }
        let asked = self.drafts[start..].iter().map(|draft| draft.kind);
        self.set.sections.push(Section {
            id,
            title: title.unwrap_or_else(|| Section::default_title(asked)),
            rules: shared.rules,
            points: settings.points,
            values: settings.values,
            credits,
            is_bonus: shared.is_bonus,
            range: start..self.drafts.len(),
        });
    }

    /// The set's conventions, with the section's credits taking priority over the set's.
    fn conventions(&self, credits: &[(Mistake, Number)]) -> Arc<Conventions> {
        let inherited = &self.set.conventions;
        if credits.is_empty() {
            return Arc::clone(inherited);
        }
        let credits = [credits, &inherited.credits].concat();
        Arc::new(Conventions::new(inherited.table().clone(), credits))
    }

    fn claim_ids(&mut self, checker: &mut Checker, entry: Item, parts: &[Draft]) {
        let item = parts.first().filter(|first| first.is_part).map(Draft::item);
        let mut ids = item.into_iter().chain(parts.iter().map(|part| part.id.as_str()));
        if let Some(id) = ids.find(|id| !self.ids.questions.insert(id.to_lowercase())) {
            let span = entry.get_ref().get("id").unwrap_or(entry).span();
            let message = format!("the id `{id}` is repeated");
            checker.refuse(span, message, "give each question its own `id`");
        }
    }
}

fn read_entries<'a>(
    checker: &mut Checker,
    section: Item<'a>,
    list: Option<Item<'a>>,
) -> &'a [toml::Spanned<toml::de::DeValue<'a>>] {
    let fix = "list them, as in `questions = [\"2 + 3\"]`";
    let entries = list.map(|item| checker.list(item, fix)).unwrap_or_default();
    if list.is_none_or(|item| item.get_ref().is_array() && entries.is_empty()) {
        checker.refuse(list.unwrap_or(section).span(), "the section has no questions", fix);
    }
    entries
}
