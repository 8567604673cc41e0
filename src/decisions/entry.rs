//! One decision: for whom, what is decided, and what was judged.

use std::fmt;

use super::judged::Judged;
use crate::collect::Lateness;
use crate::expr::{Mistake, Number};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Override {
    pub(crate) who: Who,
    pub(crate) decision: Decision,
    pub(crate) judged: Judged,
    /// Empty where none is given.
    pub(crate) reason: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Who {
    /// All who handed in.
    Everyone,
    /// A student's id, or else a team's name.
    Named(String),
}

/// A question is given by its position.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Decision {
    Total(Number),
    Points(usize, Number),
    Answer(usize, String),
    /// The id on the roster of whoever handed in the submission.
    RosterId(String),
    /// `OnTime` is an extension.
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
    /// Whether both could decide the same thing, with neither going before the other.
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
    /// As an entry's `student` has it.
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
            Subject::Question(at) => Some(at),
            _ => None,
        }
    }

    pub(crate) fn subject(&self) -> Subject {
        match self {
            Self::Points(at, _) | Self::Answer(at, _) => Subject::Question(*at),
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
