//! Reads Rich Text Format. Every editor also writes list numbers as plain text, so we use those
//! instead of computing them.

mod controls;
mod fonts;
mod reader;
mod tokens;

use super::document::Body;
use super::error::ExtractError;
use reader::RtfReader;
use tokens::{RtfToken, RtfTokens};

pub(super) fn read(bytes: &[u8]) -> Result<Body, ExtractError> {
    let mut reader = RtfReader::default();
    for token in RtfTokens(bytes.trim_ascii_start()) {
        match token {
            RtfToken::Byte(byte) => reader.byte(byte),
            RtfToken::Control(word, number) => reader.control(word, number),
            RtfToken::Binary(_) => {}
            RtfToken::Open => {
                reader.flush();
                reader.outer_groups.push(reader.group);
            }
            RtfToken::Close if reader.outer_groups.len() <= 1 => {
                reader.end_paragraph();
                return reader.out.finish();
            }
            RtfToken::Close => reader.close_group(),
        }
    }
    Err(ExtractError::Damaged("RTF document"))
}

/// The bytes of each picture in the document.
pub(super) fn pictures(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut tokens = RtfTokens(bytes);
    let mut pictures = Vec::new();
    while let Some(token) = tokens.next() {
        match token {
            // Skip the second copy of a picture, which is there for older programs.
            RtfToken::Control("nonshppict" | "shprslt", _) => drop(rest_of_group(&mut tokens)),
            RtfToken::Control("pict", _) => pictures.push(rest_of_group(&mut tokens)),
            _ => {}
        }
    }
    pictures
}

/// Consumes the rest of the group and returns its data, ignoring any nested groups.
fn rest_of_group(tokens: &mut RtfTokens) -> Vec<u8> {
    let (mut data, mut high, mut depth) = (Vec::new(), None, 0_usize);
    for token in tokens {
        match (token, depth) {
            (RtfToken::Open, _) => depth += 1,
            (RtfToken::Close, 0) => break,
            (RtfToken::Close, _) => depth -= 1,
            (RtfToken::Binary(bytes), 0) => data.extend(bytes),
            (RtfToken::Byte(byte), 0) => match (char::from(byte).to_digit(16), high.take()) {
                (Some(low), Some(high)) => data.push((high * 16 + low) as u8),
                (digit, earlier) => high = digit.or(earlier),
            },
            _ => {}
        }
    }
    data
}
