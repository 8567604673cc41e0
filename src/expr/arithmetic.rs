//! Exact arithmetic: the three rules of division, powers, and the functions on whole numbers.
//!
//! Errors from this file have no span yet. The evaluator gives them the operator's span.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive};
use smol_str::SmolStr;
use thiserror::Error;

use super::{MAX_DIGITS, Number, Span};

/// The largest number whose factorial has at most `MAX_DIGITS` digits.
const MAX_FACTORIAL_OPERAND: i64 = 3248;

const NO_SPAN: Span = Span { start: 0, end: 0 };

/// What `/` and `%` do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Division {
    /// `7 / 2` is 7/2.
    #[default]
    Exact,
    /// `-7 / 2` is -3, as in C and Java.
    Truncate,
    /// `-7 / 2` is -4, as in Python.
    Floor,
}

impl Division {
    pub(crate) const ALL: [Self; 3] = [Self::Exact, Self::Truncate, Self::Floor];

    /// Describes the rule in words. It has no numbers, which could be mistaken for an answer.
    pub(crate) fn meaning(self) -> &'static str {
        match self {
            Self::Exact => "division is exact",
            Self::Truncate => "division drops the fraction, as in C and Java",
            Self::Floor => "division rounds down, as in Python",
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Truncate => "truncate",
            Self::Floor => "floor",
        }
    }
}

/// Why an expression has no value.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum EvalError {
    #[error("this divides by zero")]
    ByZero(Span),
    #[error("`{0}` has no value")]
    NoValue(SmolStr, Span),
    #[error("`{0}` converts, but has no value")]
    Undefined(SmolStr, Span),
    #[error("this power is not a rational number")]
    NotRational(Span),
    #[error("this square root is not a rational number")]
    NotSquare(Span),
    #[error("this is defined for whole numbers only")]
    NotWhole(Span),
    #[error("a negative number has no factorial")]
    Negative(Span),
    #[error("a number here is over the limit of 10,000 digits")]
    TooLong(Span),
    #[error("the expression is malformed")]
    Malformed,
}

impl EvalError {
    pub(crate) fn span(&self) -> Span {
        self.clone().span_mut().map_or(NO_SPAN, |span| *span)
    }

    pub(crate) fn fix(&self) -> String {
        match self {
            Self::ByZero(_) => "change the divisor".into(),
            Self::NoValue(name, _) => format!("give it one, as in `values = {{ {name} = 3 }}`"),
            Self::Undefined(..) => {
                "use it in conversions only, or give it a `value` under [operators]".into()
            }
            Self::NotRational(_) => "use a whole exponent, or a base with an exact root".into(),
            Self::NotSquare(_) => "take the root of a square, such as 16 or 2.25".into(),
            Self::NotWhole(_) => "change its operands, or round them with `floor`".into(),
            Self::Negative(_) => "change its operand to 0 or more".into(),
            Self::TooLong(_) | Self::Malformed => "use smaller numbers".into(),
        }
    }

    pub(super) fn at(mut self, location: Span) -> Self {
        if let Some(span) = self.span_mut() {
            *span = location;
        }
        self
    }

    fn span_mut(&mut self) -> Option<&mut Span> {
        match self {
            Self::ByZero(span) | Self::NotRational(span) | Self::NotSquare(span) => Some(span),
            Self::NotWhole(span) | Self::Negative(span) | Self::TooLong(span) => Some(span),
            Self::NoValue(_, span) | Self::Undefined(_, span) => Some(span),
            Self::Malformed => None,
        }
    }
}

pub(super) fn quotient(top: &Number, bottom: &Number, rule: Division) -> Result<Number, EvalError> {
    let exact = top.divide(bottom).ok_or(EvalError::ByZero(NO_SPAN))?;
    Ok(match rule {
        Division::Exact => exact,
        Division::Truncate => exact.truncate(),
        Division::Floor => exact.floor(),
    })
}

/// `-7 % 2` is -1, but 1 under `Floor`.
pub(super) fn remainder(
    top: &Number,
    bottom: &Number,
    rule: Division,
) -> Result<Number, EvalError> {
    let rule = if rule == Division::Exact { Division::Truncate } else { rule };
    Ok(top - &(bottom * &quotient(top, bottom, rule)?))
}

pub(super) fn power(base: &Number, exponent: &Number) -> Result<Number, EvalError> {
    let small = base.to_integer().zip(exponent.to_integer().and_then(|n| u32::try_from(n).ok()));
    if let Some(result) = small.and_then(|(base, exponent)| base.checked_pow(exponent)) {
        return Ok(result.into());
    }
    let base = if exponent.is_negative() { Number::ONE.divide(base) } else { Some(base.clone()) };
    let (top, bottom) = base.ok_or(EvalError::ByZero(NO_SPAN))?.to_big().into_raw();
    let (times, degree) = exponent.abs().to_big().into_raw();
    let raise = |part: BigInt| {
        let root = exact_root(&part, &degree).ok_or(EvalError::NotRational(NO_SPAN))?;
        // Estimate the size first, because calculating `9 ^ 9 ^ 9 ^ 9` would never finish.
        let bits = times.to_u64().unwrap_or(u64::MAX).saturating_mul(root.bits().saturating_sub(1));
        if bits > u64::from(MAX_DIGITS) * 4 {
            return Err(EvalError::TooLong(NO_SPAN));
        }
        Ok(Pow::pow(root, times.magnitude()))
    };
    Ok(Number::from_big(BigRational::new_raw(raise(top)?, raise(bottom)?)))
}

pub(super) fn square_root(number: &Number) -> Result<Number, EvalError> {
    let half = quotient(&Number::ONE, &2.into(), Division::Exact)?;
    power(number, &half).map_err(|_| EvalError::NotSquare(NO_SPAN))
}

pub(super) fn factorial(number: &Number) -> Result<Number, EvalError> {
    if to_whole_number(number)?.is_negative() {
        return Err(EvalError::Negative(NO_SPAN));
    }
    let last = number.to_integer().filter(|&last| last <= MAX_FACTORIAL_OPERAND);
    let product: BigInt = (1..=last.ok_or(EvalError::TooLong(NO_SPAN))?).product();
    Ok(Number::from_big(product.into()))
}

pub(super) fn gcd(left: &Number, right: &Number) -> Result<Number, EvalError> {
    Ok(Number::from_big(to_whole_number(left)?.gcd(&to_whole_number(right)?).into()))
}

pub(super) fn lcm(left: &Number, right: &Number) -> Result<Number, EvalError> {
    Ok(Number::from_big(to_whole_number(left)?.lcm(&to_whole_number(right)?).into()))
}

fn to_whole_number(number: &Number) -> Result<BigInt, EvalError> {
    number.is_integer().then(|| number.to_big().into_raw().0).ok_or(EvalError::NotWhole(NO_SPAN))
}

fn exact_root(number: &BigInt, degree: &BigInt) -> Option<BigInt> {
    if number.is_negative() && !degree.bit(0) {
        return None;
    }
    if number.bits() <= 1 {
        return Some(number.clone());
    }
    let degree = degree.to_u32().filter(|&degree| u64::from(degree) <= number.bits())?;
    Some(number.nth_root(degree)).filter(|root| Pow::pow(root, degree) == *number)
}
