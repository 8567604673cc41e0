//! Exercise sets: TOML becomes validated questions with their reference answers.

mod load;
mod prompt;
mod question;
mod rules;
pub(crate) mod source;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub use load::{SetError, solve};
pub use question::Question;

pub(crate) use load::lone_expression;
pub(crate) use prompt::{Prompt, question_id};
pub(crate) use question::Draft;
pub(crate) use rules::{Conventions, Rules};

use crate::expr::{Kind, Number, Values};

/// The newest format of set files that this release reads.
pub(crate) const FORMAT: i64 = 1;

/// A validated exercise set.
#[derive(Debug)]
pub struct Set {
    pub(crate) title: String,
    pub(crate) conventions: Arc<Conventions>,
    /// What a section has unless it states its own.
    pub(crate) rules: Rules,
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
    pub(crate) kind: Kind,
    pub(crate) rules: Rules,
    pub(crate) points: Number,
    pub(crate) values: Values,
    /// Its place among the questions of the set, and of every variant.
    pub(crate) range: Range<usize>,
}

/// One student's own questions, in the places of the set's.
#[derive(Debug)]
pub(crate) struct Variant {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) questions: Vec<Question>,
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

    /// The points of all questions together.
    pub fn possible(&self) -> Number {
        self.questions.iter().map(Question::points).sum()
    }

    /// The questions of that one of `variants`, or the set's own.
    pub(crate) fn paper(&self, variant: Option<usize>) -> &[Question] {
        variant.and_then(|at| self.variants.get(at)).map_or(&self.questions, |own| &own.questions)
    }
}
