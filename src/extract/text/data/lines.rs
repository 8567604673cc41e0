//! Nested keys and lists become labelled lines: `{"A": ["x"]}` is `A1: x`.

use super::Value;
use crate::extract::document::Body;
use crate::extract::error::ExtractError;
use crate::extract::label::{is_digits, is_label, starts_with_label};
use crate::extract::write::{HEADING, Look, Numeral, Writer};

const NAMES: [&str; 5] = ["name", "student", "student_name", "full_name", "author"];
const IDS: [&str; 9] =
    ["id", "label", "number", "no", "section", "part", "question", "q", "problem"];
const QUESTIONS: [&str; 3] = ["question", "expression", "problem"];
const ANSWERS: [&str; 6] = ["answer", "ans", "response", "solution", "result", "value"];
/// Keys that only gather what is beneath them.
const WRAPPERS: [&str; 8] =
    ["answers", "answer", "responses", "solutions", "questions", "section", "sections", "student"];

struct Lines {
    out: Writer,
    /// Where in the source each line ends.
    line_ends: Vec<usize>,
    /// Waits for the first line beneath it.
    heading: Option<String>,
}

pub(super) fn write(value: &Value, source: &str) -> Result<Body, ExtractError> {
    let line_ends = source.match_indices('\n').map(|(at, _)| at).collect();
    let mut lines = Lines { out: Writer::default(), line_ends, heading: None };
    lines.value(value, "");
    lines.out.finish()
}

impl Lines {
    fn value(&mut self, value: &Value, label: &str) {
        match value {
            Value::Text { text, offset } => self.line(label, text, *offset),
            Value::List(items) => self.list(items, label),
            Value::Map(entries) => self.map(value, entries, label),
        }
    }

    fn list(&mut self, items: &[Value], label: &str) {
        let texts: Vec<&str> = items.iter().filter_map(Value::text).collect();
        // `["2", "3", "+"]` is one answer in tokens.
        if let Some(Value::Text { offset, .. }) = items.first()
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
            if own_id(item).is_some() {
                self.value(item, label);
            } else if item.text().is_some_and(starts_with_label) {
                self.value(item, "");
            } else if items.len() == 1 && ends_in_digit {
                self.value(item, label);
            } else {
                self.value(item, &joined(label, &numeral.spell(position)));
            }
        }
    }

    fn map(&mut self, map: &Value, entries: &[(String, Value)], label: &str) {
        let id = own_id(map);
        let section = map.get(&["section"]).and_then(Value::text).and_then(as_label);
        let label = [section, id]
            .into_iter()
            .flatten()
            .fold(label.to_owned(), |outer, own| joined(&outer, own));
        if let Some(Value::Text { text, offset }) = map.get(&ANSWERS) {
            let question =
                map.get(&QUESTIONS).and_then(Value::text).filter(|asked| as_label(asked).is_none());
            let shown = [Some(text.as_str()), question, id, section];
            let others = entries.iter().flat_map(|(_, value)| value.texts());
            match question {
                Some(asked) => self.line(&label, &format!("{asked} -> {text}"), *offset),
                None => self.line(&label, text, *offset),
            }
            others.filter(|other| !shown.contains(&Some(other))).for_each(|it| self.out.aside(it));
            return self.out.end_line();
        }
        let is_among = |keys: &[&str], key: &str| -> bool {
            keys.iter().any(|known| known.eq_ignore_ascii_case(key))
        };
        for (key, value) in entries {
            match (value, as_label(key)) {
                (Value::Text { text, .. }, _) if is_among(&IDS, key) && as_label(text) == id => {}
                (Value::Text { .. }, _) if is_among(&NAMES, key) && label.is_empty() => {
                    self.value(value, "Name")
                }
                // Questions that are copied out are no answers.
                (Value::List(items), _)
                    if key == "questions"
                        && map.get(&["kind", "answers"]).is_some()
                        && items.iter().all(|item| item.get(&ANSWERS).is_none()) =>
                {
                    value.texts().into_iter().for_each(|text| self.out.aside(text));
                }
                (_, Some(own)) => self.value(value, &joined(&label, own)),
                (Value::Text { text, offset }, _) => {
                    self.line(format!("{label} {key}").trim(), text, *offset)
                }
                _ if is_among(&WRAPPERS, key) => self.value(value, &label),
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
        self.out.lines(text, Look::default());
        self.out.end_item();
    }
}

/// The label that a record gives itself. A student's number is too long to be one.
fn own_id(record: &Value) -> Option<&str> {
    let is_item = record.get(&NAMES).is_none() || record.get(&ANSWERS).is_some();
    IDS.iter().filter(|_| is_item).find_map(|key| as_label(record.get(&[key])?.text()?))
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

/// `A` and `1` make `A1`, as do `A` and `A1`; `4` and `1` make `4.1`.
fn joined(outer: &str, own: &str) -> String {
    if !is_digits(own) && (own.starts_with(outer) || own.contains(|c: char| c.is_ascii_digit())) {
        own.to_owned()
    } else if is_digits(own) && outer.ends_with(|c: char| c.is_ascii_digit()) {
        format!("{outer}.{own}")
    } else {
        format!("{outer}{own}")
    }
}
