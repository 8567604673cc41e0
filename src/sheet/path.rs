//! Reads the numerals of a label or an id: `3`, `c`, `iii`, `2b`.

use crate::expr::fold_letter;

const ROMAN: [&str; 15] =
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv"];
/// The separators that may come between the two numerals of a label.
const SEPARATORS: [&str; 10] = ["", ".", "-", "(", " (", ".(", ")(", "_", "\t", " "];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum NumeralStyle {
    Digits,
    Lower,
    Upper,
    Roman,
    UpperRoman,
}

/// One numeral, such as `3`, `c` or `iii`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ordinal {
    pub(super) numeral: NumeralStyle,
    pub(super) number: usize,
}

/// The one or two numerals of a label. In `2b`, `outer` is the `2` and `last` is the `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LabelPath {
    pub(super) outer: Option<Ordinal>,
    pub(super) last: Ordinal,
}

impl Ordinal {
    pub(super) fn folded(self) -> Self {
        match self.numeral {
            NumeralStyle::Upper => Self { numeral: NumeralStyle::Lower, ..self },
            NumeralStyle::UpperRoman => Self { numeral: NumeralStyle::Roman, ..self },
            _ => self,
        }
    }

    fn read(text: &str) -> Option<(Self, &str)> {
        let first = text.chars().next()?;
        let is_alike = |character: char| {
            if first.is_ascii_digit() {
                character.is_ascii_digit()
            } else {
                character.is_alphabetic()
            }
        };
        let (word, rest) =
            text.split_at(text.find(|character| !is_alike(character)).unwrap_or(text.len()));
        let roman = ROMAN.iter().position(|roman| roman.eq_ignore_ascii_case(word));
        let (numeral, number) = match (roman, fold_letter(first), first.is_uppercase()) {
            (_, '0'..='9', _) => (NumeralStyle::Digits, word.parse::<u32>().ok()? as usize),
            (Some(index), _, false) => (NumeralStyle::Roman, index + 1),
            (Some(index), _, true) => (NumeralStyle::UpperRoman, index + 1),
            (None, letter @ 'a'..='z', is_upper) if word.len() == first.len_utf8() => (
                if is_upper { NumeralStyle::Upper } else { NumeralStyle::Lower },
                letter as usize - 'a' as usize + 1,
            ),
            _ => return None,
        };
        Some((Self { numeral, number }, rest))
    }
}

impl LabelPath {
    pub(super) fn folded(self) -> Self {
        Self { outer: self.outer.map(Ordinal::folded), last: self.last.folded() }
    }

    pub(super) fn alone(self) -> Option<Ordinal> {
        self.outer.is_none().then_some(self.last)
    }
}

/// Reads an id as a path. Returns `None` if anything other than `)` follows the path.
pub(super) fn read_path(id: &str) -> Option<LabelPath> {
    paths(id).into_iter().find(|(.., rest)| ["", ")"].contains(rest)).map(|(path, ..)| path)
}

/// The letters and digits of an id or a title, in lower case.
pub(super) fn id_key(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).map(fold_letter).collect()
}

/// Every path that a text could begin with, longest first. Each comes with the separator between
/// its numerals, and the text that follows it.
pub(super) fn paths(text: &str) -> Vec<(LabelPath, &'static str, &str)> {
    let Some((first, rest)) = Ordinal::read(text) else { return Vec::new() };
    let second = SEPARATORS.into_iter().find_map(|separator| {
        let (last, rest) = Ordinal::read(rest.strip_prefix(separator)?)?;
        Some((LabelPath { outer: Some(first), last }, separator, rest))
    });
    second.into_iter().chain([(LabelPath { outer: None, last: first }, "", rest)]).collect()
}
