//! The operands to choose from for one place in a question.

use std::ops::RangeInclusive;
use std::sync::Arc;

use smol_str::SmolStr;

use crate::expr::{Number, Role, Token, Values};

/// This leaves out `x`, which is read as times; `u`, as in `u-`; and `i`, `l` and `o`, which look
/// like digits.
const ALPHABET: &str = "abcdefghjkmnpqrstvwyz";

/// Operands in order, the smallest first.
#[derive(Clone, Debug)]
pub(in crate::generate) enum Pool {
    /// The range is in units of the last decimal place: with one place, 25 means 2.5.
    Numbers {
        range: RangeInclusive<i64>,
        places: u32,
    },
    Alphabet {
        is_upper: bool,
    },
    Listed(Arc<[Token]>),
    /// The spellings of false and true. With only two values, repeats cannot be avoided.
    Truths([&'static str; 2]),
}

impl Pool {
    pub(in crate::generate) fn of_names(names: impl IntoIterator<Item = SmolStr>) -> Self {
        Self::Listed(names.into_iter().map(|name| Token::new(Role::Name, &name)).collect())
    }

    pub(in crate::generate) fn of_values(values: &Values) -> Self {
        let mut values = values.clone();
        values.sort_by_key(|(_, value)| value.abs());
        Self::of_names(values.into_iter().map(|(name, _)| name))
    }

    /// Both truth values, spelled in the same style as `like`.
    pub(in crate::generate) fn of_truths(like: &str) -> Self {
        let spellings = [["0", "1"], ["False", "True"], ["FALSE", "TRUE"]];
        Self::Truths(
            spellings.into_iter().find(|pair| pair.contains(&like)).unwrap_or(["false", "true"]),
        )
    }

    /// Numbers with the same sign and as many digits and decimal places as this one. If it has
    /// several digits, they are also within a factor of two of it. `None` if it is too long to
    /// vary.
    pub(in crate::generate) fn near(number: &Token) -> Option<Self> {
        let text = number.magnitude().unwrap_or(&number.text);
        let places = text.split_once('.').map_or(0, |(_, fraction)| fraction.len() as u32);
        let units: i64 = text.replace('.', "").parse().ok().filter(|_| text.len() <= 18)?;
        let (low, high) = match 10_i64.pow(units.max(1).ilog10()) {
            1 => (1, 9),
            power_of_ten => (power_of_ten.max(units / 2), (power_of_ten * 10 - 1).min(units * 2)),
        };
        let range = if number.magnitude().is_some() { -high..=-low } else { low..=high };
        Some(Self::Numbers { range, places })
    }

    pub(in crate::generate) fn size(&self) -> u64 {
        match self {
            Self::Numbers { range, .. } => range.end().abs_diff(*range.start()) + 1,
            Self::Alphabet { .. } => ALPHABET.len() as u64,
            Self::Listed(tokens) => tokens.len() as u64,
            Self::Truths(_) => 2,
        }
    }

    pub(in crate::generate) fn get(&self, index: u64) -> Option<Token> {
        match self {
            Self::Numbers { range, places } => {
                let units = range.start().checked_add_unsigned(index)?;
                // `2.0` would be printed as `2`, and so be another kind of operand.
                let units = units + i64::from(*places > 0 && units % 10 == 0) * units.signum();
                let number = Number::from(units).divide(&Number::ten_to(*places))?;
                Some(Token::new(Role::Number, &number.to_decimal(*places)))
            }
            Self::Alphabet { is_upper } => {
                let letter = ALPHABET.get(index as usize..=index as usize)?;
                let letter = if *is_upper { letter.to_uppercase() } else { letter.to_owned() };
                Some(Token::new(Role::Name, &letter))
            }
            Self::Listed(tokens) => tokens.get(index as usize).cloned(),
            Self::Truths(texts) => texts.get(index as usize).map(|text| {
                Token::new(if text.len() == 1 { Role::Number } else { Role::Name }, text)
            }),
        }
    }
}
