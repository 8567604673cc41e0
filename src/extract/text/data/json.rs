//! JSON with what a general parser forgets: positions, repeated keys, and numbers as typed.

use serde::de::IgnoredAny;
use serde_json::Deserializer;

use super::value::Value;
use crate::extract::limits::MAX_NESTING;

pub(super) fn parse(source: &str) -> Option<Value> {
    serde_json::from_str::<IgnoredAny>(source).ok()?;
    Parser { source, rest: source }.value(0)
}

/// Walks text that is known to be valid, so punctuation needs no checking.
struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
}

impl Parser<'_> {
    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth > MAX_NESTING {
            return None;
        }
        if self.take('[') {
            let mut items = Vec::new();
            while !self.take(']') {
                items.push(self.value(depth + 1)?);
            }
            return Some(Value::List(items));
        }
        if self.take('{') {
            let mut entries = Vec::new();
            while !self.take('}') {
                entries.push((self.scalar()?, self.value(depth + 1)?));
            }
            return Some(Value::Map(entries));
        }
        let offset = self.source.len() - self.rest.len();
        Some(Value::Text { text: self.scalar()?, offset })
    }

    fn scalar(&mut self) -> Option<String> {
        let (text, length) = if self.rest.starts_with('"') {
            let mut strings = Deserializer::from_str(self.rest).into_iter::<String>();
            (strings.next()?.ok()?, strings.byte_offset())
        } else {
            let literal = self.rest.split([',', ']', '}']).next()?;
            (literal.trim().replace("null", ""), literal.len())
        };
        self.rest = self.rest.get(length..)?;
        Some(text)
    }

    fn take(&mut self, bracket: char) -> bool {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r', ',', ':']);
        self.rest.strip_prefix(bracket).map(|rest| self.rest = rest).is_some()
    }
}
