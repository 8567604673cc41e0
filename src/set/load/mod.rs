//! Loads a set, or refuses it whole with every fault.

mod conventions;
mod item;
mod section;
mod settings;
mod variant;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use thiserror::Error;

use super::late::read_late;
use super::source::{self, Aside, Checker, Fault, Item, Refusal};
use super::{Draft, FORMAT, Question, Set};
use crate::expr::Kind;

/// Why a set or an expression cannot be used. It displays every fault at its line, with the fix.
#[derive(Debug, Error)]
#[error(transparent)]
pub struct SetError(Cause);

#[derive(Debug, Error)]
enum Cause {
    #[error("cannot read the set {}: {}", .0.display(), .1)]
    Unreadable(PathBuf, io::Error),
    #[error(transparent)]
    Refused(Refusal),
}

impl SetError {
    pub(crate) fn unreadable(path: PathBuf, cause: io::Error) -> Self {
        Self(Cause::Unreadable(path, cause))
    }

    pub(crate) fn refusal(&self) -> Option<&Refusal> {
        match &self.0 {
            Cause::Refused(refusal) => Some(refusal),
            Cause::Unreadable(..) => None,
        }
    }
}

impl Set {
    /// Loads a set from TOML text.
    pub fn parse(text: &str) -> Result<Self, SetError> {
        Self::parse_named(text, "set", "Exercises")
    }

    /// The set's `per_day`, underlined, for when the work in hand does not show how late it is.
    pub(crate) fn refuse_per_day(&self, message: &str, fix: &str) -> SetError {
        let span = self.late.as_ref().map_or(0..0, |late| late.per_day_span.clone());
        let name = self.path.as_ref().map_or("set".to_owned(), |path| path.display().to_string());
        let faults = vec![Fault::new(span, message, fix)];
        SetError(Cause::Refused(Refusal::new(&name, self.text.clone(), faults)))
    }

    /// `name` is what error messages call the file, and `title` is used if the set has none.
    pub(crate) fn parse_named(text: &str, name: &str, title: &str) -> Result<Self, SetError> {
        let read =
            |checker: &mut Checker, top: Item, aside: &Aside| read(checker, top, aside, title);
        let (set, text) = source::parse_setting_aside(name, text, Some("variant"), read)
            .map_err(|refusal| SetError(Cause::Refused(refusal)))?;
        Ok(Self { text, ..set })
    }
}

/// The answer to one question under the default rules. A letter without a value stays a letter.
pub fn solve(kind: Kind, expression: &str) -> Result<String, SetError> {
    lone_expression(Draft::new(kind, expression, Arc::default())).map(|question| question.answer())
}

/// Checks an expression that stands in no file. Its letters may be without values.
pub(crate) fn lone_expression(draft: Draft) -> Result<Question, SetError> {
    let text = draft.expression.replace(['\n', '\r'], " ");
    draft.check_symbolic().map_err(|problem| {
        let fix = problem.fix().replace(", or add it under [operators]", "");
        let fault = Fault::new(problem.span().range(), problem.to_string(), fix);
        SetError(Cause::Refused(Refusal::new("expression", text, vec![fault])))
    })
}

fn read(checker: &mut Checker, top: Item, aside: &Aside, default_title: &str) -> Set {
    let mut set = Set::titled(default_title);
    // What a newer format holds cannot be judged, so its number is the only fault.
    if let Some(item) = top.get_ref().get("format")
        && let Some(format) = checker
            .integer(item, "format", 1..=i64::from(i32::MAX))
            .filter(|&format| format > FORMAT)
    {
        let message =
            format!("the set has format {format}, and this release reads format {FORMAT}");
        checker.refuse(item.span(), message, "install a newer Yardstick");
        return set;
    }
    let keys = ["format", "title", "rules", "operators", "credit", "late", "section", "variant"];
    let [_, title, rules, _, _, late, sections, variants] = checker.fields(top, keys);
    if let Some(title) = title.and_then(|title| checker.text(title)) {
        set.title = title.to_owned();
    }
    set.rules = conventions::rules(checker, rules, set.rules);
    set.conventions = Arc::new(conventions::of_set(checker, top));
    set.late = late.and_then(|item| read_late(checker, item));
    let models: Arc<[Draft]> = section::sections(checker, sections, &mut set).into();
    set.variants = variant::variants(checker, variants, aside, &set.sections, &models);
    set
}
