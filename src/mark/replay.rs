//! The real algorithms, run on a question with one fault at a time.

use crate::expr::{
    Arithmetic, Direction, Division, Method, Mistake, Notation, Number, Op, Swap, Tree, convert,
    likeness,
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
    let (kind, tree) = (question.kind(), &question.tree);
    if kind.source() != Notation::Infix && matches!(kind.target(), None | Some(Notation::Infix)) {
        let bare = Method { heeds_parentheses: false, ..question.conventions.method.clone() };
        let infix = tree.tokens(Notation::Infix, question.table());
        replays.regroup(Mistake::MissingParentheses, convert(&infix, &bare, Direction::Forward));
    }
    for (mistake, method) in question.conventions.faults(kind) {
        replays.regroup(*mistake, convert(&question.tokens, method, Direction::Forward));
        // Prefix is often made by reading backwards, where a lazy pop strikes elsewhere.
        if kind.target() == Some(Notation::Prefix) && *mistake == Mistake::PoppedOnce {
            replays.regroup(*mistake, convert(&question.tokens, method, Direction::Backward));
        }
    }
    let ordered = positions(tree, |op| op.arity() == 2 && !op.commutes());
    if let Some(&first) = ordered.first() {
        let singles = ordered
            .iter()
            .map(|&at| (Swap::At(at), at))
            .filter(|_| tree.postfix().len() <= MOST_TOKENS_FOR_SINGLE_SWAPS);
        for (swap, at) in
            [(Swap::Always, first), (Swap::WhereItMatters, first)].into_iter().chain(singles)
        {
            replays.add(
                Mistake::SwappedOperands,
                tree.swapped(swap),
                question.arithmetic(),
                Some(Place::Operator(at)),
            );
        }
    }
    let divides = positions(tree, Op::divides);
    for division in
        Division::ALL.into_iter().filter(|_| kind.target().is_none() && !divides.is_empty())
    {
        let arithmetic = Arithmetic { division, ..question.arithmetic() };
        let differs = |at: &&usize| {
            let part = tree.subtree(**at);
            arithmetic.evaluate(&part) != question.arithmetic().evaluate(&part)
        };
        if let Some(&at) = divides.iter().take(MOST_TOKENS_FOR_SINGLE_SWAPS).find(differs) {
            replays.add(
                Mistake::WrongDivision,
                tree.clone(),
                arithmetic,
                Some(Place::Operator(at)),
            );
        }
    }
    replays.list
}

struct Replays<'a> {
    question: &'a Question,
    list: Vec<Replay>,
}

impl Replays<'_> {
    fn regroup(&mut self, mistake: Mistake, tree: Tree) {
        if tree != self.question.tree {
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
        faulty.postfix().iter().position(|token| token.span == right.postfix()[at].span)
    };
    let mut edges = right.edges().filter(|&(child, _)| right.postfix()[child].op().is_some());
    edges
        .find(|&(child, parent)| turn(child) > turn(parent))
        .map(|(child, parent)| Place::Edge { child, parent })
}
