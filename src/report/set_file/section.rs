//! Writes a set's sections and variants. Each question states only the settings that it does not
//! inherit.

use super::syntax::{entry, inline_table, key, multiline_array, number, quoted, table_entry};
use super::{credits, rules};
use crate::expr::{Number, Values};
use crate::set::{Form, INVALID, Question, Section, Set, items, question_id};

/// A variant's list of questions stays on one line up to this length.
const MAX_LINE_LENGTH: usize = 100;

/// The settings that an item inherits, unless it states its own. An item is one entry of
/// `questions`, and has a part for each of its kinds.
struct Inherited<'a> {
    id: &'a str,
    /// The line that states its `kind` or `kinds`.
    kinds: &'a str,
    points: &'a Number,
    trace: &'a Number,
    ask: Option<String>,
    /// The tables of letters' values. The first one that has a letter decides its value.
    values: Vec<&'a Values>,
}

pub(super) fn section(set: &Set, section: &Section) -> Vec<String> {
    let questions = &set.questions[section.range.clone()];
    let first = items(questions).next().unwrap_or_default();
    let kinds = kinds(first);
    let trace = first.first().map(Question::stated_trace).filter(|&trace| {
        *trace <= section.points
            && questions.iter().all(|question| question.stated_trace() == trace)
    });
    let trace = trace.cloned().unwrap_or(Number::ZERO);
    let usual_title = Section::default_title(questions.iter().map(Question::kind));
    let item = |(position, parts): (usize, &[Question])| {
        let (id, values) = (&question_id(&section.id, position), vec![&section.values]);
        let (points, trace) = (&section.points, &trace);
        item(parts, &Inherited { id, kinds: &kinds, points, trace, ask: None, values })
    };
    let lines = [
        Some("[[section]]".to_owned()),
        Some(entry("id", &quoted(&section.id))),
        (section.title != usual_title).then(|| entry("title", &quoted(&section.title))),
        Some(kinds.clone()),
        entry_if_changed("points", &section.points, &Number::ONE),
        entry_if_changed("trace", &trace, &Number::ZERO),
        section.is_bonus.then(|| entry("bonus", "true")),
        table_entry("rules", &rules(section.rules, set.rules)),
        table_entry("credit", &credits(&section.credits)),
        table_entry("values", &values(&section.values, &[])),
        Some(entry(
            "questions",
            &multiline_array(&items(questions).enumerate().map(item).collect::<Vec<_>>()),
        )),
    ];
    lines.into_iter().flatten().collect()
}

pub(super) fn variant(set: &Set, index: usize) -> Vec<String> {
    let (variant, questions) = (&set.variants[index], set.paper_uncached(Some(index)));
    let mut lines = vec![format!("[variant.{}]", key(&variant.id))];
    for (name, text) in [("name", &variant.name), ("email", &variant.email)] {
        // If a section has the id `name` or `email`, that key is needed for its questions.
        let is_free = set.sections.iter().all(|section| section.id != name);
        lines.extend(text.as_ref().filter(|_| is_free).map(|text| entry(name, &quoted(text))));
    }
    for section in &set.sections {
        let item = |(parts, models): (&[Question], &[Question])| {
            let model = &models[0];
            let values =
                models.iter().map(|question| &question.prompt.values).chain([&section.values]);
            let inherited = Inherited {
                id: model.prompt.item(),
                kinds: &kinds(models),
                points: model.points(),
                trace: model.stated_trace(),
                ask: ask(model),
                values: values.collect(),
            };
            item(parts, &inherited)
        };
        let [variant_questions, models] =
            [&questions[..], &set.questions].map(|all| &all[section.range.clone()]);
        let list: Vec<String> = items(variant_questions).zip(items(models)).map(item).collect();
        let row = entry(&section.id, &format!("[{}]", list.join(", ")));
        lines.push(if row.len() <= MAX_LINE_LENGTH {
            row
        } else {
            entry(&section.id, &multiline_array(&list))
        });
    }
    lines
}

fn item(parts: &[Question], inherited: &Inherited) -> String {
    let first = &parts[0];
    let (id, expression) = (first.prompt.item(), quoted(first.expression()));
    let givens = parts.iter().map(|part| &part.prompt.values).find(|givens| !givens.is_empty());
    let fields = [
        (id != inherited.id).then(|| entry("id", &quoted(id))),
        Some(entry("expression", &expression)),
        Some(kinds(parts)).filter(|kinds| kinds != inherited.kinds),
        entry_if_changed("points", first.points(), inherited.points),
        entry_if_changed("trace", first.stated_trace(), inherited.trace),
        ask(first).filter(|ask| Some(ask) != inherited.ask.as_ref()),
        givens.and_then(|givens| table_entry("values", &values(givens, &inherited.values))),
        parts.iter().any(|part| part.defect.is_some()).then(|| entry("answer", &quoted(INVALID))),
    ];
    let fields: Vec<String> = fields.into_iter().flatten().collect();
    if fields.len() == 1 { expression } else { inline_table(&fields) }
}

fn kinds(parts: &[Question]) -> String {
    let names: Vec<String> = parts.iter().map(|part| quoted(part.kind().name())).collect();
    match parts.iter().any(|part| part.prompt.is_part) {
        true => entry("kinds", &format!("[{}]", names.join(", "))),
        false => entry("kind", &names.concat()),
    }
}

fn ask(question: &Question) -> Option<String> {
    match question.prompt.form {
        Form::Stack { after } => table_entry("ask", &[entry("stack_after", &after.to_string())]),
        Form::Depth => Some(entry("ask", &quoted("depth"))),
        Form::Expression(_) | Form::Value => None,
    }
}

fn entry_if_changed(name: &str, value: &Number, inherited: &Number) -> Option<String> {
    (value != inherited).then(|| entry(name, &number(value)))
}

/// The entries for the letters' values that are not inherited.
fn values(givens: &Values, inherited: &[&Values]) -> Vec<String> {
    let known = |name: &str| inherited.iter().copied().flatten().find(|(known, _)| known == name);
    let new = givens.iter().filter(|pair| known(&pair.0) != Some(pair));
    new.map(|(name, value)| entry(name, &number(value))).collect()
}
