//! Whether two trees are equal for all values of their operands.
//!
//! Each operand is given a fixed pseudo-random value, and both trees are evaluated modulo a 61-bit
//! prime. Two different formulas get the same result with a chance of about one in 10^15, and the
//! verdict is the same on every machine.
//!
//! Operators that modular arithmetic cannot express, such as `^` and `<`, are replaced by a hash
//! that obeys only the laws named below. Logic is done as arithmetic on 0 and 1, where `a && b` is
//! `ab` and `!a` is `1 - a`.

use super::operator::Law;
use super::{Direction, Division, Family, Op, Role, Token, Tree};

const PRIME: u64 = (1 << 61) - 1;

/// How two different trees with equal values are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    /// The operands are in the same order: `a + (b + c)` and `(a + b) + c`.
    Regrouped,
    /// The operands are in a different order: `a + b` and `b + a`.
    Commuted,
}

pub(crate) fn likeness(first: &Tree, second: &Tree, division: Division) -> Option<Likeness> {
    fn names(tree: &Tree) -> Vec<&str> {
        tree.operands().map(|token| token.magnitude().unwrap_or(&token.text)).collect()
    }
    let (mut first_names, mut second_names) = (names(first), names(second));
    let is_in_order = first_names == second_names;
    first_names.sort_unstable();
    second_names.sort_unstable();
    let fingerprint_of = |tree: &Tree| fingerprint(tree, division, is_in_order);
    let likeness = if is_in_order { Likeness::Regrouped } else { Likeness::Commuted };
    (first_names == second_names && fingerprint_of(first)? == fingerprint_of(second)?)
        .then_some(likeness)
}

/// The result of evaluating a subtree.
#[derive(Clone, Copy)]
struct Fingerprint {
    value: u64,
    /// The operator at the root of the subtree.
    op: Option<Op>,
    /// That operator's operands, with a chain merged: for `(a ^ b) ^ c` they are `a` and `b * c`.
    chain: (u64, u64),
}

fn fingerprint(tree: &Tree, division: Division, is_in_order: bool) -> Option<u64> {
    let (mut stack, mut position) = (Vec::new(), 0);
    for token in tree.postfix() {
        position += u64::from(token.is_operand());
        let result = match token.op().map(Op::canonical) {
            // If the operands are in the same order, two `3`s count as different operands, so that
            // `5 - 3 + 3` is not equal to `5 * 3 / 3`.
            None => {
                operand(token, if is_in_order && token.role == Role::Number { position } else { 0 })
            }
            Some(op) => apply(op, &Direction::Forward.pop_operands(&mut stack, op)?, division)?,
        };
        stack.push(result);
    }
    stack.pop().map(|result| result.value)
}

fn operand(token: &Token, seed: u64) -> Fingerprint {
    let name = token.magnitude().unwrap_or(&token.text);
    let size = name.bytes().fold(seed, |sum, byte| scramble(sum, byte.into()));
    let value = if token.magnitude().is_some() { minus(0, size) } else { size };
    Fingerprint { value, op: None, chain: (0, 0) }
}

/// Returns `None` if it divides by something that is always zero, such as `a - a`.
fn apply(op: Op, operands: &[Fingerprint], division: Division) -> Option<Fingerprint> {
    let (left, right) = (*operands.first()?, *operands.last()?);
    let truncates = op == Op::DIVIDE && division == Division::Truncate;
    let (a, b) = match op {
        // `(a ^ b) ^ c` is `a ^ (b * c)`, and truncating division has the same law.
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
        // When division truncates, a sign can be moved out: `(-a) / b` is `-(a / b)`.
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
    Some(Fingerprint { value, op: Some(op), chain: (a, b) })
}

/// Applies an operator about which only its `Law` is known. The operands' hashes are added when
/// their order or grouping must not matter.
fn by_law(op: Op, operands: &[Fingerprint]) -> Fingerprint {
    let seed = op.index() as u64;
    let together = operands.iter().fold(0, |sum, operand| match op.law() {
        Law::Ordered => scramble(sum, operand.value),
        Law::Chains if operand.op == Some(op) => (sum + operand.chain.0) % PRIME,
        Law::Chains | Law::Commutes => (sum + scramble(seed, operand.value)) % PRIME,
    });
    Fingerprint { value: scramble(seed, together), op: Some(op), chain: (together, 0) }
}

/// An operand as a truth value. A number is hashed first, so that `2 && x` differs from `2 * x`.
fn truth(operand: Fingerprint) -> u64 {
    let family = operand.op.map(Op::family);
    let is_truth = matches!(family, Some(Family::Logic | Family::Arrow | Family::Comparison));
    if is_truth { operand.value } else { scramble(2, operand.value) }
}

fn minus(a: u64, b: u64) -> u64 {
    (a + PRIME - b % PRIME) % PRIME
}

fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

/// The inverse modulo `PRIME`, by Fermat's little theorem.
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
