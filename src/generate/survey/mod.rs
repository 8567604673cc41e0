//! What an author should know of a set before handing it out.

mod blind_spots;
mod conventions;

use crate::set::{Question, Set};

/// Warnings about `questions`, which are the set's own or a variant's.
pub(crate) fn survey(set: &Set, questions: &[Question]) -> Vec<String> {
    let mut warnings = blind_spots::warnings(set, questions);
    warnings.extend(conventions::warnings(set, questions));
    warnings
}
