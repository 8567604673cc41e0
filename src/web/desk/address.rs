//! Which view the page shows. This is kept after the `#` in the URL, so that reloading and the Back
//! button work.

use serde::{Deserialize, Serialize};

/// Students and questions are named by id, because a decision can change their positions.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "view", rename_all = "lowercase")]
pub(super) enum Address {
    /// The first case in the queue.
    Queue,
    /// `Roster`, `Question` and `Sheet` are the three kinds of case in the queue. In each,
    /// `student` is the student whose work is shown.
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
    /// The address as a query string, such as `view=question&student=esi&question=B1`.
    pub(super) fn query(&self) -> String {
        serde_urlencoded::to_string(self).unwrap_or_default()
    }

    pub(super) fn link(&self) -> String {
        format!("#{}", self.query())
    }

    /// The id of the student whose work is shown next to this view.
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
