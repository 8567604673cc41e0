//! Turns nested keys and lists into labelled lines. For example, `{"A": ["x"]}` becomes `A1: x`.

use super::DataValue;
use crate::extract::document::Body;
use crate::extract::error::ExtractError;
use crate::extract::label::{is_digits, is_label, starts_with_label};
use crate::extract::write::{HEADING, Numeral, TextEffects, Writer};

const NAME_KEYS: [&str; 5] = ["name", "student", "student_name", "full_name", "author"];
const ID_KEYS: [&str; 9] =
    ["id", "label", "number", "no", "section", "part", "question", "q", "problem"];
const QUESTION_KEYS: [&str; 3] = ["question", "expression", "problem"];
const ANSWER_KEYS: [&str; 6] = ["answer", "ans", "response", "solution", "result", "value"];
/// Keys that only group other values, and do not become headings.
const WRAPPER_KEYS: [&str; 8] =
    ["answers", "answer", "responses", "solutions", "questions", "section", "sections", "student"];

struct DataWriter {
    out: Writer,
    /// The offset in the source at which each line ends.
    line_ends: Vec<usize>,
    /// A heading that is held back until the first line under it is written.
    heading: Option<String>,
}

pub(super) fn write(value: &DataValue, source: &str) -> Result<Body, ExtractError> {
    let line_ends = source.match_indices('\n').map(|(offset, _)| offset).collect();
    let mut writer = DataWriter { out: Writer::default(), line_ends, heading: None };
    writer.value(value, "");
    writer.out.finish()
}

impl DataWriter {
    fn value(&mut self, value: &DataValue, label: &str) {
        match value {
            DataValue::Text { text, offset } => self.line(label, text, *offset),
            DataValue::List(items) => self.list(items, label),
            DataValue::Map(entries) => self.map(value, entries, label),
        }
    }

    fn list(&mut self, items: &[DataValue], label: &str) {
        let texts: Vec<&str> = items.iter().filter_map(DataValue::text).collect();
        // A list such as `["2", "3", "+"]` is one answer that has been split into tokens.
        if let Some(DataValue::Text { offset, .. }) = items.first()
            && texts.iter().any(|text| {
                text.chars().count() == 1 && !text.contains(char::is_alphanumeric) && *text != "?"
            })
            && texts.iter().all(|text| !text.contains(' '))
        {
            return self.line(label, &texts.join(" "), *offset);
        }
        let ends_in_digit = label.ends_with(|c: char| c.is_ascii_digit());
        let numeral = if ends_in_digit { Numeral::LowerLetter } else { Numeral::Decimal };
        for (position, item) in (1..).zip(items) {
            if record_label(item).is_some() {
                self.value(item, label);
            } else if item.text().is_some_and(starts_with_label) {
                self.value(item, "");
            } else if items.len() == 1 && ends_in_digit {
                self.value(item, label);
            } else {
                self.value(item, &join_labels(label, &numeral.spell(position)));
            }
        }
    }

    fn map(&mut self, map: &DataValue, entries: &[(String, DataValue)], label: &str) {
        let id = record_label(map);
        let section = map.get(&["section"]).and_then(DataValue::text).and_then(as_label);
        let label = [section, id]
            .into_iter()
            .flatten()
            .fold(label.to_owned(), |outer, inner| join_labels(&outer, inner));
        if let Some(DataValue::Text { text, offset }) = map.get(&ANSWER_KEYS) {
            let question = map
                .get(&QUESTION_KEYS)
                .and_then(DataValue::text)
                .filter(|asked| as_label(asked).is_none());
            let shown = [Some(text.as_str()), question, id, section];
            let others = entries.iter().flat_map(|(_, value)| value.texts());
            match question {
                Some(asked) => self.line(&label, &format!("{asked} -> {text}"), *offset),
                None => self.line(&label, text, *offset),
            }
            others
                .filter(|other| !shown.contains(&Some(other)))
                .for_each(|other| self.out.aside(other));
            return self.out.end_line();
        }
        let is_among = |keys: &[&str], key: &str| -> bool {
            keys.iter().any(|known| known.eq_ignore_ascii_case(key))
        };
        for (key, value) in entries {
            match (value, as_label(key)) {
                (DataValue::Text { text, .. }, _)
                    if is_among(&ID_KEYS, key) && as_label(text) == id => {}
                (DataValue::Text { .. }, _) if is_among(&NAME_KEYS, key) && label.is_empty() => {
                    self.value(value, "Name")
                }
                // A copy of the questions must not be read as answers.
                (DataValue::List(items), _)
                    if key == "questions"
                        && map.get(&["kind", "answers"]).is_some()
                        && items.iter().all(|item| item.get(&ANSWER_KEYS).is_none()) =>
                {
                    value.texts().into_iter().for_each(|text| self.out.aside(text));
                }
                (_, Some(inner)) => self.value(value, &join_labels(&label, inner)),
                (DataValue::Text { text, offset }, _) => {
                    self.line(format!("{label} {key}").trim(), text, *offset)
                }
                _ if is_among(&WRAPPER_KEYS, key) => self.value(value, &label),
                _ => {
                    self.heading = Some(key.replace('_', " "));
                    self.value(value, &label);
                }
            }
        }
    }

    fn line(&mut self, label: &str, text: &str, offset: usize) {
        let number = self.line_ends.partition_point(|end| *end < offset) + 1;
        if let Some(heading) = self.heading.take() {
            self.out.move_to_line(number - 1);
            self.out.label(HEADING);
            self.out.text(&heading);
            self.out.end_item();
        }
        self.out.move_to_line(number);
        if !label.is_empty() {
            self.out.label(&format!("{label}:"));
        }
        self.out.lines(text, TextEffects::default());
        self.out.end_item();
    }
}

/// The label in one of the record's own fields, such as `id`. A student number is too long to be
/// taken for a label.
fn record_label(record: &DataValue) -> Option<&str> {
    let is_item = record.get(&NAME_KEYS).is_none() || record.get(&ANSWER_KEYS).is_some();
    ID_KEYS.iter().filter(|_| is_item).find_map(|key| as_label(record.get(&[key])?.text()?))
}

/// `A1` and `part_A` are labels; `id` and `title` are not.
fn as_label(key: &str) -> Option<&str> {
    let bare = ["part", "section", "question", "problem", "exercise"].iter().find_map(|word| {
        let rest = key.get(word.len()..).filter(|rest| *rest != "s")?;
        key[..word.len()].eq_ignore_ascii_case(word).then_some(rest)
    });
    let label = bare.unwrap_or(key).trim_matches([' ', '_', '-', '.', '(', ')']);
    (is_label(label)
        && !matches!(label, "id" | "ID" | "no" | "hw")
        && !(is_digits(label) && label.len() > 3))
        .then_some(label)
}

/// Joins two labels. `A` and `1` give `A1`, and so do `A` and `A1`. `4` and `1` give `4.1`.
fn join_labels(outer: &str, inner: &str) -> String {
    if !is_digits(inner)
        && (inner.starts_with(outer) || inner.contains(|c: char| c.is_ascii_digit()))
    {
        inner.to_owned()
    } else if is_digits(inner) && outer.ends_with(|c: char| c.is_ascii_digit()) {
        format!("{outer}.{inner}")
    } else {
        format!("{outer}{inner}")
    }
}
