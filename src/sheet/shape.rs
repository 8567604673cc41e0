//! Describes what an expression is made of, so that two can be compared regardless of spacing,
//! spelling or order.

use crate::expr::{Class, Op, Table, Vocabulary, fold_letter, lex};

/// Operands are compared character by character, because `12` may mean `1 2`. The code of each such
/// character is less than this.
const CHARACTERS: usize = 48;
const OPEN: u8 = CHARACTERS as u8;
const CLOSE: u8 = OPEN + 1;
const STRAY: u8 = OPEN + 2;
const FIRST_OPERATOR: u8 = OPEN + 3;

/// A code for each character of an operand, each operator and each parenthesis, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shape(Vec<u8>);

/// A hash of codes that ignores their order. Adding the bags of two texts gives the bag of the two
/// texts together.
pub(crate) type Bag = std::num::Wrapping<u64>;

impl Shape {
    pub(crate) fn of(text: &str, table: &Table, vocabulary: &Vocabulary) -> Self {
        let mut shape = Self::default();
        lex(text, table, vocabulary)
            .for_each(|lexeme| shape.push(&text[lexeme.span], lexeme.class));
        shape
    }

    /// Adds a token's codes. `**` may be a power or two multiplications, so a power gets the codes
    /// of two `*` signs. Likewise `x` may be an operand or "times", so it gets the code of `*`.
    pub(super) fn push(&mut self, text: &str, class: Class) {
        let code = |op: Op| FIRST_OPERATOR + (op.index() % usize::from(!FIRST_OPERATOR)) as u8;
        let character_code = |character: char| match fold_letter(character) {
            'x' => code(Op::MULTIPLY),
            character => character.to_digit(36).unwrap_or(36 + character as u32 % 12) as u8,
        };
        match class {
            Class::Number | Class::Word => {
                self.0
                    .extend(text.chars().filter(|character| *character != '.').map(character_code));
            }
            Class::Operator(Op::POWER) => self.0.extend([code(Op::MULTIPLY); 2]),
            Class::Operator(Op::NEGATE) => self.0.push(code(Op::SUBTRACT)),
            Class::Operator(op) => self.0.push(code(op)),
            Class::Open => self.0.push(OPEN),
            Class::Close => self.0.push(CLOSE),
            Class::Other if !";'\"#.".contains(text) => self.0.push(STRAY),
            Class::Comma | Class::Other => {}
        }
    }

    pub(super) fn operands(&self) -> impl DoubleEndedIterator<Item = u8> + Clone {
        self.0.iter().copied().filter(|code| *code < OPEN)
    }

    /// All the codes except those of parentheses.
    pub(super) fn tokens(&self) -> impl Iterator<Item = u8> + Clone {
        self.0.iter().copied().filter(|code| ![OPEN, CLOSE].contains(code))
    }

    /// How many characters the operands have.
    pub(super) fn operand_chars(&self) -> usize {
        self.operands().count()
    }

    /// The bag of operands and operators. It is the same for a question and all of its conversions.
    pub(crate) fn bag(&self) -> Bag {
        self.tokens().map(mix).sum()
    }

    pub(crate) fn operand_bag(&self) -> Bag {
        self.operands().map(mix).sum()
    }

    /// How many of this shape's operand characters are also in the other shape.
    pub(super) fn shared(&self, other: &Self) -> usize {
        let mut spare = [0_usize; CHARACTERS];
        other.operands().for_each(|code| spare[usize::from(code)] += 1);
        let take = |code: &u8| {
            let left = &mut spare[usize::from(*code)];
            left.checked_sub(1).map(|fewer| *left = fewer).is_some()
        };
        self.operands().filter(take).count()
    }

    /// Whether this has the other shape's operands in reverse order, as the working for a
    /// conversion to prefix does.
    pub(super) fn has_reversed_operands_of(&self, other: &Self) -> bool {
        self.operand_chars() > 2
            && self.operands().rev().eq(other.operands())
            && !self.operands().eq(other.operands())
    }

    pub(super) fn has_operator(&self) -> bool {
        self.0.iter().any(|code| *code >= FIRST_OPERATOR)
    }

    /// Whether the first token is an operator, and whether the last one is.
    pub(super) fn operators_at_ends(&self) -> (bool, bool) {
        let is_operator = |code: Option<u8>| code >= Some(FIRST_OPERATOR);
        (is_operator(self.tokens().next()), is_operator(self.tokens().last()))
    }
}

fn mix(code: u8) -> Bag {
    let once = (u64::from(code) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    std::num::Wrapping((once ^ (once >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(29))
}
