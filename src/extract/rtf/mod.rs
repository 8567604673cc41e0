//! Rich Text Format. List numbers are taken from the copy of them that every editor writes.

mod controls;
mod fonts;
mod reader;
mod tokens;

use super::document::Body;
use super::error::ExtractError;
use reader::Reader;
use tokens::{Token, Tokens};

pub(super) fn read(bytes: &[u8]) -> Result<Body, ExtractError> {
    let mut reader = Reader::default();
    for token in Tokens(bytes.trim_ascii_start()) {
        match token {
            Token::Byte(byte) => reader.byte(byte),
            Token::Control(word, number) => reader.control(word, number),
            Token::Binary(_) => {}
            Token::Open => {
                reader.flush();
                reader.outer.push(reader.group);
            }
            Token::Close if reader.outer.len() <= 1 => {
                reader.end_paragraph();
                return reader.out.finish();
            }
            Token::Close => reader.close_group(),
        }
    }
    Err(ExtractError::Damaged("RTF document"))
}

/// The bytes of each picture in the document.
pub(super) fn pictures(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut tokens = Tokens(bytes);
    let mut pictures = Vec::new();
    while let Some(token) = tokens.next() {
        match token {
            // A second copy, for older readers.
            Token::Control("nonshppict" | "shprslt", _) => drop(rest_of_group(&mut tokens)),
            Token::Control("pict", _) => pictures.push(rest_of_group(&mut tokens)),
            _ => {}
        }
    }
    pictures
}

/// Passes the group, and gives the data that stands in it and in no group within it.
fn rest_of_group(tokens: &mut Tokens) -> Vec<u8> {
    let (mut data, mut high, mut depth) = (Vec::new(), None, 0_usize);
    for token in tokens {
        match (token, depth) {
            (Token::Open, _) => depth += 1,
            (Token::Close, 0) => break,
            (Token::Close, _) => depth -= 1,
            (Token::Binary(bytes), 0) => data.extend(bytes),
            (Token::Byte(byte), 0) => match (char::from(byte).to_digit(16), high.take()) {
                (Some(low), Some(high)) => data.push((high * 16 + low) as u8),
                (digit, earlier) => high = digit.or(earlier),
            },
            _ => {}
        }
    }
    data
}
