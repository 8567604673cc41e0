//! Limits on the intermediate values of a question, which keep its arithmetic easy.

use super::{Strictness, ValueType};
use crate::expr::{Arithmetic, Division, EvalError, Number, Op, Syntax, Tree};
use crate::generate::Style;
use crate::set::Question;

/// Values stay below this, unless the operands themselves are large.
const DEFAULT_LIMIT: i64 = 1_000;
/// The largest denominator that is pleasant to work with.
const MAX_DENOMINATOR: i64 = 12;

#[derive(Clone, Debug)]
pub(in crate::generate) struct Criteria {
    /// `None` if everything but division by zero is allowed.
    bounds: Option<Bounds>,
    pub(super) strictness: Strictness,
}

#[derive(Clone, Debug)]
struct Bounds {
    /// Every absolute value is smaller than this.
    limit: Number,
    max_denominator: Number,
    /// Whether a step may depend on the rule for division.
    allows_inexact: bool,
    allows_negative: bool,
}

impl Criteria {
    pub(super) fn of_style(style: &Style, strictness: Strictness) -> Self {
        let largest = style.numbers.start().abs().max(style.numbers.end().abs());
        let bounds = Bounds {
            limit: DEFAULT_LIMIT.max(largest * largest + 1).into(),
            max_denominator: if style.has_fractions { MAX_DENOMINATOR.into() } else { Number::ONE },
            allows_inexact: style.has_fractions || style.division != Division::Exact,
            allows_negative: true,
        };
        Self { bounds: Some(bounds), strictness }
    }

    /// Criteria that allow arithmetic about as hard as that of this question, and no harder.
    pub(in crate::generate) fn of_question(question: &Question, strictness: Strictness) -> Self {
        let is_conversion = !question.is_evaluation();
        if is_conversion && strictness == Strictness::Lenient {
            return Self { bounds: None, strictness };
        }
        let tree = &question.tree;
        let node_values: Vec<Option<Number>> =
            question.arithmetic().parts(tree).map(Result::ok).collect();
        let values = || node_values.iter().flatten();
        let twice = |max: Option<Number>| max.map_or(Number::ZERO, |max| &max + &max);
        let fractions = values().filter(|value| !value.is_integer());
        let mut steps =
            (0..node_values.len()).filter_map(|node| BinaryStep::at(tree, &node_values, node));
        let bounds = Bounds {
            limit: twice(values().map(Number::abs).max()).max(DEFAULT_LIMIT.into()),
            max_denominator: match fractions.map(denominator).max() {
                None => Number::ONE,
                max_denominator => twice(max_denominator).max(MAX_DENOMINATOR.into()),
            },
            allows_inexact: steps.any(|step| step.is_inexact()),
            allows_negative: is_conversion || values().any(Number::is_negative),
        };
        Self { bounds: Some(bounds), strictness }
    }

    /// The first position in the postfix at which the tree fails the criteria.
    pub(super) fn first_fault(&self, tree: &Tree, arithmetic: Arithmetic) -> Option<usize> {
        let mut node_values = Vec::with_capacity(tree.postfix().len());
        arithmetic.parts(tree).enumerate().position(|(node, result)| {
            let is_defined = match &result {
                Err(EvalError::ByZero(_)) => false,
                Ok(_) | Err(EvalError::NoValue(..) | EvalError::Undefined(..)) => true,
                Err(_) => self.bounds.is_none(),
            };
            node_values.push(result.ok());
            !is_defined || !self.accepts(tree, &node_values, node)
        })
    }

    fn accepts(&self, tree: &Tree, node_values: &[Option<Number>], node: usize) -> bool {
        let Some(bounds) = &self.bounds else { return true };
        let step = BinaryStep::at(tree, node_values, node);
        let is_trivial = || {
            step.as_ref().is_some_and(BinaryStep::is_trivial)
                || is_redundant_unary(tree, node_values, node)
                || has_unit_factor(tree, node_values, node)
        };
        node_values[node].as_ref().is_none_or(|value| bounds.allow(value))
            && (bounds.allows_inexact || !step.as_ref().is_some_and(BinaryStep::is_inexact))
            && (self.strictness == Strictness::Lenient || !is_trivial())
    }
}

impl Bounds {
    fn allow(&self, value: &Number) -> bool {
        value.abs() < self.limit
            && (self.allows_negative || !value.is_negative())
            && (value.is_integer() || denominator(value) <= self.max_denominator)
    }
}

/// A binary operator whose operands and result are known.
struct BinaryStep<'a> {
    op: Op,
    left: &'a Number,
    right: &'a Number,
    result: &'a Number,
}

impl<'a> BinaryStep<'a> {
    fn at(tree: &Tree, node_values: &'a [Option<Number>], node: usize) -> Option<Self> {
        let op = tree.postfix().get(node)?.op()?;
        let [left, right] = tree.children(node)[..] else { return None };
        let value = |node: usize| node_values.get(node)?.as_ref();
        Some(Self { op, left: value(left)?, right: value(right)?, result: value(node)? })
    }

    fn is_inexact(&self) -> bool {
        match self.op {
            Op::DIVIDE => self.left.divide(self.right).is_some_and(|exact| !exact.is_integer()),
            Op::REMAINDER => self.left.is_negative() || self.right.is_negative(),
            _ => false,
        }
    }

    /// Whether the step makes a poor exercise. It may change nothing (`7 / 1`), wipe out earlier
    /// work (`7 * 0`), or be a puzzle in itself (`7 ^ 0.5`).
    fn is_trivial(&self) -> bool {
        let Self { op, left, right, result } = *self;
        let is_unit = |number: &Number| number.abs() == Number::ONE;
        ValueType::given_by(op) == ValueType::Number
            && [left, right, result].into_iter().any(Number::is_zero)
            || match op {
                Op::DIVIDE => is_unit(right) || left.abs() == right.abs(),
                Op::REMAINDER => result == left || !left.is_integer() || !right.is_integer(),
                Op::POWER => is_unit(left) || *right <= Number::ONE || !right.is_integer(),
                _ => false,
            }
    }
}

/// Whether an operator of one operand undoes another or changes nothing: `!!a`, `-(-3)`, `abs(3)`.
fn is_redundant_unary(tree: &Tree, node_values: &[Option<Number>], node: usize) -> bool {
    let [.., inner, outer] = &tree.postfix()[..=node] else { return false };
    match outer.op().filter(|op| op.arity() == 1) {
        Some(Op::NEGATE) if inner.magnitude().is_some() => true,
        Some(op) if op.syntax() == Syntax::Before => inner == outer,
        Some(_) => node_values[node].is_some() && node_values[node] == node_values[node - 1],
        None => false,
    }
}

/// Whether the node multiplies by 1 or -1, as in `7 * 1`. This also finds `1x`, where the other
/// operand has no value.
fn has_unit_factor(tree: &Tree, node_values: &[Option<Number>], node: usize) -> bool {
    let is_unit =
        |child: usize| node_values[child].as_ref().is_some_and(|value| value.abs() == Number::ONE);
    tree.postfix()[node].op() == Some(Op::MULTIPLY) && tree.children(node).into_iter().any(is_unit)
}

fn denominator(value: &Number) -> Number {
    Number::from_big(value.to_big().denom().clone().into())
}
