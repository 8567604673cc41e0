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
pub(crate) use rules::{Conventions, Rules};
pub(crate) use question::STACK_KINDS;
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
    /// What a section has unless it states its own.
    pub(crate) rules: Rules,
    pub(crate) late: Option<Late>,
    pub(crate) sections: Vec<Section>,
    pub(crate) questions: Vec<Question>,
    pub(crate) variants: Vec<Variant>,
    /// The TOML, with plain quotes and line ends.
    pub(crate) text: String,
    /// The file that it came from, which is no submission.
    pub(crate) path: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) rules: Rules,
    pub(crate) points: Number,
    pub(crate) values: Values,
    /// Those that it states over the set's.
    pub(crate) credits: Vec<(Mistake, Number)>,
    pub(crate) is_bonus: bool,
    /// Its place among the questions of the set, and of every variant.
    pub(crate) range: Range<usize>,
}

impl Section {
    /// `Infix to prefix and postfix`, `Postfix to infix; postfix evaluation`.
    pub(crate) fn default_title(asked: impl Iterator<Item = Kind>) -> String {
        let mut kinds: Vec<Kind> = Vec::new();
        for kind in asked {
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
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

/// The questions, with the parts of each item together.
pub(crate) fn items(questions: &[Question]) -> impl Iterator<Item = &[Question]> + Clone {
    questions.chunk_by(|Question { prompt: one, .. }, Question { prompt: next, .. }| {
        one.is_part && next.is_part && one.item() == next.item()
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

    /// The points of all questions together, but for those of bonus sections.
    pub fn possible(&self) -> Number {
        self.questions.iter().filter(|own| !own.is_bonus).map(Question::points).sum()
    }

    /// The points of the bonus sections, which a score may have above `possible`.
    pub(crate) fn bonus(&self) -> Number {
        self.questions.iter().filter(|own| own.is_bonus).map(Question::points).sum()
    }

    /// The questions of that one of `variants`, or the set's own. They are kept once made.
    pub(crate) fn paper(&self, variant: Option<usize>) -> &[Question] {
        variant
            .and_then(|at| self.variants.get(at))
            .map_or(&self.questions, |own| own.questions.as_slice())
    }

    /// As `paper`, but nothing is kept: all variants at once might not fit in memory.
    pub(crate) fn paper_uncached(&self, variant: Option<usize>) -> Cow<'_, [Question]> {
        let own = variant.and_then(|at| self.variants.get(at));
        own.map_or(Cow::from(&self.questions), |own| own.questions.uncached())
    }

    /// One with no section yet.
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
