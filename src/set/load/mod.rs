//! Loads a set. If anything in it is wrong, the whole set is refused and every fault is reported.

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
use super::source::{self, Checker, DeferredTables, Fault, Item, Refusal};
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

    /// An error that underlines the set's `per_day`, for when the submissions do not show how many
    /// days late they are.
    pub(crate) fn refuse_per_day(&self, message: &str, fix: &str) -> SetError {
        let span = self.late.as_ref().map_or(0..0, |late| late.per_day_span.clone());
        let name = self.path.as_ref().map_or("set".to_owned(), |path| path.display().to_string());
        let faults = vec![Fault::new(span, message, fix)];
        SetError(Cause::Refused(Refusal::new(&name, self.text.clone(), faults)))
    }

    /// `name` is what error messages call the file, and `title` is used if the set has none.
    pub(crate) fn parse_named(text: &str, name: &str, title: &str) -> Result<Self, SetError> {
        let read = |checker: &mut Checker, top: Item, deferred: &DeferredTables| {
            read_set(checker, top, deferred, title)
        };
        let (set, text) = source::parse_deferring(name, text, Some("variant"), read)
            .map_err(|refusal| SetError(Cause::Refused(refusal)))?;
        Ok(Self { text, ..set })
    }
}

/// The answer to one question under the default rules. A letter without a value stays a letter.
pub fn solve(kind: Kind, expression: &str) -> Result<String, SetError> {
    lone_expression(Draft::new(kind, expression, Arc::default())).map(|question| question.answer())
}

/// Checks an expression that is not part of a set file. Its letters do not need values.
pub(crate) fn lone_expression(draft: Draft) -> Result<Question, SetError> {
    let text = draft.expression.replace(['\n', '\r'], " ");
    draft.check_symbolic().map_err(|error| {
        let fix = error.fix().replace(", or add it under [operators]", "");
        let fault = Fault::new(error.span().range(), error.to_string(), fix);
        SetError(Cause::Refused(Refusal::new("expression", text, vec![fault])))
    })
}

fn read_set(
    checker: &mut Checker,
    top: Item,
    deferred: &DeferredTables,
    default_title: &str,
) -> Set {
    let mut set = Set::titled(default_title);
    // This release cannot check a newer format, so the format number is the only fault reported.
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
    set.rules = conventions::read_rules(checker, rules, set.rules);
    set.conventions = Arc::new(conventions::read_conventions(checker, top));
    set.late = late.and_then(|item| read_late(checker, item));
    let templates: Arc<[Draft]> = section::read_sections(checker, sections, &mut set).into();
    set.variants = variant::read_variants(checker, variants, deferred, &set.sections, &templates);
    set
}
