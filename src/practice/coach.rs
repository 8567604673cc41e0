//! Draws new questions under a set's conventions, without giving away any question of the set.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Exercise, recent_mistakes};
use crate::expr::{Kind, Mistake, Op, Token, Tree};
use crate::generate::{Drill, GenerateError};
use crate::set::{Question, Set};

/// Which question to draw. The same draw always gives the same question.
pub(crate) struct Draw<'a> {
    pub(crate) seed: u64,
    /// Counted from 0. Later questions are longer.
    pub(crate) turn: usize,
    /// If this is empty, the set's kinds are used.
    pub(crate) kinds: &'a [Kind],
    /// The student's mistakes so far, the oldest first.
    pub(crate) leaning: &'a [Mistake],
    pub(crate) exercise: Exercise,
}

pub(crate) struct Coach {
    set: Arc<Set>,
    kinds: Vec<Kind>,
    /// The questions of the set and of all its variants.
    withheld: FxHashSet<SortedTokens>,
}

/// An expression's operands and operators, sorted, so that withholding `2 3 +` also withholds
/// `3 + 2`.
type SortedTokens = Vec<(Option<Op>, String)>;

impl Coach {
    pub(crate) fn new(set: Arc<Set>) -> Self {
        let is_asked = |kind: &Kind| set.questions.iter().any(|question| question.kind() == *kind);
        let papers = (0..set.variants.len()).map(|variant| set.paper_uncached(Some(variant)));
        let mut withheld = FxHashSet::default();
        for paper in papers.chain([set.questions().into()]) {
            withheld.extend(paper.iter().map(|question| sorted_tokens(&question.tree)));
        }
        Self { kinds: Kind::ALL.into_iter().filter(is_asked).collect(), withheld, set }
    }

    pub(crate) fn question(&self, draw: &Draw) -> Result<Question, GenerateError> {
        let kinds = if draw.kinds.is_empty() { &self.kinds } else { draw.kinds };
        Drill::new(draw.exercise.kinds_among(kinds), draw.seed)
            .under(&self.set)
            .at_turn(draw.turn)
            .next_where(recent_mistakes(draw.leaning), |question| !self.gives_away(question))
    }

    /// Whether the question or any part of it is withheld. Parts count because the steps of
    /// `(2 + 3) * 4` also solve `2 + 3`.
    fn gives_away(&self, question: &Question) -> bool {
        let tokens = question.tree.postfix().iter().enumerate();
        let mut roots = tokens.filter(|(_, token)| !token.is_operand());
        roots.any(|(root, _)| self.withheld.contains(&sorted_tokens(&question.tree.subtree(root))))
    }
}

fn sorted_tokens(tree: &Tree) -> SortedTokens {
    let word = |token: Token| match token.op() {
        Some(op) => (Some(op), String::new()),
        None => (None, token.text.to_lowercase()),
    };
    let mut words: SortedTokens =
        tree.postfix().iter().flat_map(Token::unsigned).map(word).collect();
    words.sort_unstable();
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(coach: &Coach, seed: u64) -> Question {
        let kinds = &[Kind::InfixToPostfix];
        let draw = Draw { seed, turn: 0, kinds, leaning: &[], exercise: Exercise::Answer };
        coach.question(&draw).unwrap()
    }

    #[test]
    fn no_question_of_the_set_is_drawn_in_any_notation() {
        let free = Coach::new(Set::titled("").into());
        for seed in 0..20 {
            let drawn = first(&free, seed);
            assert_eq!(drawn.expression(), first(&free, seed).expression());
            let set = format!(
                "[[section]]\nkind = \"postfix-to-infix\"\nquestions = [\"{}\"]",
                drawn.answer()
            );
            let coach = Coach::new(Set::parse(&set).unwrap().into());
            assert_ne!(first(&coach, seed).answer(), drawn.answer());
        }
    }
}
