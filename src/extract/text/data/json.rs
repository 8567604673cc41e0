//! Parses JSON and keeps what a general parser drops: positions, repeated keys, and numbers exactly
//! as they were typed.

use serde::de::IgnoredAny;
use serde_json::Deserializer;

use super::{DataValue, lines, notebook};
use crate::extract::document::Body;
use crate::extract::error::ExtractError;
use crate::extract::limits::MAX_NESTING;

pub(in crate::extract::text) fn read_json(source: &str) -> Option<Result<Body, ExtractError>> {
    let (value, comments) = parse(source)?;
    let mut body = match notebook::read(&value).map_or_else(|| lines::write(&value, source), Ok) {
        Ok(body) => body,
        refusal => return Some(refusal),
    };
    let (mut line, mut counted) = (1, 0);
    for (offset, comment) in comments {
        line += source[std::mem::replace(&mut counted, offset)..offset].matches('\n').count();
        body.add_asides(line, comment);
    }
    Some(Ok(body))
}

/// Returns the value, and each comment with its offset.
///
/// JSON that is typed by hand is rarely valid. So if the text has a quoted key, we also accept
/// extra or missing commas, unquoted values, `//` comments and a Markdown code fence.
fn parse(source: &str) -> Option<(DataValue, Vec<(usize, &str)>)> {
    if !source.contains("\":") {
        serde_json::from_str::<IgnoredAny>(source).ok()?;
    }
    let mut parser = JsonParser { source, rest: source, comments: Vec::new() };
    let value = parser.value(0).filter(|value| value.text().is_none())?;
    parser.skip();
    parser.rest.is_empty().then_some((value, parser.comments))
}

struct JsonParser<'a> {
    source: &'a str,
    rest: &'a str,
    comments: Vec<(usize, &'a str)>,
}

impl JsonParser<'_> {
    fn value(&mut self, depth: usize) -> Option<DataValue> {
        if depth > MAX_NESTING {
            return None;
        }
        if self.take('[') {
            let mut items = Vec::new();
            while !self.take(']') {
                items.push(self.value(depth + 1)?);
            }
            return Some(DataValue::List(items));
        }
        if self.take('{') {
            let mut entries = Vec::new();
            while !self.take('}') {
                entries.push((self.string()?, self.value(depth + 1)?));
            }
            return Some(DataValue::Map(entries));
        }
        let offset = self.offset();
        let text = if self.rest.starts_with('"') { self.string() } else { self.literal() }?;
        Some(DataValue::Text { text, offset })
    }

    fn string(&mut self) -> Option<String> {
        let mut strings = Deserializer::from_str(self.rest).into_iter::<String>();
        let text = strings.next()?.ok()?;
        self.rest = self.rest.get(strings.byte_offset()..)?;
        Some(text)
    }

    fn literal(&mut self) -> Option<String> {
        let length = self.rest.find([',', ']', '}', '"', '\n']).filter(|length| *length > 0)?;
        let (literal, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some(literal.trim().replace("null", ""))
    }

    fn take(&mut self, bracket: char) -> bool {
        self.skip();
        self.rest.strip_prefix(bracket).map(|rest| self.rest = rest).is_some()
    }

    fn skip(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r', ',', ':']);
            if !self.rest.starts_with("//") && !self.rest.starts_with("```") {
                return;
            }
            let (line, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            let offset = self.offset();
            self.comments.extend(line.strip_prefix("//").map(|text| (offset, text)));
            self.rest = rest;
        }
    }

    fn offset(&self) -> usize {
        self.source.len() - self.rest.len()
    }
}
