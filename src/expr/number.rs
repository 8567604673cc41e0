//! Exact rational numbers, stored as machine integers when they fit.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// The most digits that a numerator or a denominator may have.
pub(crate) const MAX_DIGITS: u32 = 10_000;

/// An exact rational number, used for the values of expressions and for points.
///
/// It displays as an integer or a reduced fraction, such as `-7/2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// Always reduced, and `Small` whenever it can be, so that equal numbers compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, i64),
    Big(Box<BigRational>),
}

impl Number {
    pub(crate) const ZERO: Self = Self(Repr::Small(0, 1));
    pub(crate) const ONE: Self = Self(Repr::Small(1, 1));

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(top, bottom) => *top as f64 / *bottom as f64,
            Repr::Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Formats the number as points: rounded half up to two places, without trailing zeros.
    pub fn to_points(&self) -> String {
        self.to_decimal(2)
    }

    pub(crate) fn to_decimal(&self, places: u32) -> String {
        if self.is_integer() {
            return self.to_string();
        }
        let scaled = (self * &Self::ten_to(places)).round();
        let sign = if scaled.is_negative() { "-" } else { "" };
        let digits = format!("{:0>1$}", scaled.abs().to_string(), places as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// Reads digits with an optional minus and an optional point.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let digit_bytes = || whole.bytes().chain(fraction.bytes());
        let count = whole.len() + fraction.len();
        if count == 0
            || count > MAX_DIGITS as usize
            || !digit_bytes().all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        let top = if count <= 18 {
            Self::from(digit_bytes().fold(0, |sum, byte| sum * 10 + i64::from(byte - b'0')))
        } else {
            Self::from_big(BigInt::parse_bytes(&digit_bytes().collect::<Vec<u8>>(), 10)?.into())
        };
        let magnitude = top.divide(&Self::ten_to(fraction.len() as u32))?;
        Some(if digits.len() < text.len() { -&magnitude } else { magnitude })
    }

    pub(crate) fn ten_to(power: u32) -> Self {
        let big = || Self::from_big(BigInt::from(10).pow(power).into());
        10_i64.checked_pow(power).map_or_else(big, Self::from)
    }

    pub(crate) fn from_big(big: BigRational) -> Self {
        match (big.numer().to_i64(), big.denom().to_i64()) {
            (Some(top), Some(bottom)) => Self(Repr::Small(top, bottom)),
            _ => Self(Repr::Big(Box::new(big))),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        match &self.0 {
            Repr::Small(top, bottom) => BigRational::new_raw((*top).into(), (*bottom).into()),
            Repr::Big(big) => (**big).clone(),
        }
    }

    pub(crate) fn to_integer(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(top, 1) => Some(top),
            _ => None,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, bottom) => *bottom == 1,
            Repr::Big(big) => big.is_integer(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// As in C, every number except zero is true.
    pub(crate) fn is_true(&self) -> bool {
        !self.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub(crate) fn is_too_long(&self) -> bool {
        static LIMIT: LazyLock<BigUint> = LazyLock::new(|| BigUint::from(10_u8).pow(MAX_DIGITS));
        let Repr::Big(big) = &self.0 else { return false };
        *big.numer().magnitude() >= *LIMIT || *big.denom().magnitude() >= *LIMIT
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Returns `None` if the divisor is zero.
    pub(crate) fn divide(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| self.combine(other, |a, b, c, d| (a * d, b * c), |x, y| x / y))
    }

    pub(crate) fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small(top, bottom) => top.div_euclid(*bottom).into(),
            Repr::Big(big) => Self::from_big(big.floor()),
        }
    }

    pub(crate) fn ceil(&self) -> Self {
        -&(-self).floor()
    }

    pub(crate) fn truncate(&self) -> Self {
        if self.is_negative() { -&self.abs().floor() } else { self.floor() }
    }

    /// Rounds to the nearest integer. Halves are rounded away from zero.
    pub(crate) fn round(&self) -> Self {
        let half = Self(Repr::Small(if self.is_negative() { -1 } else { 1 }, 2));
        (self + &half).truncate()
    }

    /// Applies an operation. If the numbers are the small fractions `a/b` and `c/d`, it calls
    /// `small(a, b, c, d)`, where products of two cannot overflow. If either number or the result
    /// is not small, it calls `big`.
    fn combine(
        &self,
        other: &Self,
        small: impl Fn(i128, i128, i128, i128) -> (i128, i128),
        big: impl Fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        if let (&Repr::Small(a, b), &Repr::Small(c, d)) = (&self.0, &other.0) {
            let (mut top, mut bottom) = small(a.into(), b.into(), c.into(), d.into());
            if bottom != 1 {
                let common = top.gcd(&bottom) * bottom.signum();
                (top, bottom) = (top / common, bottom / common);
            }
            if let (Ok(top), Ok(bottom)) = (top.try_into(), bottom.try_into()) {
                return Self(Repr::Small(top, bottom));
            }
        }
        Self::from_big(big(self.to_big(), other.to_big()))
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self(Repr::Small(integer, 1))
    }
}

impl Add for &Number {
    type Output = Number;
    fn add(self, other: Self) -> Number {
        self.combine(other, |a, b, c, d| (a * d + c * b, b * d), |x, y| x + y)
    }
}

impl Sub for &Number {
    type Output = Number;
    fn sub(self, other: Self) -> Number {
        self.combine(other, |a, b, c, d| (a * d - c * b, b * d), |x, y| x - y)
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: Self) -> Number {
        self.combine(other, |a, b, c, d| (a * c, b * d), |x, y| x * y)
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl<'a> Sum<&'a Self> for Number {
    fn sum<I: Iterator<Item = &'a Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |sum, number| &sum + number)
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            // Cross-multiply, because `BigRational`'s comparison recurses once for each term of a
            // continued fraction.
            _ => {
                let (x, y) = (self.to_big(), other.to_big());
                (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
            }
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(top, 1) => write!(f, "{top}"),
            Repr::Small(top, bottom) => write!(f, "{top}/{bottom}"),
            Repr::Big(big) => write!(f, "{big}"),
        }
    }
}
