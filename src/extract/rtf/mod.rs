//! Rich Text Format. List numbers are taken from the copy of them that every editor writes.

mod controls;
mod fonts;
mod pictures;
mod reader;
mod tokens;

use super::document::Body;
use super::error::ExtractError;
pub(super) use pictures::pictures;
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
