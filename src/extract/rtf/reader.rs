//! Tracks the state while an RTF document is read, and sends its text to the right place.

use std::collections::HashSet;
use std::mem::take;

use super::fonts::Fonts;
use crate::extract::write::{TextEffects, Writer, bullet};

/// What a group's text is for.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Purpose {
    #[default]
    Text,
    ListLabel,
    FontTable,
    StyleSheet,
    /// A drawing's settings, which may contain a text box or a picture.
    Shape,
    Ignored,
}

/// The settings that last until the end of the current group.
#[derive(Clone, Copy, Default)]
pub(super) struct Group {
    pub(super) purpose: Purpose,
    pub(super) effects: TextEffects,
    pub(super) font: i32,
    pub(super) style: i32,
    pub(super) is_heading: bool,
    pub(super) in_table: bool,
    /// How many fallback characters follow each Unicode character. `None` means one.
    pub(super) fallback_length: Option<i32>,
}

#[derive(Default)]
pub(super) struct RtfReader {
    pub(super) out: Writer,
    pub(super) fonts: Fonts,
    pub(super) heading_styles: HashSet<i32>,
    pub(super) group: Group,
    pub(super) outer_groups: Vec<Group>,
    /// Text that is not decoded yet. A character may need several bytes or two UTF-16 units.
    bytes: Vec<u8>,
    units: Vec<u16>,
    pub(super) fallback_bytes_left: i32,
    /// Whether we just read `\*`, which means "ignore this group if the next word is unknown".
    pub(super) optional: bool,
    label: String,
    /// For each open aside, the number of groups around the aside's own group.
    asides: Vec<usize>,
}

impl RtfReader {
    pub(super) fn byte(&mut self, byte: u8) {
        if self.fallback_bytes_left > 0 {
            self.fallback_bytes_left -= 1;
        } else if !matches!(self.group.purpose, Purpose::Ignored | Purpose::Shape) {
            if !self.units.is_empty() {
                self.flush();
            }
            self.bytes.push(byte);
        }
    }

    pub(super) fn unicode(&mut self, number: i32) {
        if !self.bytes.is_empty() {
            self.flush();
        }
        // Units above 32767 are written as negative numbers.
        self.units.push(number as u16);
        self.fallback_bytes_left = self.group.fallback_length.unwrap_or(1);
    }

    pub(super) fn flush(&mut self) {
        let (bytes, units) = (take(&mut self.bytes), take(&mut self.units));
        if !units.is_empty() {
            self.text(&String::from_utf16_lossy(&units));
        } else if self.group.purpose == Purpose::FontTable {
            self.fonts.set_name(self.group.font, &bytes);
        } else if !bytes.is_empty() {
            self.text(&self.fonts.decode(self.group.font, &bytes));
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        match self.group.purpose {
            Purpose::Text => {
                self.start_text();
                self.out.styled(text, self.group.effects);
            }
            Purpose::ListLabel => self.label += text,
            Purpose::StyleSheet if text.to_ascii_lowercase().starts_with("heading ") => {
                self.heading_styles.insert(self.group.style);
            }
            _ => {}
        }
    }

    /// Starts a table row and writes the label, if needed, just before a paragraph's first text.
    /// Only then do we know the paragraph's settings, which say whether it is in a table.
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

    pub(super) fn start_aside(&mut self) {
        // An item may start with a comment. Write its number first, to keep that out of the aside.
        if !self.label.is_empty() {
            self.start_text();
        }
        self.asides.push(self.outer_groups.len());
        self.group = Group { effects: TextEffects::default(), in_table: false, ..self.group };
        self.out.start_aside();
    }

    pub(super) fn close_group(&mut self) {
        self.flush();
        while self.asides.pop_if(|depth| *depth == self.outer_groups.len()).is_some() {
            self.out.end_aside();
        }
        self.fallback_bytes_left = 0;
        self.group = self.outer_groups.pop().unwrap_or_default();
    }

    pub(super) fn end_paragraph(&mut self) {
        self.flush();
        self.start_text();
        self.out.end_item();
    }
}
