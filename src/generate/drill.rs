//! Endless questions for practice.

use std::collections::VecDeque;
use std::sync::Arc;

use super::dice::Dice;
use super::draw::{Source, Taste, ingredients};
use super::insight::Insight;
use super::request::PRACTICE_KINDS;
use super::{GenerateError, Style};
use crate::expr::{Division, Kind, Mistake, Op, Role, Token};
use crate::mark::MistakeSet;
use crate::set::{Conventions, Question, Set, question_id};

const FIRST_SIZE: usize = 2;
const LAST_SIZE: usize = 5;
const QUESTIONS_PER_SIZE: usize = 4;
/// Every misconception can show with this many operators, and some with no fewer.
const REVEALING_SIZE: usize = 3;
/// How many questions must go by before one may come again.
const MEMORY: usize = 200;
const TRIES: usize = 300;
/// Leaves room to count on from any turn that a page may name.
const LAST_TURN: usize = usize::MAX / 2;

pub(crate) struct Drill {
    kinds: Vec<Kind>,
    conventions: Arc<Conventions>,
    division: Division,
    /// For the kinds that a set has, its operators and operands.
    styles: Vec<(Kind, Style)>,
    seed: u64,
    dice: Dice,
    asked: usize,
    /// The ingredients of the latest questions.
    recent: VecDeque<String>,
}

impl Drill {
    pub(crate) const KINDS: [Kind; 3] = PRACTICE_KINDS;

    /// Without kinds, it has the three practice kinds.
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

    /// Under a set's conventions, and in each kind with the operators and operands that it has.
    pub(crate) fn under(self, set: &Set) -> Self {
        let style = |&kind: &Kind| {
            let own = set.questions().iter().filter(|question| question.kind() == kind);
            let tokens: Vec<&Token> = own.flat_map(|question| question.tree.postfix()).collect();
            let is_sign = |token: &&Token| token.op().is_some_and(|op| op != Op::ASSIGN);
            let using: Vec<Token> = tokens.iter().copied().filter(is_sign).cloned().collect();
            let has_letters = tokens.iter().any(|own| own.role == Role::Name && !own.is_truth());
            (!using.is_empty()).then(|| (kind, Style { using, has_letters, ..Style::default() }))
        };
        Self {
            conventions: Arc::clone(&set.conventions),
            division: set.rules.division,
            styles: self.kinds.iter().filter_map(style).collect(),
            ..self
        }
    }

    /// As if so many questions had been asked, without drawing them.
    pub(crate) fn at_turn(self, turn: usize) -> Self {
        Self {
            asked: turn.min(LAST_TURN),
            dice: Dice::new(self.seed, &format!("drill {turn}")),
            ..self
        }
    }

    /// The next question. Three in four show one of `leaning`, where any of the kinds can.
    pub(crate) fn next(&mut self, leaning: MistakeSet) -> Result<Question, GenerateError> {
        self.next_where(leaning, |_| true)
    }

    pub(crate) fn next_where(
        &mut self,
        leaning: MistakeSet,
        is_allowed: impl Fn(&Question) -> bool,
    ) -> Result<Question, GenerateError> {
        let plain = Style { division: self.division, ..Style::default() };
        let size = LAST_SIZE.min(FIRST_SIZE + self.asked / QUESTIONS_PER_SIZE);
        let kind = self.kinds[self.asked % self.kinds.len()];
        let leans = !leaning.is_empty() && self.asked % 4 != 3;
        let aimed =
            leans.then(|| self.aim(leaning, size.max(REVEALING_SIZE), &is_allowed)).flatten();
        let mut question = aimed
            .or_else(|| self.find(kind, &self.style(kind), size, &is_allowed))
            .or_else(|| self.find(kind, &plain, size, &is_allowed))
            .ok_or(GenerateError::TooFew { kind, found: 0, wanted: 1 })?;
        question.prompt.id = question_id("Q", self.asked);
        self.asked += 1;
        self.recent.push_front(ingredients(&question));
        self.recent.truncate(MEMORY);
        Ok(question)
    }

    /// A question of the next kind in turn that can show one of the mistakes.
    fn aim(
        &mut self,
        leaning: MistakeSet,
        size: usize,
        is_allowed: impl Fn(&Question) -> bool,
    ) -> Option<Question> {
        let division = self.division;
        let has_fractions = leaning.contains(Mistake::WrongDivision) && division == Division::Exact;
        let power = self.conventions.table().token(Op::POWER);
        let power = leaning.contains(Mistake::PowerGrouping).then_some(power);
        let shows = |question: &Question| {
            is_allowed(question)
                && Insight::of(question).telling.iter().any(|mistake| leaning.contains(mistake))
        };
        (0..self.kinds.len()).find_map(|skipped| {
            let kind = self.kinds[(self.asked + skipped) % self.kinds.len()];
            let mut style = Style { has_fractions, ..self.style(kind) };
            style.using.extend(power.clone());
            self.find(kind, &style, size, shows)
        })
    }

    fn style(&self, kind: Kind) -> Style {
        let own = self.styles.iter().find(|(own, _)| *own == kind).map(|(_, style)| style.clone());
        Style { division: self.division, ..own.unwrap_or_default() }
    }

    fn find(
        &mut self,
        kind: Kind,
        style: &Style,
        size: usize,
        is_wanted: impl Fn(&Question) -> bool,
    ) -> Option<Question> {
        let source = Source::new(kind, style, &self.conventions, &mut self.dice);
        (0..TRIES)
            .filter_map(|_| source.draw(size, Taste::Strict, &mut self.dice))
            .find(|question| is_wanted(question) && !self.recent.contains(&ingredients(question)))
    }
}
