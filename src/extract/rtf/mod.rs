//! Rich Text Format. List numbers are taken from the copy of them that every editor writes.

mod controls;
mod fonts;
mod tokens;

use std::collections::HashSet;
use std::mem::take;

use super::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use super::write::{Look, Writer, bullet};
use super::{Body, ExtractError};
use fonts::Fonts;
use tokens::{Token, Tokens};

/// What a group's text is for.
#[derive(Clone, Copy, Default, PartialEq)]
enum Purpose {
    #[default]
    Text,
    ListLabel,
    FontTable,
    StyleSheet,
    /// A drawing's settings, among which a text box or a picture may stand.
    Shape,
    Ignored,
}

/// The settings that end with their group.
#[derive(Clone, Copy, Default)]
struct Group {
    purpose: Purpose,
    look: Look,
    font: i32,
    style: i32,
    is_heading: bool,
    in_table: bool,
    /// How many stand-in characters follow each Unicode one, where that is not one.
    stand_ins: Option<i32>,
}

#[derive(Default)]
struct Reader {
    out: Writer,
    fonts: Fonts,
    heading_styles: HashSet<i32>,
    group: Group,
    outer: Vec<Group>,
    /// Text not yet decoded: a character may take several bytes, or two UTF-16 units.
    bytes: Vec<u8>,
    units: Vec<u16>,
    stand_ins_left: i32,
    /// `\*` says to ignore the group if its next word is unknown.
    optional: bool,
    label: String,
}

pub(super) fn read(bytes: &[u8]) -> Result<Body, ExtractError> {
    let mut reader = Reader::default();
    for token in Tokens(bytes.trim_ascii_start()) {
        match token {
            Token::Byte(byte) => reader.byte(byte),
            Token::Control(word, number) => reader.control(word, number),
            Token::Open if reader.outer.len() >= MAX_NESTING => {
                return Err(ExtractError::TooNested);
            }
            Token::Open => {
                reader.flush();
                reader.outer.push(reader.group);
            }
            Token::Close if reader.outer.len() <= 1 => {
                reader.end_paragraph();
                return reader.out.finish();
            }
            Token::Close => {
                reader.flush();
                reader.stand_ins_left = 0;
                reader.group = reader.outer.pop().unwrap_or_default();
            }
        }
        if reader.bytes.len() + reader.units.len() + reader.label.len() > MAX_TEXT_BYTES {
            return Err(ExtractError::TooMuchText);
        }
    }
    Err(ExtractError::Damaged("RTF document"))
}

impl Reader {
    fn byte(&mut self, byte: u8) {
        if self.stand_ins_left > 0 {
            self.stand_ins_left -= 1;
        } else if !matches!(self.group.purpose, Purpose::Ignored | Purpose::Shape) {
            if !self.units.is_empty() {
                self.flush();
            }
            self.bytes.push(byte);
        }
    }

    fn unicode(&mut self, number: i32) {
        if !self.bytes.is_empty() {
            self.flush();
        }
        // Units past 32767 are written as negative numbers.
        self.units.push(number as u16);
        self.stand_ins_left = self.group.stand_ins.unwrap_or(1);
    }

    fn flush(&mut self) {
        let (bytes, units) = (take(&mut self.bytes), take(&mut self.units));
        if !units.is_empty() {
            self.text(&String::from_utf16_lossy(&units));
        } else if self.group.purpose == Purpose::FontTable {
            self.fonts.set_name(self.group.font, &bytes);
        } else if !bytes.is_empty() {
            self.text(&self.fonts.decode(self.group.font, &bytes));
        }
    }

    fn text(&mut self, text: &str) {
        match self.group.purpose {
            Purpose::Text => {
                self.start_text();
                self.out.styled(text, self.group.look);
            }
            Purpose::ListLabel => self.label += text,
            Purpose::StyleSheet if text.to_ascii_lowercase().starts_with("heading ") => {
                self.heading_styles.insert(self.group.style);
            }
            _ => {}
        }
    }

    /// Only a paragraph's settings, which come before its text, tell whether it is in a table.
    fn start_text(&mut self) {
        if self.out.has_text() {
            return;
        }
        if self.group.in_table && self.out.open_rows() == 0 {
            self.out.start_row();
        }
        let label = take(&mut self.label);
        let number = match label.trim() {
            "" => "",
            sign if sign == "o" || !sign.contains(char::is_alphanumeric) => bullet(sign),
            number => number,
        };
        let is_heading = self.group.is_heading || self.heading_styles.contains(&self.group.style);
        if is_heading || !number.is_empty() {
            self.out.label("");
            self.out.paragraph_label(is_heading, number);
        }
    }

    fn end_paragraph(&mut self) {
        self.flush();
        self.start_text();
        self.out.end_item();
    }
}
