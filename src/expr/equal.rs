//! Whether two trees are equal for all values of their operands.
//!
//! Both are evaluated at one fixed point, modulo a prime of 61 bits. Two different formulas agree
//! there with a chance of about one in 10^15, and the verdict is the same on every machine.
//! Operators that are no part of a field are scrambled, keeping only the laws named below.
//! Logic is done as arithmetic on 0 and 1, where `a && b` is `ab` and `!a` is `1 - a`.

use super::operator::Law;
use super::{Direction, Division, Family, Op, Role, Token, Tree};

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
    let print = |tree: &Tree| fingerprint(tree, division, is_in_order);
    let likeness = if is_in_order { Likeness::Regrouped } else { Likeness::Commuted };
    (own == others && print(one)? == print(other)?).then_some(likeness)
}

#[derive(Clone, Copy)]
struct Point {
    value: u64,
    /// The operator that made it.
    op: Option<Op>,
    /// What that operator was given, with a chain of it taken together.
    chain: (u64, u64),
}

fn fingerprint(tree: &Tree, division: Division, is_in_order: bool) -> Option<u64> {
    let (mut stack, mut position) = (Vec::new(), 0);
    for token in tree.postfix() {
        position += u64::from(token.is_operand());
        let point = match token.op().map(Op::canonical) {
            // Where operands are in order, two `3`s are two operands: `5 - 3 + 3` is not `5 * 3 / 3`.
            None => {
                operand(token, if is_in_order && token.role == Role::Number { position } else { 0 })
            }
            Some(op) => apply(op, &Direction::Forward.pop_operands(&mut stack, op)?, division)?,
        };
        stack.push(point);
    }
    stack.pop().map(|point| point.value)
}

fn operand(token: &Token, seed: u64) -> Point {
    let name = token.magnitude().unwrap_or(&token.text);
    let size = name.bytes().fold(seed, |sum, byte| scramble(sum, byte.into()));
    let value = if token.magnitude().is_some() { minus(0, size) } else { size };
    Point { value, op: None, chain: (0, 0) }
}

/// None where it divides by what is zero for all values.
fn apply(op: Op, operands: &[Point], division: Division) -> Option<Point> {
    let (left, right) = (*operands.first()?, *operands.last()?);
    let truncates = op == Op::DIVIDE && division == Division::Truncate;
    let (a, b) = match op {
        // `(a ^ b) ^ c` is `a ^ (b * c)`, and the like holds for truncating division.
        _ if left.op == Some(op) && (truncates || op == Op::POWER) => {
            (left.chain.0, times(left.chain.1, right.value))
        }
        _ if matches!(op.family(), Family::Logic | Family::Arrow) => (truth(left), truth(right)),
        _ => (left.value, right.value),
    };
    let opaque = |a: u64, b: u64| scramble(scramble(op.index() as u64, a), b);
    let unsigned = || opaque(times(a, a), times(b, b));
    let either = |a: u64, b: u64| minus(a + b, times(a, b));
    let less = |a: u64, b: u64| scramble(1, minus(a, b));
    let value = match op {
        Op::ADD => (a + b) % PRIME,
        Op::SUBTRACT => minus(a, b),
        Op::NEGATE => minus(0, a),
        Op::MULTIPLY | Op::AND => times(a, b),
        Op::DIVIDE if division == Division::Exact => times(a, inverse(b)?),
        // Towards zero, a sign can be taken out of a quotient or a remainder.
        Op::DIVIDE if truncates => times(times(a, b), unsigned()),
        Op::REMAINDER if division != Division::Floor => times(a, unsigned()),
        Op::NOT => minus(1, a),
        Op::OR => either(a, b),
        Op::IMPLIES => either(minus(1, a), b),
        Op::XOR => minus(either(a, b), times(a, b)),
        Op::IFF => minus(1 + times(a, b), either(a, b)),
        Op::LESS => less(a, b),
        Op::GREATER => less(b, a),
        Op::AT_LEAST => minus(1, less(a, b)),
        Op::AT_MOST => minus(1, less(b, a)),
        Op::EQUAL => minus(1, less(a, b) + less(b, a)),
        Op::UNEQUAL => (less(a, b) + less(b, a)) % PRIME,
        Op::POWER => opaque(a, b),
        _ => return Some(by_law(op, operands)),
    };
    Some(Point { value, op: Some(op), chain: (a, b) })
}

/// An operator of which only its row's law is known. A sum does not depend on order or grouping.
fn by_law(op: Op, operands: &[Point]) -> Point {
    let seed = op.index() as u64;
    let together = operands.iter().fold(0, |sum, operand| match op.law() {
        Law::Ordered => scramble(sum, operand.value),
        Law::Chains if operand.op == Some(op) => (sum + operand.chain.0) % PRIME,
        Law::Chains | Law::Commutes => (sum + scramble(seed, operand.value)) % PRIME,
    });
    Point { value: scramble(seed, together), op: Some(op), chain: (together, 0) }
}

/// `2 && x` is not `2 * x`: what is not 0 or 1 already must be made so.
fn truth(point: Point) -> u64 {
    let family = point.op.map(Op::family);
    let is_truth = matches!(family, Some(Family::Logic | Family::Arrow | Family::Comparison));
    if is_truth { point.value } else { scramble(2, point.value) }
}

fn minus(a: u64, b: u64) -> u64 {
    (a + PRIME - b % PRIME) % PRIME
}

fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

/// By Fermat's little theorem.
fn inverse(number: u64) -> Option<u64> {
    let power = (0..61).rev().fold(1, |power, bit| {
        times(times(power, power), if (PRIME - 2) >> bit & 1 == 1 { number } else { 1 })
    });
    (number != 0).then_some(power)
}

fn scramble(state: u64, input: u64) -> u64 {
    let round = |x: u64| (x ^ (x >> 29)).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
    round(round(round(state) ^ input)) % PRIME
}
