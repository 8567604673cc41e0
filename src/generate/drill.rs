//! Endless questions for practice.

use std::collections::VecDeque;
use std::sync::Arc;

use super::dice::Dice;
use super::draw::{Sampler, Strictness, sorted_tokens};
use super::insight::Insight;
use super::request::PRACTICE_KINDS;
use super::{GenerateError, Style};
use crate::expr::{Division, Kind, Mistake, Op, Role, Token};
use crate::mark::MistakeSet;
use crate::set::{Conventions, Question, Set, question_id};

/// A question's size is its number of operators. It grows as the drill goes on.
const MIN_SIZE: usize = 2;
const MAX_SIZE: usize = 5;
const QUESTIONS_PER_SIZE: usize = 4;
/// Every misconception can show up in a question with this many operators, and some need this many.
const REVEALING_SIZE: usize = 3;
/// How many questions must go by before one may come again.
const RECENT_QUESTIONS: usize = 200;
const MAX_TRIES: usize = 300;
/// A web page may ask for any turn. This limit keeps the count from overflowing afterwards.
const MAX_TURN: usize = usize::MAX / 2;

pub(crate) struct Drill {
    kinds: Vec<Kind>,
    conventions: Arc<Conventions>,
    division: Division,
    /// The operators and operands that the set uses in each kind of question.
    styles: Vec<(Kind, Style)>,
    seed: u64,
    dice: Dice,
    asked: usize,
    /// The `sorted_tokens` of the latest questions.
    recent: VecDeque<String>,
}

impl Drill {
    pub(crate) const KINDS: [Kind; 3] = PRACTICE_KINDS;

    /// If `kinds` is empty, the drill uses the three practice kinds.
    pub(crate) fn new(kinds: Vec<Kind>, seed: u64) -> Self {
        Self {
            kinds: if kinds.is_empty() { PRACTICE_KINDS.into() } else { kinds },
            conventions: Arc::default(),
            division: Division::default(),
            styles: Vec::new(),
            seed,
            dice: Dice::new(seed, "drill"),
            asked: 0,
            recent: VecDeque::new(),
        }
    }

    /// Makes the drill follow a set's conventions, and use the operators and operands that the set
    /// has in each kind of question.
    pub(crate) fn under(self, set: &Set) -> Self {
        let style = |&kind: &Kind| {
            let questions = set.questions().iter().filter(|question| question.kind() == kind);
            let tokens: Vec<&Token> =
                questions.flat_map(|question| question.tree.postfix()).collect();
            let is_operator = |token: &&Token| token.op().is_some_and(|op| op != Op::ASSIGN);
            let using: Vec<Token> = tokens.iter().copied().filter(is_operator).cloned().collect();
            let has_letters =
                tokens.iter().any(|token| token.role == Role::Name && !token.is_truth());
            (!using.is_empty()).then(|| (kind, Style { using, has_letters, ..Style::default() }))
        };
        Self {
            conventions: Arc::clone(&set.conventions),
            division: set.rules.division,
            styles: self.kinds.iter().filter_map(style).collect(),
            ..self
        }
    }

    /// Skips ahead as if `turn` questions had been asked, without drawing them.
    pub(crate) fn at_turn(self, turn: usize) -> Self {
        Self {
            asked: turn.min(MAX_TURN),
            dice: Dice::new(self.seed, &format!("drill {turn}")),
            ..self
        }
    }

    /// The next question. Three out of four reveal one of the mistakes in `focus`, if any of the
    /// drill's kinds can.
    pub(crate) fn next(&mut self, focus: MistakeSet) -> Result<Question, GenerateError> {
        self.next_where(focus, |_| true)
    }

    pub(crate) fn next_where(
        &mut self,
        focus: MistakeSet,
        is_allowed: impl Fn(&Question) -> bool,
    ) -> Result<Question, GenerateError> {
        let default_style = Style { division: self.division, ..Style::default() };
        let size = MAX_SIZE.min(MIN_SIZE + self.asked / QUESTIONS_PER_SIZE);
        let kind = self.kinds[self.asked % self.kinds.len()];
        let is_focused = !focus.is_empty() && self.asked % 4 != 3;
        let focused = is_focused
            .then(|| self.find_showing(focus, size.max(REVEALING_SIZE), &is_allowed))
            .flatten();
        let mut question = focused
            .or_else(|| self.find(kind, &self.style(kind), size, &is_allowed))
            .or_else(|| self.find(kind, &default_style, size, &is_allowed))
            .ok_or(GenerateError::TooFew { kind, found: 0, wanted: 1 })?;
        question.prompt.id = question_id("Q", self.asked);
        self.asked += 1;
        self.recent.push_front(sorted_tokens(&question));
        self.recent.truncate(RECENT_QUESTIONS);
        Ok(question)
    }

    /// Finds a question that reveals one of the mistakes. It tries each kind, starting with the one
    /// whose turn it is.
    fn find_showing(
        &mut self,
        focus: MistakeSet,
        size: usize,
        is_allowed: impl Fn(&Question) -> bool,
    ) -> Option<Question> {
        let division = self.division;
        let has_fractions = focus.contains(Mistake::WrongDivision) && division == Division::Exact;
        let power = self.conventions.table().token(Op::POWER);
        let power = focus.contains(Mistake::PowerGrouping).then_some(power);
        let shows = |question: &Question| {
            is_allowed(question)
                && Insight::of(question).identified.iter().any(|mistake| focus.contains(mistake))
        };
        (0..self.kinds.len()).find_map(|skipped| {
            let kind = self.kinds[(self.asked + skipped) % self.kinds.len()];
            let mut style = Style { has_fractions, ..self.style(kind) };
            style.using.extend(power.clone());
            self.find(kind, &style, size, shows)
        })
    }

    fn style(&self, kind: Kind) -> Style {
        let from_set =
            self.styles.iter().find(|(other, _)| *other == kind).map(|(_, style)| style.clone());
        Style { division: self.division, ..from_set.unwrap_or_default() }
    }

    fn find(
        &mut self,
        kind: Kind,
        style: &Style,
        size: usize,
        is_wanted: impl Fn(&Question) -> bool,
    ) -> Option<Question> {
        let sampler = Sampler::new(kind, style, &self.conventions, &mut self.dice);
        (0..MAX_TRIES)
            .filter_map(|_| sampler.draw(size, Strictness::Strict, &mut self.dice))
            .find(|question| is_wanted(question) && !self.recent.contains(&sorted_tokens(question)))
    }
}
