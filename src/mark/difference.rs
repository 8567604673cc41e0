//! Finds where a wrong answer's tree differs from the question's. The search goes down from the
//! roots for as long as the two agree, so it finds the largest part that is wrong.

use super::replay::FaultSite;
use super::{Finding, hint};
use crate::expr::{Likeness, Mistake, Notation, Op, Role, Span, Token, Tree, likeness};
use crate::set::Question;

/// Explains a well-formed answer that no known mistake reproduces.
pub(super) fn explain(question: &Question, answer: &Tree, target: Notation) -> Finding {
    let comparison = Comparison { question, answer, target };
    let root = |tree: &Tree| tree.postfix().len().saturating_sub(1);
    let (hint, span) = comparison.unknown_operand().unwrap_or_else(|| {
        let mut pair = NodePair { given: root(answer), expected: root(&question.tree) };
        while let Some(inner) = comparison.wrong_operand(pair) {
            pair = inner;
        }
        (comparison.describe(pair), comparison.span(pair.given))
    });
    Finding::unnamed(hint, span)
}

/// A node of the answer's tree, and the node that the question's tree has in the same place. Each
/// is an index into its tree's postfix.
#[derive(Clone, Copy)]
struct NodePair {
    given: usize,
    expected: usize,
}

struct Comparison<'a> {
    question: &'a Question,
    answer: &'a Tree,
    target: Notation,
}

impl Comparison<'_> {
    fn unknown_operand(&self) -> Option<(String, Option<Span>)> {
        let vocabulary = &self.question.prompt.vocabulary;
        let token =
            self.answer.operands().find(|token| vocabulary.find(unsigned_text(token)).is_none())?;
        let why = if token.role == Role::Number {
            " A conversion moves the operators, and works nothing out."
        } else {
            ""
        };
        Some((
            format!("`{}` is not in the question.{why}", hint::shorten(&token.text)),
            Some(token.span),
        ))
    }

    /// The largest wrong operand, provided that the operator itself is right and that at most one
    /// of its sides holds the wrong letters or numbers.
    fn wrong_operand(&self, pair: NodePair) -> Option<NodePair> {
        let (given, expected) = self.tokens(pair);
        let mut orders = vec![self.operands(pair)];
        if expected.op().is_some_and(Op::commutes) && self.forgives(Mistake::Commuted) {
            orders.push(self.swapped_operands(pair));
        }
        let is_aligned = |operands: &Vec<NodePair>| {
            let mismatches = operands.iter().filter(|pair| !self.has_same_operands(**pair)).count();
            // If only one side has the wrong letters or numbers, the fault is inside that side.
            given == expected && mismatches <= 1
        };
        let wrong = orders
            .into_iter()
            .find(is_aligned)?
            .into_iter()
            .filter(|pair| !self.is_acceptable(*pair));
        wrong.rev().max_by_key(|pair| pair.expected - self.question.tree.start(pair.expected))
    }

    fn describe(&self, pair: NodePair) -> String {
        let (given, expected) = self.tokens(pair);
        let (given_text, expected_text) =
            (self.quote(pair.given), hint::part(self.question, pair.expected));
        let operator = expected.spelled(self.question.kind().source());
        let all_match = |pairs: Vec<NodePair>| {
            !pairs.is_empty() && pairs.iter().all(|pair| self.has_same_operands(*pair))
        };
        if let Some(count) = self.miscount(pair) {
            count
        } else if given == expected && all_match(self.swapped_operands(pair)) {
            format!(
                "The sides of `{operator}` are swapped. {}",
                hint::sides(self.question, pair.expected)
            )
        } else if given != expected && all_match(self.operands(pair)) {
            format!(
                "Check the `{}` of {given_text} against the question's {expected_text}.",
                given.spelled(self.target)
            )
        } else {
            let place = self
                .lost_operand(pair)
                .map(|child| FaultSite::Edge { child, parent: pair.expected });
            let reason = hint::grouping(self.question, place);
            match self.counterpart(pair) {
                Some(node) if node != pair.given => format!(
                    "The `{operator}` of {} is done too soon: it is the last operation of {expected_text}. {reason}",
                    self.quote(node)
                ),
                Some(_) => {
                    format!("The last `{operator}` of {given_text} joins the wrong parts. {reason}")
                }
                None => format!(
                    "{given_text} stands for {expected_text}, and has lost its `{operator}`. {reason}"
                ),
            }
        }
    }

    /// A hint about an operand that occurs more often in one subtree than in the other.
    fn miscount(&self, pair: NodePair) -> Option<String> {
        let (given, expected) = (
            operand_names(self.answer, pair.given),
            operand_names(&self.question.tree, pair.expected),
        );
        let surplus = |more: &[&str], fewer: &[&str]| {
            let count =
                |names: &[&str], name: &str| names.iter().filter(|other| **other == name).count();
            more.iter()
                .find(|name| count(more, name) > count(fewer, name))
                .map(|name| hint::shorten(name))
        };
        let (given_text, expected_text) =
            (self.quote(pair.given), hint::part(self.question, pair.expected));
        match (surplus(&expected, &given), surplus(&given, &expected)) {
            (Some(_), Some(_)) => {
                Some(format!("{given_text} stands where the question has {expected_text}."))
            }
            (Some(name), None) => {
                Some(format!("{given_text} leaves out the `{name}` of {expected_text}."))
            }
            (None, Some(name)) => {
                Some(format!("{given_text} has one `{name}` more than {expected_text}."))
            }
            (None, None) => None,
        }
    }

    /// Where the answer uses the operator that the question applies last. If it does so several
    /// times, this is the use whose operands are most like those in the question.
    fn counterpart(&self, pair: NodePair) -> Option<usize> {
        let uses = (self.answer.start(pair.given)..=pair.given).filter(|&given| {
            let (given, expected) = self.tokens(NodePair { given, ..pair });
            given == expected
        });
        let first = |tree: &Tree, root: usize| tree.postfix().get(tree.start(root)).cloned();
        uses.max_by_key(|&given| {
            let operands = self.operands(NodePair { given, ..pair });
            let starts_alike = operands.last().is_some_and(|last| {
                first(self.answer, last.given) == first(&self.question.tree, last.expected)
            });
            (starts_alike, operands.iter().filter(|pair| self.has_same_operands(**pair)).count())
        })
    }

    /// The first operand of the question's operator that is a subexpression which the answer does
    /// not have. If there is none, the first operand that is a subexpression at all.
    fn lost_operand(&self, pair: NodePair) -> Option<usize> {
        let mut nodes = self.answer.start(pair.given)..=pair.given;
        let mut operands = self.question.tree.children(pair.expected).into_iter();
        let is_group = |expected: &usize| self.question.tree.postfix()[*expected].op().is_some();
        let lost = operands.clone().filter(is_group).find(|&expected| {
            !nodes.clone().any(|given| self.has_same_operands(NodePair { given, expected }))
        });
        lost.or_else(|| nodes.next().and(operands.find(is_group)))
    }

    /// Whether a part is right, or wrong only in a way that the set gives credit for.
    fn is_acceptable(&self, pair: NodePair) -> bool {
        let (given, expected) =
            (self.answer.subtree(pair.given), self.question.tree.subtree(pair.expected));
        given == expected
            || likeness(&given, &expected, self.question.rules.division).is_some_and(|likeness| {
                match likeness {
                    Likeness::Regrouped => self.forgives(Mistake::Regrouped),
                    Likeness::Commuted => self.forgives(Mistake::Commuted),
                }
            })
    }

    fn forgives(&self, mistake: Mistake) -> bool {
        !self.question.conventions.credit(mistake).is_zero()
    }

    fn has_same_operands(&self, pair: NodePair) -> bool {
        operand_names(self.answer, pair.given) == operand_names(&self.question.tree, pair.expected)
    }

    fn tokens(&self, pair: NodePair) -> (&Token, &Token) {
        (&self.answer.postfix()[pair.given], &self.question.tree.postfix()[pair.expected])
    }

    /// Pairs the two nodes' operands: left with left, and right with right. It is empty if they
    /// have different numbers of operands.
    fn operands(&self, pair: NodePair) -> Vec<NodePair> {
        let (given, expected) =
            (self.answer.children(pair.given), self.question.tree.children(pair.expected));
        let count = if given.len() == expected.len() { given.len() } else { 0 };
        given
            .into_iter()
            .zip(expected)
            .take(count)
            .map(|(given, expected)| NodePair { given, expected })
            .collect()
    }

    /// Pairs the two nodes' operands the other way: left with right.
    fn swapped_operands(&self, pair: NodePair) -> Vec<NodePair> {
        let operands = self.operands(pair);
        operands
            .iter()
            .zip(operands.iter().rev())
            .map(|(one, other)| NodePair { given: one.given, expected: other.expected })
            .collect()
    }

    fn quote(&self, node: usize) -> String {
        hint::quote(
            &self.answer.subtree(node).tokens(self.target, self.question.table()),
            self.target,
        )
    }

    fn span(&self, node: usize) -> Option<Span> {
        let spans =
            || self.answer.postfix()[self.answer.start(node)..=node].iter().map(|token| token.span);
        Some(spans().min()?.to(spans().max()?))
    }
}

/// The operands under a node, sorted.
fn operand_names(tree: &Tree, root: usize) -> Vec<&str> {
    let tokens = tree.postfix()[tree.start(root)..=root].iter();
    let mut names: Vec<&str> =
        tokens.filter(|token| token.is_operand()).map(unsigned_text).collect();
    names.sort_unstable();
    names
}

fn unsigned_text(operand: &Token) -> &str {
    operand.magnitude().unwrap_or(&operand.text)
}
