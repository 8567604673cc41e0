//! Where a wrong answer's tree parts from the question's. The search goes down from the roots for
//! as long as the two agree, and so finds the largest part that is wrong.

use super::replay::Place;
use super::{Finding, hint};
use crate::expr::{Likeness, Mistake, Notation, Op, Role, Span, Token, Tree, likeness};
use crate::set::Question;

/// For a well-formed answer that no mistake explains.
pub(super) fn explain(question: &Question, answer: &Tree, target: Notation) -> Finding {
    let comparison = Comparison { question, answer, target };
    let root = |tree: &Tree| tree.postfix().len().saturating_sub(1);
    let (hint, span) = comparison.foreign().unwrap_or_else(|| {
        let mut pair = Pair { own: root(answer), due: root(&question.tree) };
        while let Some(inner) = comparison.wrong_operand(pair) {
            pair = inner;
        }
        (comparison.describe(pair), comparison.span(pair.own))
    });
    Finding::unnamed(hint, span)
}

/// A node of the answer, and the node of the question in whose place it stands.
#[derive(Clone, Copy)]
struct Pair {
    own: usize,
    due: usize,
}

struct Comparison<'a> {
    question: &'a Question,
    answer: &'a Tree,
    target: Notation,
}

impl Comparison<'_> {
    fn foreign(&self) -> Option<(String, Option<Span>)> {
        let vocabulary = &self.question.prompt.vocabulary;
        let token = self.answer.operands().find(|token| vocabulary.find(size(token)).is_none())?;
        let why = if token.role == Role::Number {
            " A conversion moves the operators, and works nothing out."
        } else {
            ""
        };
        Some((
            format!("`{}` is not in the question.{why}", hint::clip(&token.text)),
            Some(token.span),
        ))
    }

    /// The largest operand that is wrong, where the operator itself is right and takes in the
    /// right things on each side.
    fn wrong_operand(&self, pair: Pair) -> Option<Pair> {
        let (own, due) = self.tokens(pair);
        let mut orders = vec![self.operands(pair)];
        if due.op().is_some_and(Op::commutes) && self.forgives(Mistake::Commuted) {
            orders.push(self.crossed(pair));
        }
        let is_aligned = |operands: &Vec<Pair>| {
            let strays = operands.iter().filter(|pair| !self.has_same_operands(**pair)).count();
            // With one stray side, the fault is within that side.
            own == due && strays <= 1
        };
        let wrong =
            orders.into_iter().find(is_aligned)?.into_iter().filter(|pair| !self.passes(*pair));
        wrong.rev().max_by_key(|pair| pair.due - self.question.tree.start(pair.due))
    }

    fn describe(&self, pair: Pair) -> String {
        let (own, due) = self.tokens(pair);
        let (mine, theirs) = (self.quote(pair.own), hint::part(self.question, pair.due));
        let sign = due.spelled(self.question.kind().source());
        let all_match = |pairs: Vec<Pair>| {
            !pairs.is_empty() && pairs.iter().all(|pair| self.has_same_operands(*pair))
        };
        if let Some(count) = self.miscount(pair) {
            count
        } else if own == due && all_match(self.crossed(pair)) {
            format!("The sides of `{sign}` are swapped. {}", hint::sides(self.question, pair.due))
        } else if own != due && all_match(self.operands(pair)) {
            format!(
                "Check the `{}` of {mine} against the question's {theirs}.",
                own.spelled(self.target)
            )
        } else {
            let place =
                self.lost_operand(pair).map(|child| Place::Edge { child, parent: pair.due });
            let reason = hint::grouping(self.question, place);
            match self.counterpart(pair) {
                Some(at) if at != pair.own => format!(
                    "The `{sign}` of {} is done too soon: it is the last operation of {theirs}. {reason}",
                    self.quote(at)
                ),
                Some(_) => format!("The last `{sign}` of {mine} joins the wrong parts. {reason}"),
                None => format!("{mine} stands for {theirs}, and has lost its `{sign}`. {reason}"),
            }
        }
    }

    /// An operand that one of the two has more often than the other.
    fn miscount(&self, pair: Pair) -> Option<String> {
        let (own, due) = (names(self.answer, pair.own), names(&self.question.tree, pair.due));
        let surplus = |of: &[&str], over: &[&str]| {
            let count =
                |names: &[&str], name: &str| names.iter().filter(|own| **own == name).count();
            of.iter().find(|name| count(of, name) > count(over, name)).map(|name| hint::clip(name))
        };
        let (mine, theirs) = (self.quote(pair.own), hint::part(self.question, pair.due));
        match (surplus(&due, &own), surplus(&own, &due)) {
            (Some(_), Some(_)) => Some(format!("{mine} stands where the question has {theirs}.")),
            (Some(name), None) => Some(format!("{mine} leaves out the `{name}` of {theirs}.")),
            (None, Some(name)) => Some(format!("{mine} has one `{name}` more than {theirs}.")),
            (None, None) => None,
        }
    }

    /// The answer's use of the operator that the question does last: the one that shares most sides with it.
    fn counterpart(&self, pair: Pair) -> Option<usize> {
        let uses = (self.answer.start(pair.own)..=pair.own).filter(|&own| {
            let (own, due) = self.tokens(Pair { own, ..pair });
            own == due
        });
        let first = |tree: &Tree, root: usize| tree.postfix().get(tree.start(root)).cloned();
        uses.max_by_key(|&own| {
            let operands = self.operands(Pair { own, ..pair });
            let starts_alike = operands.last().is_some_and(|last| {
                first(self.answer, last.own) == first(&self.question.tree, last.due)
            });
            (starts_alike, operands.iter().filter(|pair| self.has_same_operands(**pair)).count())
        })
    }

    /// The first operand of the question's operator that the answer never puts together.
    fn lost_operand(&self, pair: Pair) -> Option<usize> {
        let mut nodes = self.answer.start(pair.own)..=pair.own;
        let mut operands = self.question.tree.children(pair.due).into_iter();
        let is_group = |due: &usize| self.question.tree.postfix()[*due].op().is_some();
        let lost = operands
            .clone()
            .filter(is_group)
            .find(|&due| !nodes.clone().any(|own| self.has_same_operands(Pair { own, due })));
        lost.or_else(|| nodes.next().and(operands.find(is_group)))
    }

    /// Whether a part is right, or wrong only in a way that the set gives credit for.
    fn passes(&self, pair: Pair) -> bool {
        let (own, due) = (self.answer.subtree(pair.own), self.question.tree.subtree(pair.due));
        own == due
            || likeness(&own, &due, self.question.rules.division).is_some_and(|likeness| {
                match likeness {
                    Likeness::Regrouped => self.forgives(Mistake::Regrouped),
                    Likeness::Commuted => self.forgives(Mistake::Commuted),
                }
            })
    }

    fn forgives(&self, mistake: Mistake) -> bool {
        !self.question.conventions.credit(mistake).is_zero()
    }

    fn has_same_operands(&self, pair: Pair) -> bool {
        names(self.answer, pair.own) == names(&self.question.tree, pair.due)
    }

    fn tokens(&self, pair: Pair) -> (&Token, &Token) {
        (&self.answer.postfix()[pair.own], &self.question.tree.postfix()[pair.due])
    }

    /// Left with left and right with right. Empty if the two have not as many.
    fn operands(&self, pair: Pair) -> Vec<Pair> {
        let (own, due) = (self.answer.children(pair.own), self.question.tree.children(pair.due));
        let count = if own.len() == due.len() { own.len() } else { 0 };
        own.into_iter().zip(due).take(count).map(|(own, due)| Pair { own, due }).collect()
    }

    /// Left with right.
    fn crossed(&self, pair: Pair) -> Vec<Pair> {
        let operands = self.operands(pair);
        operands
            .iter()
            .zip(operands.iter().rev())
            .map(|(one, other)| Pair { own: one.own, due: other.due })
            .collect()
    }

    fn quote(&self, own: usize) -> String {
        hint::quote(
            &self.answer.subtree(own).tokens(self.target, self.question.table()),
            self.target,
        )
    }

    fn span(&self, own: usize) -> Option<Span> {
        let spans =
            || self.answer.postfix()[self.answer.start(own)..=own].iter().map(|token| token.span);
        Some(spans().min()?.to(spans().max()?))
    }
}

/// The operands under a node, sorted.
fn names(tree: &Tree, root: usize) -> Vec<&str> {
    let tokens = tree.postfix()[tree.start(root)..=root].iter();
    let mut names: Vec<&str> = tokens.filter(|token| token.is_operand()).map(size).collect();
    names.sort_unstable();
    names
}

fn size(operand: &Token) -> &str {
    operand.magnitude().unwrap_or(&operand.text)
}
