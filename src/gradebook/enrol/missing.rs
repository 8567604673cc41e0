//! What an upload does for those who handed in nothing.

use thiserror::Error;

use super::team::canvas_groups;
use crate::gradebook::Gradebook;
use crate::gradebook::student::Student;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Missing {
    /// Their rows are left out.
    Leave,
    /// Those who have no grade yet get 0.
    Zero,
}

/// Why someone who seems to be missing may not be.
#[derive(Debug, Error)]
pub(crate) enum ZeroRefusal {
    #[error(
        "--missing-zero is refused while these submissions match nobody on the roster:\n  {}\n\
         They may be the work of those who seem missing. Give each a `roster_id` in an override, \
         or grade without --missing-zero.",
        .0.join("\n  ")
    )]
    Unmatched(Vec<String>),
    #[error(
        "--missing-zero is refused for Canvas group work (`{0}` is not the name of the student \
         with its id).\nThe download names one member of each group, and a 0 for another member \
         would go to the whole group. Grade without --missing-zero, and give the zeros in Canvas."
    )]
    CanvasGroup(String),
}

impl Missing {
    /// Refuses zeros that could harm someone who did hand in.
    pub(crate) fn check(self, gradebook: &Gradebook) -> Result<(), ZeroRefusal> {
        if self == Self::Leave {
            return Ok(());
        }
        if let Some(group) = canvas_groups(&gradebook.students).next() {
            return Err(ZeroRefusal::CanvasGroup(group.to_owned()));
        }
        let unmatched: Vec<String> = gradebook.unmatched().map(Student::label).collect();
        if unmatched.is_empty() { Ok(()) } else { Err(ZeroRefusal::Unmatched(unmatched)) }
    }
}
