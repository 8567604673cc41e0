//! One override: who it is for, what it decides, and which work the instructor was looking at.

use std::borrow::Cow;
use std::fmt;

use super::fingerprint::Fingerprint;
use crate::collect::Lateness;
use crate::expr::{Mistake, Number};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Override {
    pub(crate) who: Who,
    pub(crate) decision: Decision,
    pub(crate) judged: Judged,
    /// Empty if no reason is given.
    pub(crate) reason: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Who {
    /// Every student who handed in work.
    Everyone,
    /// A student's id, or else a team's name.
    Named(String),
}

/// What an override decides. Each `usize` is the index of a question.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Decision {
    Total(Number),
    Points(usize, Number),
    Answer(usize, String),
    /// The roster id of the student who handed in the submission.
    RosterId(String),
    /// Whether the work counts as late. `OnTime` grants an extension.
    Late(Lateness),
    /// The share of the points that a mistake earns, in place of the set's.
    Credit(Mistake, Number),
}

/// What a decision is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Subject {
    Question(usize),
    Mistake(Mistake),
    Total,
    Lateness,
    Identity,
}

impl Override {
    /// Whether both could decide the same thing for the same work, with neither taking precedence.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.decision.subject() == other.decision.subject()
            && self.who == other.who
            && self.judged.overlaps(&other.judged)
    }

    /// The reason as it is shown.
    pub(crate) fn why(&self) -> &str {
        if self.reason.is_empty() { "no reason given" } else { &self.reason }
    }
}

impl Who {
    /// The name as it is written in an override's `student` field.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Everyone => "*",
            Self::Named(name) => name,
        }
    }
}

impl Decision {
    pub(crate) fn question(&self) -> Option<usize> {
        match self.subject() {
            Subject::Question(question) => Some(question),
            _ => None,
        }
    }

    pub(crate) fn subject(&self) -> Subject {
        match self {
            Self::Points(question, _) | Self::Answer(question, _) => Subject::Question(*question),
            Self::Credit(mistake, _) => Subject::Mistake(*mistake),
            Self::Total(_) => Subject::Total,
            Self::Late(_) => Subject::Lateness,
            Self::RosterId(_) => Subject::Identity,
        }
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Total(points) => write!(f, "a total of {}", points.to_points()),
            Self::Points(_, points) if *points == Number::ONE => f.write_str("1 point"),
            Self::Points(_, points) => write!(f, "{} points", points.to_points()),
            Self::Answer(_, text) => write!(f, "the answer `{text}`"),
            Self::RosterId(id) => write!(f, "the work of {id}"),
            Self::Late(Lateness::Late(_)) => f.write_str("late"),
            Self::Late(_) => f.write_str("an extension"),
            Self::Credit(mistake, share) => {
                write!(f, "a credit of {} for `{mistake}`", share.to_points())
            }
        }
    }
}

/// The work that a decision was made for. A field that is `None` matches any work.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Judged {
    /// The answer as it was read, with single spaces. It is empty if no answer was found.
    pub(crate) given: Option<String>,
    /// The fingerprint of the question, or of all the questions.
    pub(crate) asked: Option<Fingerprint>,
    /// The fingerprint of the files that could not be read, or of all the files.
    pub(crate) files: Option<Fingerprint>,
}

impl Judged {
    /// Whether one piece of work could match both.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        fn agree<T: PartialEq>(left: &Option<T>, right: &Option<T>) -> bool {
            left.is_none() || right.is_none() || left == right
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
