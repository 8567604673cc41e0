//! What a heading or an instruction says that the questions below it ask.

use super::cue::notation;
use crate::expr::{Kind, Notation};
use crate::sheet::Paper;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::sheet) struct Topic {
    /// The one section that has these words as its title.
    pub(in crate::sheet) section: Option<usize>,
    source: Option<Notation>,
    target: Option<Notation>,
    evaluates: bool,
    /// Whether the words are just `Evaluate` or `Evaluation`, and so a heading.
    is_terse: bool,
    /// A notation that is named with no hint of its side.
    either: Option<Notation>,
    /// Whether the words announce a list of answers.
    pub(in crate::sheet) lists_answers: bool,
}

impl Topic {
    pub(super) fn of_words(words: &[String]) -> Self {
        let is_terse =
            words.len() <= 3 && words.first().is_some_and(|word| word.starts_with("evalua"));
        let mut topic = Self { is_terse, ..Self::default() };
        for (at, word) in words.iter().enumerate() {
            topic.evaluates |= word.starts_with("evalua")
                || ["value", "values", "compute", "calculate"].contains(&word.as_str());
            topic.lists_answers |=
                words.len() <= 3 && ["answers", "solutions", "results"].contains(&word.as_str());
            let before = at.checked_sub(1).map(|before| words[before].as_str());
            let is_goal = words[at.saturating_sub(3)..at]
                .iter()
                .any(|word| ["to", "into", "in"].contains(&word.as_str()));
            match word.split('-').filter_map(|word| notation(word, before)).collect::<Vec<_>>()[..]
            {
                [source, target] => (topic.source, topic.target) = (Some(source), Some(target)),
                [named] if is_goal || topic.either.is_some_and(|first| first != named) => {
                    topic.target = topic.target.or(Some(named))
                }
                [named] => topic.either = Some(named),
                _ => {}
            }
        }
        if topic.target.is_some() || topic.evaluates {
            topic.source = topic.source.or(topic.either.take());
        }
        topic
    }

    pub(super) fn with_title(self, text: &str, paper: &Paper) -> Self {
        let text = text.trim_matches([' ', '\t', ':', '.']);
        let mut titled = paper
            .sections
            .iter()
            .enumerate()
            .filter(|(_, section)| section.title.eq_ignore_ascii_case(text));
        Self {
            section: titled.next().filter(|_| titled.next().is_none()).map(|(at, _)| at),
            ..self
        }
    }

    /// Whether it says what is to be done, and not just a notation's name.
    pub(in crate::sheet) fn is_task(&self) -> bool {
        self.section.is_some()
            || self.target.is_some()
            || self.is_terse
            || self.evaluates && self.source.is_some()
    }

    pub(in crate::sheet) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(in crate::sheet) fn or(self, other: Self) -> Self {
        if self.is_empty() { other } else { self }
    }

    /// Whether it describes the kind; none if it says too little.
    pub(in crate::sheet) fn describes(&self, kind: Kind) -> Option<bool> {
        let has_source = self.source.is_none_or(|source| source == kind.source());
        match (self.evaluates, self.target, self.either) {
            (true, None, _) => Some(kind.target().is_none() && has_source),
            (false, Some(target), _) if self.source.is_some() || self.either.is_none() => {
                // A table headed `Infix | Postfix` may have the answers on either side.
                let is_mirrored = self.source.is_some()
                    && kind.target() == self.source
                    && kind.source() == target;
                Some(kind.target() == Some(target) && has_source)
                    .filter(|&fits| fits || !is_mirrored)
            }
            (false, None, Some(named)) => (kind.target() == Some(named)).then_some(true),
            _ => None,
        }
    }
}
