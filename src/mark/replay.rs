//! Runs the real algorithms on a question with one fault at a time, to see what each mistake gives.

use crate::expr::{
    Arithmetic, Direction, Division, Kind, Mistake, Notation, Number, Op, Token, Tree, convert,
    likeness, ungrouped,
};
use crate::set::Question;

/// In a longer question, it would take too long to try swapping the operands of each operator in
/// turn.
const MAX_TOKENS_FOR_SINGLE_SWAPS: usize = 200;

/// The answer that one misconception gives for a question.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    pub(crate) mistake: Mistake,
    pub(crate) outcome: Outcome,
    /// Where in the question's tree the fault first makes a difference.
    pub(super) site: Option<FaultSite>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outcome {
    Tree(Tree),
    Value(Number),
}

/// A place in the question's tree. The numbers are indices into its postfix.
#[derive(Clone, Copy, Debug)]
pub(super) enum FaultSite {
    /// An operator that should have been finished before its parent, but was not.
    Edge {
        child: usize,
        parent: usize,
    },
    Operator(usize),
}

impl Replay {
    /// Whether this answer would be reported as its mistake, rather than as `regrouped` or
    /// `commuted`.
    pub(crate) fn shows_its_mistake(&self, question: &Question) -> bool {
        match &self.outcome {
            Outcome::Tree(tree) => {
                likeness(tree, &question.tree, question.rules.division).is_none()
            }
            Outcome::Value(_) => true,
        }
    }
}

pub(super) fn replay(question: &Question) -> Vec<Replay> {
    let mut replays = ReplayBuilder { question, list: Vec::new() };
    if question.defect.is_none() && !question.prompt.form.is_about_stack() {
        replays.conversions(question.kind());
        replays.swaps();
        replays.divisions();
    }
    replays.list
}

struct ReplayBuilder<'a> {
    question: &'a Question,
    list: Vec<Replay>,
}

impl ReplayBuilder<'_> {
    fn conversions(&mut self, kind: Kind) {
        let Question { tokens, tree, conventions, .. } = self.question;
        let without_parentheses =
            |infix: &[Token]| convert(&ungrouped(infix), &conventions.method, Direction::Forward);
        if kind.source() != Notation::Infix && matches!(kind.target(), None | Some(Notation::Infix))
        {
            self.add_regrouping(
                Mistake::MissingParentheses,
                without_parentheses(&tree.tokens(Notation::Infix, conventions.table())),
            );
        }
        for (mistake, method) in conventions.faults(kind) {
            self.add_regrouping(*mistake, convert(tokens, method, Direction::Forward));
            // Students often make prefix by reading backwards. Popping only once then goes wrong in
            // a different place.
            if kind.target() == Some(Notation::Prefix) && *mistake == Mistake::PoppedOnce {
                self.add_regrouping(*mistake, convert(tokens, method, Direction::Backward));
            }
            // A student who ignores parentheses may still respect those of a function call.
            if *mistake == Mistake::IgnoredParentheses && tokens.iter().any(Token::is_function) {
                self.add_regrouping(*mistake, without_parentheses(tokens));
            }
        }
    }

    fn swaps(&mut self) {
        let (tree, arithmetic) = (&self.question.tree, self.question.arithmetic());
        let is_ordered = |op: Op| op.arity() > 1 && !op.commutes();
        let order_sensitive = positions(tree, is_ordered);
        let Some(&first) = order_sensitive.first() else { return };
        let everywhere = [tree.swapped(|_, _| true), tree.swapped(|_, op| is_ordered(op))];
        let singles =
            order_sensitive.iter().filter(|_| tree.postfix().len() <= MAX_TOKENS_FOR_SINGLE_SWAPS);
        let singles = singles.map(|&node| (tree.swapped(|other, _| other == node), node));
        for (swapped, node) in everywhere.into_iter().map(|tree| (tree, first)).chain(singles) {
            self.add(
                Mistake::SwappedOperands,
                swapped,
                arithmetic,
                Some(FaultSite::Operator(node)),
            );
        }
    }

    fn divisions(&mut self) {
        let (tree, right) = (&self.question.tree, self.question.arithmetic());
        // An operator that the set defines may have a division in its formula.
        if self.question.value.is_none() || !tree.ops().any(|op| op.divides() || op.is_added()) {
            return;
        }
        for division in Division::ALL {
            let faulty = Arithmetic { division, ..right };
            if let Some(node) = faulty
                .parts(tree)
                .zip(right.parts(tree))
                .position(|(got, expected)| got != expected)
            {
                self.add(
                    Mistake::WrongDivision,
                    tree.clone(),
                    faulty,
                    Some(FaultSite::Operator(node)),
                );
            }
        }
    }

    fn add_regrouping(&mut self, mistake: Mistake, tree: Tree) {
        if tree != self.question.tree && tree.is_well_formed() {
            let site = broken_edge(&self.question.tree, &tree);
            self.add(mistake, tree, self.question.arithmetic(), site);
        }
    }

    fn add(
        &mut self,
        mistake: Mistake,
        tree: Tree,
        arithmetic: Arithmetic,
        site: Option<FaultSite>,
    ) {
        let outcome = match &self.question.value {
            Some(right) => {
                arithmetic.evaluate(&tree).ok().filter(|value| value != right).map(Outcome::Value)
            }
            None => Some(tree).filter(|tree| *tree != self.question.tree).map(Outcome::Tree),
        };
        let is_new = |outcome: &Outcome| {
            self.list.iter().all(|old| old.mistake != mistake || old.outcome != *outcome)
        };
        if let Some(outcome) = outcome.filter(is_new) {
            self.list.push(Replay { mistake, outcome, site });
        }
    }
}

fn positions(tree: &Tree, is_wanted: impl Fn(Op) -> bool) -> Vec<usize> {
    let tokens = tree.postfix().iter().enumerate();
    tokens.filter(|(_, token)| token.op().is_some_and(&is_wanted)).map(|(node, _)| node).collect()
}

/// The first operator that the faulty tree finishes after the one that needs its result. Both trees
/// are made of the question's tokens, so equal tokens can be told apart by their spans.
fn broken_edge(right: &Tree, faulty: &Tree) -> Option<FaultSite> {
    let index_in_faulty = |node: usize| {
        faulty.postfix().iter().position(|token| {
            token.span == right.postfix()[node].span && *token == right.postfix()[node]
        })
    };
    let mut edges = right.edges().filter(|&(child, _)| right.postfix()[child].op().is_some());
    edges
        .find(|&(child, parent)| index_in_faulty(child) > index_in_faulty(parent))
        .map(|(child, parent)| FaultSite::Edge { child, parent })
}

/// The first of the question's subtrees that is nowhere in the answer's tree.
pub(super) fn first_missing_subtree(question: &Question, tree: &Tree) -> Option<FaultSite> {
    let right = &question.tree;
    let is_lost = |&(child, _): &(usize, usize)| {
        let part = &right.postfix()[right.start(child)..=child];
        part.len() > 1 && tree.postfix().windows(part.len()).all(|window| window != part)
    };
    right.edges().find(is_lost).map(|(child, parent)| FaultSite::Edge { child, parent })
}
