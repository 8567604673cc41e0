//! Which view the page shows. It stands after the `#`, so a reload and the back button work.

use serde::{Deserialize, Serialize};

/// Students and questions go by their ids, which no decision moves.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "view", rename_all = "lowercase")]
pub(super) enum Address {
    /// Its first case.
    Queue,
    /// This and the next two are cases of the queue, each by the student whose work is shown.
    Roster {
        student: String,
    },
    Question {
        student: String,
        question: String,
    },
    Sheet {
        student: String,
    },
    Students,
    Student {
        student: String,
    },
    Class,
    Decisions,
    Finish,
}

impl Address {
    /// `view=question&student=esi&question=B1`.
    pub(super) fn query(&self) -> String {
        serde_urlencoded::to_string(self).unwrap_or_default()
    }

    pub(super) fn link(&self) -> String {
        format!("#{}", self.query())
    }

    /// Whose work stands beside the view.
    pub(super) fn student(&self) -> Option<&str> {
        match self {
            Self::Roster { student }
            | Self::Question { student, .. }
            | Self::Sheet { student }
            | Self::Student { student } => Some(student),
            Self::Queue | Self::Students | Self::Class | Self::Decisions | Self::Finish => None,
        }
    }
}
