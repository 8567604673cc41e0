//! One student's own questions. A set may have tens of thousands of variants, so each keeps only
//! its text, and becomes questions when they are asked for.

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
    pub(crate) questions: Questions,
}

#[derive(Debug)]
pub(crate) struct Questions {
    /// The set's own questions, from which all that a wording does not say is taken.
    models: Arc<[Draft]>,
    /// One for each item, and known to hold.
    wordings: Vec<Wording>,
    made: OnceLock<Vec<Question>>,
}

/// All that a variant may change in an item.
#[derive(Clone, Debug)]
pub(crate) struct Wording {
    expression: SmolStr,
    /// Boxed, since few questions have any.
    extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Extras {
    pub(super) values: Values,
    pub(super) ask: Option<Form>,
    pub(super) is_invalid: bool,
}

impl Variant {
    pub(crate) fn new(id: String, models: Arc<[Draft]>, wordings: Vec<Wording>) -> Self {
        Self {
            id,
            name: None,
            email: None,
            questions: Questions { models, wordings, made: OnceLock::new() },
        }
    }

    pub(crate) fn expressions(&self) -> impl Iterator<Item = &str> {
        self.questions.wordings.iter().map(|wording| wording.expression.as_str())
    }
}

impl Questions {
    /// They are kept from now on.
    pub(crate) fn as_slice(&self) -> &[Question] {
        self.made.get_or_init(|| self.build())
    }

    /// They are not kept.
    pub(super) fn uncached(&self) -> Cow<'_, [Question]> {
        self.made.get().map_or_else(|| self.build().into(), Cow::from)
    }

    fn build(&self) -> Vec<Question> {
        let drafts = draft_items(&self.models)
            .zip(&self.wordings)
            .flat_map(|(parts, wording)| parts.iter().map(|model| wording.applied_to(model)));
        drafts.filter_map(|draft| draft.check().ok()).map(Question::tidied).collect()
    }
}

impl Wording {
    pub(super) fn new(expression: &str, extras: Extras) -> Self {
        let extras = (extras != Extras::default()).then(|| Box::new(extras));
        Self { expression: expression.into(), extras }
    }

    /// That of the parts of one item.
    pub(crate) fn of(parts: &[Question]) -> Option<Self> {
        let first = &parts.first()?.prompt;
        let extras = Extras {
            values: parts.iter().flat_map(|part| part.prompt.values.clone()).collect(),
            ask: Some(first.form).filter(|form| form.is_about_stack()),
            is_invalid: parts.iter().any(|part| part.defect.is_some()),
        };
        Some(Self::new(&first.expression, extras))
    }

    pub(crate) fn applied_to(&self, model: &Draft) -> Draft {
        let extras = self.extras.as_deref().cloned().unwrap_or_default();
        let mut draft = model.clone();
        draft.expression = self.expression.to_string();
        draft.values.extend(extras.values);
        draft.ask = extras.ask.or(model.ask);
        draft.may_be_invalid = extras.is_invalid;
        draft
    }
}

/// The drafts, with the parts of each item together.
pub(super) fn draft_items(drafts: &[Draft]) -> impl Iterator<Item = &[Draft]> {
    drafts.chunk_by(|one, next| one.is_part && next.is_part && one.item() == next.item())
}
