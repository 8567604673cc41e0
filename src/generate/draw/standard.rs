//! What the arithmetic of a question may come to on the way.

use super::{Sort, Taste};
use crate::expr::{Arithmetic, Division, EvalError, Number, Op, Syntax, Tree};
use crate::generate::Style;
use crate::set::Question;

/// What values stay below, unless the operands themselves are large.
const SMALL: i64 = 1_000;
/// The largest denominator that is pleasant to work with.
const FINEST: i64 = 12;

#[derive(Clone, Debug)]
pub(in crate::generate) struct Standard {
    /// None where anything goes but a division by zero.
    bounds: Option<Bounds>,
    pub(super) taste: Taste,
}

#[derive(Clone, Debug)]
struct Bounds {
    /// Every value is smaller than this, sign aside.
    limit: Number,
    /// The largest denominator.
    finest: Number,
    /// Whether a step may depend on the rule for division.
    allows_inexact: bool,
    allows_negative: bool,
}

impl Standard {
    pub(super) fn of_style(style: &Style, taste: Taste) -> Self {
        let largest = style.numbers.start().abs().max(style.numbers.end().abs());
        let bounds = Bounds {
            limit: SMALL.max(largest * largest + 1).into(),
            finest: if style.has_fractions { FINEST.into() } else { Number::ONE },
            allows_inexact: style.has_fractions || style.division != Division::Exact,
            allows_negative: true,
        };
        Self { bounds: Some(bounds), taste }
    }

    /// No harder than the question's own arithmetic.
    pub(in crate::generate) fn of_question(question: &Question, taste: Taste) -> Self {
        let is_conversion = !question.is_evaluation();
        if is_conversion && taste == Taste::Lenient {
            return Self { bounds: None, taste };
        }
        let tree = &question.tree;
        let parts: Vec<Option<Number>> =
            question.arithmetic().parts(tree).map(Result::ok).collect();
        let values = || parts.iter().flatten();
        let twice = |most: Option<Number>| most.map_or(Number::ZERO, |most| &most + &most);
        let fractions = values().filter(|value| !value.is_integer());
        let mut steps = (0..parts.len()).filter_map(|at| Step::at(tree, &parts, at));
        let bounds = Bounds {
            limit: twice(values().map(Number::abs).max()).max(SMALL.into()),
            finest: match fractions.map(denominator).max() {
                None => Number::ONE,
                finest => twice(finest).max(FINEST.into()),
            },
            allows_inexact: steps.any(|step| step.is_inexact()),
            allows_negative: is_conversion || values().any(Number::is_negative),
        };
        Self { bounds: Some(bounds), taste }
    }

    /// The first position in the postfix at which the tree falls short.
    pub(super) fn first_fault(&self, tree: &Tree, arithmetic: Arithmetic) -> Option<usize> {
        let mut parts = Vec::with_capacity(tree.postfix().len());
        arithmetic.parts(tree).enumerate().position(|(at, part)| {
            let is_defined = match &part {
                Err(EvalError::ByZero(_)) => false,
                Ok(_) | Err(EvalError::NoValue(..) | EvalError::Undefined(..)) => true,
                Err(_) => self.bounds.is_none(),
            };
            parts.push(part.ok());
            !is_defined || !self.accepts(tree, &parts, at)
        })
    }

    fn accepts(&self, tree: &Tree, parts: &[Option<Number>], at: usize) -> bool {
        let Some(bounds) = &self.bounds else { return true };
        let step = Step::at(tree, parts, at);
        let is_dull = || {
            step.as_ref().is_some_and(Step::is_dull)
                || is_idle(tree, parts, at)
                || has_unit_factor(tree, parts, at)
        };
        parts[at].as_ref().is_none_or(|value| bounds.hold(value))
            && (bounds.allows_inexact || !step.as_ref().is_some_and(Step::is_inexact))
            && (self.taste == Taste::Lenient || !is_dull())
    }
}

impl Bounds {
    fn hold(&self, value: &Number) -> bool {
        value.abs() < self.limit
            && (self.allows_negative || !value.is_negative())
            && (value.is_integer() || denominator(value) <= self.finest)
    }
}

/// A binary operator whose operands and result are known.
struct Step<'a> {
    op: Op,
    left: &'a Number,
    right: &'a Number,
    result: &'a Number,
}

impl<'a> Step<'a> {
    fn at(tree: &Tree, parts: &'a [Option<Number>], at: usize) -> Option<Self> {
        let op = tree.postfix().get(at)?.op()?;
        let [left, right] = tree.children(at)[..] else { return None };
        let part = |at: usize| parts.get(at)?.as_ref();
        Some(Self { op, left: part(left)?, right: part(right)?, result: part(at)? })
    }

    fn is_inexact(&self) -> bool {
        match self.op {
            Op::DIVIDE => self.left.divide(self.right).is_some_and(|exact| !exact.is_integer()),
            Op::REMAINDER => self.left.is_negative() || self.right.is_negative(),
            _ => false,
        }
    }

    /// Whether the step changes nothing, wipes out what went before, or is a puzzle of its own.
    fn is_dull(&self) -> bool {
        let Self { op, left, right, result } = *self;
        let is_unit = |number: &Number| number.abs() == Number::ONE;
        Sort::given_by(op) == Sort::Number && [left, right, result].into_iter().any(Number::is_zero)
            || match op {
                Op::DIVIDE => is_unit(right) || left.abs() == right.abs(),
                Op::REMAINDER => result == left || !left.is_integer() || !right.is_integer(),
                Op::POWER => is_unit(left) || *right <= Number::ONE || !right.is_integer(),
                _ => false,
            }
    }
}

/// Whether an operator of one operand undoes another or changes nothing: `!!a`, `-(-3)`, `abs(3)`.
fn is_idle(tree: &Tree, parts: &[Option<Number>], at: usize) -> bool {
    let [.., inner, outer] = &tree.postfix()[..=at] else { return false };
    match outer.op().filter(|op| op.arity() == 1) {
        Some(Op::NEGATE) if inner.magnitude().is_some() => true,
        Some(op) if op.syntax() == Syntax::Before => inner == outer,
        Some(_) => parts[at].is_some() && parts[at] == parts[at - 1],
        None => false,
    }
}

/// `7 * 1`, and `1x` too, whose other side has no value.
fn has_unit_factor(tree: &Tree, parts: &[Option<Number>], at: usize) -> bool {
    let is_unit = |child: usize| parts[child].as_ref().is_some_and(|own| own.abs() == Number::ONE);
    tree.postfix()[at].op() == Some(Op::MULTIPLY) && tree.children(at).into_iter().any(is_unit)
}

fn denominator(value: &Number) -> Number {
    Number::from_big(value.to_big().denom().clone().into())
}
