//! An item: all that a student wrote for one question.

use super::Paper;
use super::line::{Cue, Label, Line, Part, Topic};

#[derive(Clone, Debug, Default)]
pub(super) struct Item<'a> {
    pub(super) lines: Vec<&'a Line>,
    pub(super) label: Option<&'a Label>,
    pub(super) context: Context,
    /// The questions that it is placed with.
    pub(super) questions: Vec<usize>,
    /// Why its placing is only likely.
    pub(super) doubt: Option<&'static str>,
}

/// What the headings above an item say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Context {
    /// The section whose id or title stands above it.
    pub(super) section: Option<usize>,
    /// The number of the heading above it, where that is no section's id.
    pub(super) number: Option<usize>,
    pub(super) topic: Topic,
    /// Counts up at each heading.
    pub(super) block: usize,
}

impl<'a> Item<'a> {
    pub(super) fn parts(&self) -> impl Iterator<Item = &'a Part> + use<'a, '_> {
        self.lines.iter().flat_map(|line| &line.parts)
    }

    pub(super) fn id(&self) -> Option<usize> {
        self.label?.question
    }

    /// The questions that its first expressions write out again, the leftmost first.
    pub(super) fn restated(&self, paper: &Paper) -> Vec<usize> {
        let first = self.lines.iter().take(8).find(|line| !line.parts.is_empty());
        first.map(|line| restated(line, paper).collect()).unwrap_or_default()
    }

    /// Whether its label is followed by a question in words, which is about something else.
    pub(super) fn asks_in_words(&self, paper: &Paper) -> bool {
        self.label.is_some()
            && self.lines.first().is_some_and(|head| {
                head.has_prose && head.text.contains(' ') && !could_stand_alone(head, paper)
            })
    }

    /// Whether it holds a question and nothing else.
    pub(super) fn is_only_question(&self, paper: &Paper) -> bool {
        let mut parts = self.parts();
        let is_question =
            parts.next().is_some_and(|part| paper.restated(part.shape).next().is_some());
        is_question
            && parts.next().is_none()
            && self.lines.iter().all(|line| !line.tail.is_some_and(Cue::is_naming))
    }

    /// Each of its lines that could be an answer, as an item by itself.
    pub(super) fn loose_lines(&self, skipped: usize, paper: &Paper) -> impl Iterator<Item = Self> {
        let lines = self.lines.iter().skip(skipped).filter(|line| could_stand_alone(line, paper));
        lines.map(|line| Self { lines: vec![line], context: self.context, ..Self::default() })
    }
}

fn restated<'a>(line: &'a Line, paper: &'a Paper) -> impl Iterator<Item = usize> {
    let parts = line.parts.iter().filter(|part| part.cue != Cue::Working && part.shape.signs != 0);
    parts.take(16).flat_map(|part| paper.restated(part.shape))
}

/// Outside an item, numbers in a sentence are only that.
pub(super) fn could_stand_alone(line: &Line, paper: &Paper) -> bool {
    line.parts.iter().any(|part| match part.cue {
        Cue::Working => false,
        Cue::Start if !part.has_remark => true,
        cue => {
            cue.is_naming() || part.shape.signs != 0 && paper.sharing(&part.shape).next().is_some()
        }
    })
}
