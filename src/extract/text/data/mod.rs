//! Answers given as TOML or JSON. What cannot be made out as either is left to be read as text.

mod json;
mod lines;
mod notebook;
mod toml;
mod value;

use crate::extract::document::Body;
use crate::extract::error::ExtractError;

pub(super) fn read_json(source: &str) -> Option<Result<Body, ExtractError>> {
    let (value, comments) = json::parse(source)?;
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

pub(super) fn read_toml(source: &str) -> Option<Result<Body, ExtractError>> {
    let mut body = match lines::write(&toml::parse(source)?, source) {
        // Headings and comments alone are valid TOML too.
        Ok(body) if body.text.is_empty() => return None,
        Ok(body) => body,
        refusal => return Some(refusal),
    };
    toml::comments(source).for_each(|(line, comment)| body.add_asides(line, comment));
    Some(Ok(body))
}
