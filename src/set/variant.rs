//! A variant is one student's version of the questions. A set may have tens of thousands of
//! variants, so each stores only its text, and builds its questions when they are asked for.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::{Draft, Form, Question};
use crate::expr::Values;

#[derive(Debug)]
pub(crate) struct Variant {
    pub(crate) id: String,
    pub(crate) name: Option<String>,
    pub(crate) email: Option<String>,
    pub(crate) questions: LazyQuestions,
}

#[derive(Debug)]
pub(crate) struct LazyQuestions {
    /// The set's own questions, which supply everything that a wording does not change.
    templates: Arc<[Draft]>,
    /// One wording for each item. They were checked when the set was loaded.
    wordings: Vec<Wording>,
    cache: OnceLock<Vec<Question>>,
}

/// All that a variant may change in an item.
#[derive(Clone, Debug)]
pub(crate) struct Wording {
    expression: SmolStr,
    /// These are boxed, because few questions have any.
    extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Extras {
    pub(super) values: Values,
    pub(super) ask: Option<Form>,
    pub(super) is_invalid: bool,
}

impl Variant {
    pub(crate) fn new(id: String, templates: Arc<[Draft]>, wordings: Vec<Wording>) -> Self {
        Self {
            id,
            name: None,
            email: None,
            questions: LazyQuestions { templates, wordings, cache: OnceLock::new() },
        }
    }

    pub(crate) fn expressions(&self) -> impl Iterator<Item = &str> {
        self.questions.wordings.iter().map(|wording| wording.expression.as_str())
    }
}

impl LazyQuestions {
    /// Builds the questions on first use, and caches them.
    pub(crate) fn as_slice(&self) -> &[Question] {
        self.cache.get_or_init(|| self.build())
    }

    /// Uses the cached questions if there are any, and otherwise builds them without caching.
    pub(super) fn uncached(&self) -> Cow<'_, [Question]> {
        self.cache.get().map_or_else(|| self.build().into(), Cow::from)
    }

    fn build(&self) -> Vec<Question> {
        let drafts = draft_items(&self.templates)
            .zip(&self.wordings)
            .flat_map(|(parts, wording)| parts.iter().map(|template| wording.applied_to(template)));
        drafts
            .filter_map(|draft| draft.check().ok())
            .map(Question::with_one_line_expression)
            .collect()
    }
}

impl Wording {
    pub(super) fn new(expression: &str, extras: Extras) -> Self {
        let extras = (extras != Extras::default()).then(|| Box::new(extras));
        Self { expression: expression.into(), extras }
    }

    /// The wording that the parts of one item share.
    pub(crate) fn of(parts: &[Question]) -> Option<Self> {
        let first = &parts.first()?.prompt;
        let extras = Extras {
            values: parts.iter().flat_map(|part| part.prompt.values.clone()).collect(),
            ask: Some(first.form).filter(|form| form.is_about_stack()),
            is_invalid: parts.iter().any(|part| part.defect.is_some()),
        };
        Some(Self::new(&first.expression, extras))
    }

    pub(crate) fn applied_to(&self, template: &Draft) -> Draft {
        let extras = self.extras.as_deref().cloned().unwrap_or_default();
        let mut draft = template.clone();
        draft.expression = self.expression.to_string();
        draft.values.extend(extras.values);
        draft.ask = extras.ask.or(template.ask);
        draft.may_be_invalid = extras.is_invalid;
        draft
    }
}

/// Groups drafts into items, as `items` does for questions.
pub(super) fn draft_items(drafts: &[Draft]) -> impl Iterator<Item = &[Draft]> {
    drafts.chunk_by(|previous, next| {
        previous.is_part && next.is_part && previous.item() == next.item()
    })
}
