//! Exact arithmetic under three rules of division.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive};
use smol_str::SmolStr;
use thiserror::Error;

use super::machine::{Algebra, Machine, fold};
use super::{Direction, MAX_DIGITS, Notation, Number, Op, Role, Span, Swap, Token, Tree};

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

    /// The rule in a clause, with no number in it that could be taken for an answer.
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

/// The values of letters, in the author's order.
pub(crate) type Values = Vec<(SmolStr, Number)>;

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum EvalError {
    #[error("this divides by zero")]
    ByZero(Span),
    #[error("`{0}` has no value")]
    NoValue(SmolStr, Span),
    #[error("`{0}` is an added operator, which converts but has no value")]
    Added(SmolStr, Span),
    #[error("this power is not a rational number")]
    NotRational(Span),
    #[error("a number here is over the limit of 10,000 digits")]
    TooLong(Span),
    #[error("the expression is malformed")]
    Malformed,
}

impl EvalError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::ByZero(span) | Self::NotRational(span) | Self::TooLong(span) => *span,
            Self::NoValue(_, span) | Self::Added(_, span) => *span,
            Self::Malformed => Span::default(),
        }
    }
}

/// A number, or what stands for one while a letter in it has no value.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Known(Number),
    Symbolic(String, EvalError),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(number) => number.fmt(f),
            Self::Symbolic(text, _) => f.write_str(text),
        }
    }
}

impl Value {
    pub(crate) fn known(self) -> Option<Number> {
        match self {
            Self::Known(number) => Some(number),
            Self::Symbolic(..) => None,
        }
    }

    /// `(7/2) / 7` and `(-2) ^ 2` would read otherwise without their parentheses.
    pub(super) fn as_operand(&self) -> String {
        match self {
            Self::Known(number) if !number.is_integer() || number.is_negative() => {
                format!("({number})")
            }
            _ => self.to_string(),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    pub(crate) division: Division,
    pub(crate) values: &'a [(SmolStr, Number)],
}

impl<'a> Arithmetic<'a> {
    pub(crate) fn new(
        _: &'a super::Table,
        division: Division,
        values: &'a [(SmolStr, Number)],
    ) -> Self {
        Self { division, values }
    }
}

impl Arithmetic<'_> {
    pub(crate) fn evaluate(self, tree: &Tree) -> Result<Number, EvalError> {
        match self.simplify(tree)? {
            Value::Known(number) => Ok(number),
            Value::Symbolic(_, error) => Err(error),
        }
    }

    /// As `evaluate`, but letters without a value stay as they are.
    pub(crate) fn simplify(self, tree: &Tree) -> Result<Value, EvalError> {
        fold(self, tree.postfix())
    }

    /// The value of the subtree at each position of the postfix, or why it has none.
    pub(crate) fn parts(self, tree: &Tree) -> impl Iterator<Item = Result<Number, EvalError>> {
        let mut machine = Machine::new(self, Direction::Forward, Swap::Never);
        tree.postfix().iter().map(move |token| {
            if let Err(error) = machine.feed(token) {
                machine.stack.push(Value::Symbolic(String::new(), error));
            }
            match machine.stack.last().ok_or(EvalError::Malformed)? {
                Value::Known(number) => Ok(number.clone()),
                Value::Symbolic(_, error) => Err(error.clone()),
            }
        })
    }

    /// One built-in operator on two numbers.
    pub(crate) fn compute(
        self,
        op: Op,
        left: &Number,
        right: &Number,
        span: Span,
    ) -> Result<Number, EvalError> {
        let quotient = || left.divide(right).ok_or(EvalError::ByZero(span));
        let whole = |exact: Number| match self.division {
            Division::Floor => exact.floor(),
            Division::Exact | Division::Truncate => exact.truncate(),
        };
        let number = match op {
            Op::ADD => left + right,
            Op::SUBTRACT => left - right,
            Op::MULTIPLY => left * right,
            Op::DIVIDE if self.division == Division::Exact => quotient()?,
            Op::DIVIDE => whole(quotient()?),
            Op::REMAINDER => left - &(right * &whole(quotient()?)),
            Op::POWER => power(left, right, span)?,
            _ => return Err(EvalError::Malformed),
        };
        if number.is_too_long() { Err(EvalError::TooLong(span)) } else { Ok(number) }
    }

    pub(crate) fn value_of(&self, name: &str) -> Option<&Number> {
        let exact = self.values.iter().find(|(known, _)| known == name);
        exact.map(|(_, value)| value)
    }
}

impl Algebra for Arithmetic<'_> {
    type Value = Value;

    fn operand(&mut self, token: &Token) -> Result<Value, EvalError> {
        let Token { role, text, span } = token;
        if *role == Role::Number {
            return Number::parse(text).map(Value::Known).ok_or(EvalError::TooLong(*span));
        }
        let symbol = || Value::Symbolic(text.to_string(), EvalError::NoValue(text.clone(), *span));
        Ok(self.value_of(text).cloned().map_or_else(symbol, Value::Known))
    }

    fn apply(
        &mut self,
        token: &Token,
        op: Op,
        left: Option<Value>,
        right: Value,
    ) -> Result<Value, EvalError> {
        use Value::{Known, Symbolic};
        Ok(match (&left, &right) {
            _ if op.is_added() => return Err(EvalError::Added(token.text.clone(), token.span)),
            _ if op == Op::ASSIGN => right,
            (None, Known(number)) => Known(-number),
            (Some(Known(left)), Known(right)) => Known(self.compute(op, left, right, token.span)?),
            (Some(Symbolic(_, error)), _) | (_, Symbolic(_, error)) => {
                Symbolic(format!("({})", working(token, left.as_ref(), &right)), error.clone())
            }
        })
    }
}

/// One operation, written out in infix.
pub(super) fn working(token: &Token, left: Option<&Value>, right: &Value) -> String {
    let (sign, right) = (token.spelled(Notation::Infix), right.as_operand());
    left.map_or(format!("{sign}{right}"), |left| format!("{} {sign} {right}", left.as_operand()))
}

fn power(base: &Number, exponent: &Number, span: Span) -> Result<Number, EvalError> {
    let small = base.to_integer().zip(exponent.to_integer().and_then(|n| u32::try_from(n).ok()));
    if let Some(result) = small.and_then(|(base, exponent)| base.checked_pow(exponent)) {
        return Ok(result.into());
    }
    let base = if exponent.is_negative() { Number::ONE.divide(base) } else { Some(base.clone()) };
    let (top, bottom) = base.ok_or(EvalError::ByZero(span))?.to_big().into_raw();
    let (times, degree) = exponent.abs().to_big().into_raw();
    let raise = |part: BigInt| {
        let root = exact_root(&part, &degree).ok_or(EvalError::NotRational(span))?;
        // The size is estimated first, since a tower of powers would never finish.
        let bits = times.to_u64().unwrap_or(u64::MAX).saturating_mul(root.bits().saturating_sub(1));
        if bits > u64::from(MAX_DIGITS) * 4 {
            return Err(EvalError::TooLong(span));
        }
        Ok(Pow::pow(root, times.magnitude()))
    };
    Ok(Number::from_big(BigRational::new_raw(raise(top)?, raise(bottom)?)))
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
