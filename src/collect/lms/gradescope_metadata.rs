//! Parses just enough of Gradescope's YAML to know who handed in each submission, and when.
//!
//! Values stay text: a YAML library would read the unquoted id `00417` as an octal number.

use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Record {
    pub(super) submitters: Vec<SubmitterRecord>,
    pub(super) created_at: Option<String>,
}

#[derive(Default)]
pub(super) struct SubmitterRecord {
    pub(super) name: Option<String>,
    pub(super) sid: Option<String>,
    pub(super) email: Option<String>,
}

/// The records by the name of their folder or file.
pub(super) fn parse(text: &str) -> BTreeMap<String, Record> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    lines
        .chunk_by(|_, next| indent(next) > 0)
        .filter_map(|block| {
            let (head, body) = block.split_first()?;
            Some((scalar(head.trim_end().strip_suffix(':')?)?, record(body)))
        })
        .collect()
}

/// Reads only the record's top-level keys, because `:results` and `:history` contain other names
/// and times.
fn record(lines: &[&str]) -> Record {
    let margin = lines.first().map_or(0, |line| indent(line));
    let mut record = Record::default();
    let mut in_submitters = false;
    for line in lines {
        let item = line.trim_start().strip_prefix('-');
        let pair = item.unwrap_or(line).trim().trim_start_matches(':');
        let (key, value) = pair.split_once(':').unwrap_or((pair, ""));
        if item.is_none() && indent(line) <= margin {
            in_submitters = key == "submitters";
            if key == "created_at" {
                record.created_at = scalar(value);
            }
        } else if in_submitters {
            record.submitters.extend(item.map(|_| SubmitterRecord::default()));
            match (record.submitters.last_mut(), key) {
                (Some(submitter), "name") => submitter.name = scalar(value),
                (Some(submitter), "sid") => submitter.sid = scalar(value),
                (Some(submitter), "email") => submitter.email = scalar(value),
                _ => {}
            }
        }
    }
    record
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn scalar(value: &str) -> Option<String> {
    let value = value.trim();
    let inside = |quote: char| value.strip_prefix(quote)?.strip_suffix(quote);
    let text = match (inside('\''), inside('"')) {
        (Some(text), _) => text.replace("''", "'"),
        (_, Some(text)) => unescape(text),
        _ if matches!(value, "~" | "null") => return None,
        _ => value.to_owned(),
    };
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn unescape(text: &str) -> String {
    let mut unescaped = String::new();
    let mut rest = text.chars();
    while let Some(next) = rest.next() {
        let digits = match (next, (next == '\\').then(|| rest.next()).flatten()) {
            (_, Some('x')) => 2,
            (_, Some('u')) => 4,
            (_, Some('U')) => 8,
            (_, Some(literal)) | (literal, None) => {
                unescaped.push(literal);
                continue;
            }
        };
        let code: String = rest.by_ref().take(digits).collect();
        unescaped.extend(u32::from_str_radix(&code, 16).ok().and_then(char::from_u32));
    }
    unescaped
}
