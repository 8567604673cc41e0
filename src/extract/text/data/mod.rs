//! Answers given as TOML or JSON. What is not valid as either is left to be read as text.

mod json;
mod lines;
mod notebook;
mod toml;
mod value;

use super::plain::plain;
use crate::extract::document::Body;
use crate::extract::error::ExtractError;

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
