//! Whether two trees are equal for all values of their operands.
//!
//! Both are evaluated at one fixed point, modulo a prime of 61 bits. Two different formulas agree
//! there with a chance of about one in 10^15, and the verdict is the same on every machine.
//! Operators that are no part of a field are scrambled, keeping only the laws named below.

use super::machine::{Algebra, fold};
use super::{Division, EvalError, Op, Role, Token, Tree};

const PRIME: u64 = (1 << 61) - 1;

/// How two different trees are alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    Regrouped,
    Commuted,
}

pub(crate) fn likeness(one: &Tree, other: &Tree, division: Division) -> Option<Likeness> {
    fn names(tree: &Tree) -> Vec<&str> {
        tree.operands().map(|token| token.magnitude().unwrap_or(&token.text)).collect()
    }
    let (mut own, mut others) = (names(one), names(other));
    let is_in_order = own == others;
    own.sort_unstable();
    others.sort_unstable();
    let print = |tree: &Tree| {
        let algebra = Fingerprint { division, position: is_in_order.then_some(0) };
        fold(algebra, tree.postfix()).ok().map(|point| point.value)
    };
    let likeness = if is_in_order { Likeness::Regrouped } else { Likeness::Commuted };
    (own == others && print(one)? == print(other)?).then_some(likeness)
}

struct Fingerprint {
    division: Division,
    /// Where operands are in order, two `3`s are two operands, so `5 - 3 + 3` is not `5 * 3 / 3`.
    position: Option<u64>,
}

#[derive(Clone, Copy)]
struct Point {
    value: u64,
    /// The operator and operands that made it, where a chain of that operator multiplies out.
    chain: Option<(Op, u64, u64)>,
}

impl Algebra for Fingerprint {
    type Value = Point;

    fn operand(&mut self, token: &Token) -> Result<Point, EvalError> {
        self.position = self.position.map(|position| position + 1);
        let seed = self.position.filter(|_| token.role == Role::Number).unwrap_or(0);
        let name = token.magnitude().unwrap_or(&token.text);
        let size = name.bytes().fold(seed, |sum, byte| scramble(sum, byte.into()));
        let value = if token.magnitude().is_some() { (PRIME - size) % PRIME } else { size };
        Ok(Point { value, chain: None })
    }

    fn apply(
        &mut self,
        _: &Token,
        op: Op,
        left: Option<Point>,
        right: Point,
    ) -> Result<Point, EvalError> {
        let truncates = op == Op::DIVIDE && self.division == Division::Truncate;
        // `(a ^ b) ^ c` is `a ^ (b * c)`, and the like holds for truncating division.
        let (a, b) = match left {
            Some(Point { chain: Some((inner, a, b)), .. }) if inner == op => {
                (a, times(b, right.value))
            }
            _ => (left.map_or(0, |left| left.value), right.value),
        };
        let opaque = |a: u64, b: u64| scramble(scramble(op.index() as u64, a), b);
        let unsigned = || opaque(times(a, a), times(b, b));
        let value = match op {
            Op::ADD => (a + b) % PRIME,
            Op::SUBTRACT | Op::NEGATE => (a + PRIME - b) % PRIME,
            Op::MULTIPLY => times(a, b),
            Op::DIVIDE if self.division == Division::Exact => times(a, inverse(b)?),
            // Towards zero, a sign can be taken out of a quotient or a remainder.
            Op::DIVIDE if truncates => times(times(a, b), unsigned()),
            Op::REMAINDER if self.division != Division::Floor => times(a, unsigned()),
            _ => opaque(a, b),
        };
        Ok(Point { value, chain: (truncates || op == Op::POWER).then_some((op, a, b)) })
    }
}

fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

/// By Fermat's little theorem.
fn inverse(number: u64) -> Result<u64, EvalError> {
    let power = (0..61).rev().fold(1, |power, bit| {
        times(times(power, power), if (PRIME - 2) >> bit & 1 == 1 { number } else { 1 })
    });
    if number == 0 { Err(EvalError::Malformed) } else { Ok(power) }
}

fn scramble(state: u64, input: u64) -> u64 {
    let round = |x: u64| (x ^ (x >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
    round(round(round(state) ^ input)) % PRIME
}
