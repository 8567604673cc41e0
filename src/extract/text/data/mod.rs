//! Answers given as TOML or JSON. What is not valid as either is left to be read as text.

mod json;
mod lines;
mod toml;

use super::{notebook, plain};
use crate::extract::{Body, ExtractError};

/// What both formats have. Numbers stay as they were typed.
pub(super) enum Value {
    Text { text: String, offset: usize },
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
}

impl Value {
    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Text { text, .. } => Some(text),
            _ => None,
        }
    }

    /// The value under the first of these keys that it has.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&Self> {
        let Self::Map(entries) = self else { return None };
        let under = |key: &&str| entries.iter().find(|(own, _)| own.eq_ignore_ascii_case(key));
        keys.iter().find_map(under).map(|(_, value)| value)
    }
}

pub(super) fn read_json(source: &str) -> Option<Result<Body, ExtractError>> {
    let value = json::parse(source)?;
    Some(
        notebook::text(&value).map_or_else(|| lines::write(&value, source), |text| Ok(plain(text))),
    )
}

pub(super) fn read_toml(source: &str) -> Option<Result<Body, ExtractError>> {
    let body = lines::write(&toml::parse(source)?, source);
    // Headings and comments alone are valid TOML too.
    body.as_ref().map_or(true, |body| !body.text.is_empty()).then_some(body)
}
