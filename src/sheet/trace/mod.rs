//! A student's working becomes typed states.

use smol_str::SmolStr;

use super::Place;
use crate::expr::Method;
use crate::set::Prompt;

/// What a question's lines hold by way of a trace.
#[derive(Debug)]
pub(crate) enum Working {
    None,
    /// It may be a trace, and a person must look, for this reason.
    Unreadable(Place, String),
    Trace(Trace),
}

#[derive(Debug)]
pub(crate) struct Trace {
    places: Vec<Place>,
    last_state: Option<(SmolStr, Place)>,
}

impl Trace {
    /// Every line that it takes up, with its headings and borders.
    pub(crate) fn places(&self) -> &[Place] {
        &self.places
    }

    /// The state after the last token, as an answer.
    pub(crate) fn last_state(&self) -> Option<(SmolStr, Place)> {
        self.last_state.clone()
    }
}

pub(crate) fn read(_prompt: &Prompt, _method: &Method, _lines: &[(Place, &str)]) -> Working {
    Working::None
}
