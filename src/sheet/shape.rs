//! What an expression is made of, however it is spaced, spelled or ordered.

use crate::expr::{Notation, Op, fold_letter, plain};

/// Hashes, so that a line can be held against every question without being split into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    /// Of all characters in order: equal for a question and its restatement.
    pub(crate) spelling: u64,
    /// Of the operands' characters in any order.
    pub(crate) operands: u64,
    /// Of the operators in any order.
    pub(crate) signs: u64,
    /// A bit for each character that occurs in an operand.
    letters: u64,
    /// And for each operator.
    marks: u64,
    /// How many characters the operands have.
    pub(crate) size: u32,
    starts_with_sign: bool,
    ends_with_sign: bool,
}

impl Shape {
    pub(crate) fn of(text: &str) -> Self {
        let text = plain(text);
        let mut shape = Self::default();
        if text.contains(['g', 'G', 'm', 'M', 'u']) {
            shape.extend(
                &text.to_lowercase().replace("mod", "%").replace("neg", "~").replace(" u-", "~"),
            );
        } else {
            shape.extend(&text);
        }
        shape
    }

    /// Whether it uses the other's operands and operators, and no more.
    pub(crate) fn fits(&self, other: &Self) -> bool {
        self.operands == other.operands && self.signs == other.signs
    }

    /// Whether it could be a step in working the other out.
    pub(crate) fn is_part_of(&self, other: &Self) -> bool {
        self.size < other.size
            && self.letters & !other.letters == 0
            && self.marks & !other.marks == 0
    }

    /// Whether it has operators, and most of its operands are the other's.
    pub(crate) fn resembles(&self, other: &Self) -> bool {
        let (common, foreign) = (self.letters & other.letters, self.letters & !other.letters);
        self.signs != 0
            && common.count_ones() >= foreign.count_ones()
            && 2 * common.count_ones() >= other.letters.count_ones()
    }

    /// Whether it is about as long as the other, and made of much the same.
    pub(super) fn is_attempt_at(&self, other: &Self) -> bool {
        self.resembles(other) && self.size + 1 >= other.size
    }

    /// The notation that its two ends suggest.
    pub(super) fn suggests(&self, notation: Notation) -> bool {
        match notation {
            Notation::Postfix => self.ends_with_sign,
            Notation::Prefix => self.starts_with_sign && !self.ends_with_sign,
            Notation::Infix => !self.ends_with_sign && !self.starts_with_sign,
        }
    }

    fn extend(&mut self, text: &str) {
        for letter in text.chars() {
            match (Op::of_sign(letter), fold_letter(letter)) {
                (Some(Op::ASSIGN), _)
                | (_, ' ' | '\t' | '#' | ',' | ';' | ':' | '.' | '\'' | '"') => {}
                // `**` is a power or two products, and `x` an operand or times, so each pair is one.
                (Some(Op::POWER), _) => {
                    [Op::MULTIPLY; 2].into_iter().for_each(|op| self.sign(op.index() as u64))
                }
                (None, 'x') => self.sign(Op::MULTIPLY.index() as u64),
                (Some(Op::NEGATE), _) => self.sign(Op::SUBTRACT.index() as u64),
                (Some(op), _) => self.sign(op.index() as u64),
                (None, '(' | '[' | '{') => self.spell('('.into()),
                (None, ')' | ']' | '}') => self.spell(')'.into()),
                (None, letter) if letter.is_alphanumeric() => {
                    self.spell(letter.into());
                    self.operands = self.operands.wrapping_add(mix(letter.into()));
                    self.letters |= 1 << letter.to_digit(36).unwrap_or(36 + letter as u32 % 28);
                    self.size = self.size.saturating_add(1);
                    self.ends_with_sign = false;
                }
                (None, sign) => self.sign(sign.into()),
            }
        }
    }

    fn sign(&mut self, code: u64) {
        self.spell(code);
        self.signs = self.signs.wrapping_add(mix(code));
        self.marks |= 1 << (code % 64);
        self.starts_with_sign |= self.size == 0;
        self.ends_with_sign = true;
    }

    fn spell(&mut self, code: u64) {
        self.spelling = mix(self.spelling ^ code);
    }
}

fn mix(code: u64) -> u64 {
    let once = code.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (once ^ (once >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(29)
}
