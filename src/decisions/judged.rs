//! The work that a decision was made for.

use std::borrow::Cow;

use super::fingerprint::Fingerprint;

/// A part that is left out holds for anything.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Judged {
    /// The answer as it was read, with single spaces. Empty where none was.
    pub(crate) given: Option<String>,
    /// Of the question, or of all the questions.
    pub(crate) asked: Option<Fingerprint>,
    /// Of the files that could not be read, or of all the files.
    pub(crate) files: Option<Fingerprint>,
}

impl Judged {
    /// Whether one piece of work could be both.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        fn agree<T: PartialEq>(one: &Option<T>, other: &Option<T>) -> bool {
            one.is_none() || other.is_none() || one == other
        }
        agree(&self.given, &other.given)
            && agree(&self.asked, &other.asked)
            && agree(&self.files, &other.files)
    }
}

pub(crate) fn single_spaced(text: &str) -> Cow<'_, str> {
    if text.split_whitespace().eq(text.split(' ')) {
        text.into()
    } else {
        text.split_whitespace().collect::<Vec<_>>().join(" ").into()
    }
}
