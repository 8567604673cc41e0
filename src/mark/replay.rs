//! The real algorithms, run on a question with one fault at a time.

use crate::expr::{
    Arithmetic, Direction, Division, Kind, Mistake, Notation, Number, Op, Token, Tree, convert,
    likeness, ungrouped,
};
use crate::set::Question;

/// Past this many tokens, a swap at each single operator would take too long to try.
const MOST_TOKENS_FOR_SINGLE_SWAPS: usize = 200;

/// What one misconception makes of a question.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    pub(crate) mistake: Mistake,
    pub(crate) outcome: Outcome,
    /// Where in the question's tree the fault first tells.
    pub(super) place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outcome {
    Tree(Tree),
    Value(Number),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    /// An operator that was to be finished before its parent, and was not.
    Edge {
        child: usize,
        parent: usize,
    },
    Operator(usize),
}

impl Replay {
    /// Whether an answer like this is named for its mistake, rather than `regrouped` or `commuted`.
    pub(crate) fn is_telling(&self, question: &Question) -> bool {
        match &self.outcome {
            Outcome::Tree(tree) => {
                likeness(tree, &question.tree, question.rules.division).is_none()
            }
            Outcome::Value(_) => true,
        }
    }
}

pub(super) fn replay(question: &Question) -> Vec<Replay> {
    let mut replays = Replays { question, list: Vec::new() };
    if question.defect.is_none() && !question.prompt.form.is_about_stack() {
        replays.conversions(question.kind());
        replays.swaps();
        replays.divisions();
    }
    replays.list
}

struct Replays<'a> {
    question: &'a Question,
    list: Vec<Replay>,
}

impl Replays<'_> {
    fn conversions(&mut self, kind: Kind) {
        let Question { tokens, tree, conventions, .. } = self.question;
        let bare =
            |infix: &[Token]| convert(&ungrouped(infix), &conventions.method, Direction::Forward);
        if kind.source() != Notation::Infix && matches!(kind.target(), None | Some(Notation::Infix))
        {
            self.regroup(
                Mistake::MissingParentheses,
                bare(&tree.tokens(Notation::Infix, conventions.table())),
            );
        }
        for (mistake, method) in conventions.faults(kind) {
            self.regroup(*mistake, convert(tokens, method, Direction::Forward));
            // Prefix is often made by reading backwards, where a lazy pop strikes elsewhere.
            if kind.target() == Some(Notation::Prefix) && *mistake == Mistake::PoppedOnce {
                self.regroup(*mistake, convert(tokens, method, Direction::Backward));
            }
            // One who skips parentheses may still heed those of a call.
            if *mistake == Mistake::IgnoredParentheses && tokens.iter().any(Token::is_function) {
                self.regroup(*mistake, bare(tokens));
            }
        }
    }

    fn swaps(&mut self) {
        let (tree, arithmetic) = (&self.question.tree, self.question.arithmetic());
        let is_ordered = |op: Op| op.arity() > 1 && !op.commutes();
        let ordered = positions(tree, is_ordered);
        let Some(&first) = ordered.first() else { return };
        let throughout = [tree.swapped(|_, _| true), tree.swapped(|_, op| is_ordered(op))];
        let singles =
            ordered.iter().filter(|_| tree.postfix().len() <= MOST_TOKENS_FOR_SINGLE_SWAPS);
        let singles = singles.map(|&at| (tree.swapped(|own, _| own == at), at));
        for (swapped, at) in throughout.into_iter().map(|tree| (tree, first)).chain(singles) {
            self.add(Mistake::SwappedOperands, swapped, arithmetic, Some(Place::Operator(at)));
        }
    }

    fn divisions(&mut self) {
        let (tree, right) = (&self.question.tree, self.question.arithmetic());
        // A set's own operator may divide within its value.
        if self.question.value.is_none() || !tree.ops().any(|op| op.divides() || op.is_added()) {
            return;
        }
        for division in Division::ALL {
            let faulty = Arithmetic { division, ..right };
            if let Some(at) =
                faulty.parts(tree).zip(right.parts(tree)).position(|(own, due)| own != due)
            {
                self.add(Mistake::WrongDivision, tree.clone(), faulty, Some(Place::Operator(at)));
            }
        }
    }

    fn regroup(&mut self, mistake: Mistake, tree: Tree) {
        if tree != self.question.tree && tree.is_well_formed() {
            let place = broken_edge(&self.question.tree, &tree);
            self.add(mistake, tree, self.question.arithmetic(), place);
        }
    }

    fn add(&mut self, mistake: Mistake, tree: Tree, arithmetic: Arithmetic, place: Option<Place>) {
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
            self.list.push(Replay { mistake, outcome, place });
        }
    }
}

fn positions(tree: &Tree, is_wanted: impl Fn(Op) -> bool) -> Vec<usize> {
    let tokens = tree.postfix().iter().enumerate();
    tokens.filter(|(_, token)| token.op().is_some_and(&is_wanted)).map(|(at, _)| at).collect()
}

/// The first operator that the faulty tree finishes after the one that needs its result.
/// Both trees are made of the question's own tokens, which their spans tell apart.
fn broken_edge(right: &Tree, faulty: &Tree) -> Option<Place> {
    let turn = |at: usize| {
        faulty.postfix().iter().position(|token| {
            token.span == right.postfix()[at].span && *token == right.postfix()[at]
        })
    };
    let mut edges = right.edges().filter(|&(child, _)| right.postfix()[child].op().is_some());
    edges
        .find(|&(child, parent)| turn(child) > turn(parent))
        .map(|(child, parent)| Place::Edge { child, parent })
}

/// The first of the question's subtrees that is nowhere in the answer's tree.
pub(super) fn lost_group(question: &Question, tree: &Tree) -> Option<Place> {
    let right = &question.tree;
    let is_lost = |&(child, _): &(usize, usize)| {
        let part = &right.postfix()[right.start(child)..=child];
        part.len() > 1 && tree.postfix().windows(part.len()).all(|window| window != part)
    };
    right.edges().find(is_lost).map(|(child, parent)| Place::Edge { child, parent })
}
