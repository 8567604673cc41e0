//! Exercise sets: TOML becomes validated questions with their reference answers.

mod draft;
mod late;
mod load;
mod prompt;
mod question;
mod rules;
pub(crate) mod source;
mod variant;

use std::borrow::Cow;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub use load::{SetError, solve};
pub use question::Question;

pub(crate) use draft::Draft;
pub(crate) use late::{Due, Late};
pub(crate) use load::lone_expression;
pub(crate) use prompt::{Form, Prompt, question_id};
pub(crate) use question::STACK_KINDS;
pub(crate) use rules::{Conventions, Rules};
pub(crate) use variant::{Variant, Wording};

use crate::expr::{Kind, Mistake, Number, Values};

/// The newest format of set files that this release reads.
pub(crate) const FORMAT: i64 = 1;

/// The answer to a question that is malformed on purpose, or divides by zero.
pub(crate) const INVALID: &str = "invalid";

/// A validated exercise set.
#[derive(Debug)]
pub struct Set {
    pub(crate) title: String,
    pub(crate) conventions: Arc<Conventions>,
    /// The rules that a section inherits, unless it states different ones.
    pub(crate) rules: Rules,
    pub(crate) late: Option<Late>,
    pub(crate) sections: Vec<Section>,
    pub(crate) questions: Vec<Question>,
    pub(crate) variants: Vec<Variant>,
    /// The TOML text, with its quotes and line endings normalised.
    pub(crate) text: String,
    /// The file that it was loaded from, which must not be graded as a submission.
    pub(crate) path: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) rules: Rules,
    pub(crate) points: Number,
    pub(crate) values: Values,
    /// The section's credits for mistakes, which override those of the set.
    pub(crate) credits: Vec<(Mistake, Number)>,
    pub(crate) is_bonus: bool,
    /// The indexes of its questions, both in the set and in every variant.
    pub(crate) range: Range<usize>,
}

impl Section {
    /// A title made from the kinds of its questions, such as `Infix to prefix and postfix` or
    /// `Postfix to infix; postfix evaluation`.
    pub(crate) fn default_title(asked: impl Iterator<Item = Kind>) -> String {
        let mut kinds: Vec<Kind> = Vec::new();
        for kind in asked {
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        let next = |pair: &[Kind]| match (pair[0].target(), pair[1].target()) {
            (Some(_), Some(target)) if pair[0].source() == pair[1].source() => {
                format!(" and {target}")
            }
            _ => format!("; {}", pair[1].title().to_lowercase()),
        };
        kinds
            .first()
            .map(|first| first.title())
            .into_iter()
            .chain(kinds.windows(2).map(next))
            .collect()
    }
}

/// Groups questions into items. An item is one entry of a section's `questions`: either a single
/// question, or the parts that `kinds` makes from one expression.
pub(crate) fn items(questions: &[Question]) -> impl Iterator<Item = &[Question]> + Clone {
    questions.chunk_by(|Question { prompt: previous, .. }, Question { prompt: next, .. }| {
        previous.is_part && next.is_part && previous.item() == next.item()
    })
}

impl Set {
    /// The title, or else the name of the file.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Every question, section after section.
    pub fn questions(&self) -> &[Question] {
        &self.questions
    }

    /// The total points of all questions, not counting bonus sections.
    pub fn possible(&self) -> Number {
        self.questions.iter().filter(|question| !question.is_bonus).map(Question::points).sum()
    }

    /// The total points of the bonus sections. A score may exceed `possible` by this much.
    pub(crate) fn bonus(&self) -> Number {
        self.questions.iter().filter(|question| question.is_bonus).map(Question::points).sum()
    }

    /// The questions of the variant with this index, or the set's own if there is none. A variant's
    /// questions are built on first use and cached.
    pub(crate) fn paper(&self, variant: Option<usize>) -> &[Question] {
        variant
            .and_then(|index| self.variants.get(index))
            .map_or(&self.questions, |variant| variant.questions.as_slice())
    }

    /// Like `paper`, but it caches nothing, because all the variants might not fit in memory at
    /// once.
    pub(crate) fn paper_uncached(&self, variant: Option<usize>) -> Cow<'_, [Question]> {
        let variant = variant.and_then(|index| self.variants.get(index));
        variant.map_or(Cow::from(&self.questions), |variant| variant.questions.uncached())
    }

    /// An empty set with this title.
    pub(crate) fn titled(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            conventions: Arc::default(),
            rules: Rules::default(),
            late: None,
            sections: Vec::new(),
            questions: Vec::new(),
            variants: Vec::new(),
            text: String::new(),
            path: None,
        }
    }
}
