//! Computes automatic list numbers as they appear on the page.

/// How deeply a word processor's lists can be nested.
pub(in crate::extract) const LIST_LEVELS: usize = 9;
const MAX_TEMPLATE_CHARACTERS: usize = 100;

/// The style in which a list number is written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::extract) enum Numeral {
    #[default]
    Decimal,
    LowerLetter,
    UpperLetter,
    LowerRoman,
    UpperRoman,
    Bullet,
    Absent,
}

impl Numeral {
    /// Looks up a style by its name in Word, OpenDocument, HTML, CSS or LaTeX.
    pub(in crate::extract) fn named(name: &str) -> Self {
        match name {
            "a" | "lowerLetter" | "lower-alpha" | "lower-latin" | "alph" => Self::LowerLetter,
            "A" | "upperLetter" | "upper-alpha" | "upper-latin" | "Alph" => Self::UpperLetter,
            "i" | "lowerRoman" | "lower-roman" | "roman" => Self::LowerRoman,
            "I" | "upperRoman" | "upper-roman" | "Roman" => Self::UpperRoman,
            "bullet" | "disc" | "circle" | "square" => Self::Bullet,
            "" | "none" => Self::Absent,
            _ => Self::Decimal,
        }
    }

    pub(in crate::extract) fn spell(self, number: u32) -> String {
        match (self, number) {
            (Self::Bullet | Self::Absent, _) => String::new(),
            (Self::LowerLetter, 1..=260) => letters(number),
            (Self::UpperLetter, 1..=260) => letters(number).to_uppercase(),
            (Self::LowerRoman, 1..4000) => roman(number),
            (Self::UpperRoman, 1..4000) => roman(number).to_uppercase(),
            _ => number.to_string(),
        }
    }
}

/// Writes a number as letters. After `z`, the sequence continues with `aa`, `bb` and so on.
fn letters(number: u32) -> String {
    let letter = char::from(b'a' + ((number - 1) % 26) as u8);
    letter.to_string().repeat(number.div_ceil(26) as usize)
}

fn roman(mut number: u32) -> String {
    const SIGNS: [&str; 13] =
        ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    const VALUES: [u32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut text = String::new();
    for (sign, value) in SIGNS.into_iter().zip(VALUES) {
        text += &sign.repeat((number / value) as usize);
        number %= value;
    }
    text
}

/// The text for a bullet. A dash, star or plus is kept, because it may be an operator: a word
/// processor turns a typed `- 3` or `* a b` into a list item.
pub(in crate::extract) fn bullet(sign: &str) -> &'static str {
    match sign.trim() {
        "-" | "–" | "−" | "\u{F02D}" => "-",
        "*" | "\u{F02A}" => "*",
        "+" => "+",
        _ => "•",
    }
}

/// The format of the labels at one depth of a list.
#[derive(Clone, Debug)]
pub(in crate::extract) struct ListLevel {
    pub(in crate::extract) numeral: Numeral,
    pub(in crate::extract) start: u32,
    /// `%1` to `%9` are replaced by the number at that depth. For a bullet, this is the symbol.
    template: String,
}

impl ListLevel {
    pub(in crate::extract) fn new(numeral: Numeral, start: u32, template: &str) -> Self {
        Self { numeral, start, template: template.chars().take(MAX_TEMPLATE_CHARACTERS).collect() }
    }
}

impl Default for ListLevel {
    fn default() -> Self {
        Self::new(Numeral::Bullet, 1, "")
    }
}

/// The current item number at each depth of a list.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::extract) struct ListCounters([Option<u32>; LIST_LEVELS]);

impl ListCounters {
    /// Moves to the next item, or to `number` if it is given, and returns the item's label.
    /// Numbering restarts at all deeper levels.
    pub(in crate::extract) fn next(
        &mut self,
        levels: &[ListLevel],
        depth: usize,
        number: Option<u32>,
    ) -> String {
        let (Some(level), Some([count, deeper @ ..])) =
            (levels.get(depth), self.0.get_mut(depth..))
        else {
            return bullet("").to_owned();
        };
        *count = number.or(count.map(|count| count.saturating_add(1))).or(Some(level.start));
        deeper.fill(None);
        if level.numeral == Numeral::Bullet {
            return bullet(&level.template).to_owned();
        }
        let mut label = level.template.clone();
        for (level_number, (level, count)) in (1..).zip(levels.iter().zip(self.0)) {
            let number = level.numeral.spell(count.unwrap_or(level.start));
            label = label.replace(&format!("%{level_number}"), &number);
        }
        label
    }
}
