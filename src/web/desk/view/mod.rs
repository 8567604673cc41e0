//! What the desk shows, as markup. Nothing here changes a mark.

mod cases;
mod class;
mod controls;
mod decisions;
mod finish;
mod frame;
mod rows;
mod students;
mod work;

use maud::{Markup, html};
use serde::Serialize;

pub(super) use finish::written;
pub(super) use frame::frame;
pub(super) use rows::mark_preview;
pub(super) use work::{FileAddress, work};

use super::address::Address;
use super::error::DeskError;
use super::state::DeskState;
use crate::report::html::parts::prose;

/// All that the script needs to show one view.
#[derive(Serialize)]
pub(super) struct Screen {
    address: String,
    /// The navigation link to highlight.
    section: String,
    panel: String,
    /// The id of the student whose work is shown next to the panel.
    student: Option<String>,
    open_cases: usize,
    can_undo: bool,
    /// What has just been done, as markup.
    status: Option<String>,
    /// The index of the question that should get the focus.
    question: Option<usize>,
}

impl Screen {
    pub(super) fn of(
        state: &DeskState,
        address: Address,
        can_undo: bool,
    ) -> Result<Self, DeskError> {
        let address = state.resolve(address);
        let (section, panel) = panel(state, &address)?;
        Ok(Self {
            address: address.query(),
            section: section.link(),
            panel: panel.into_string(),
            student: address.student().map(str::to_owned),
            open_cases: state.queue.len(),
            can_undo,
            status: None,
            question: None,
        })
    }

    pub(super) fn with_status(self, prefix: &str, summary: &str) -> Self {
        Self { status: Some(html! { b { (prefix) } " " (prose(summary)) }.into_string()), ..self }
    }

    pub(super) fn with_question(self, question: Option<usize>) -> Self {
        Self { question, ..self }
    }
}

/// The navigation section that `address` belongs to, and the markup of its panel.
fn panel(state: &DeskState, address: &Address) -> Result<(Address, Markup), DeskError> {
    Ok(match address {
        Address::Students => (Address::Students, students::list(&state.gradebook)),
        Address::Student { student } => {
            (Address::Students, students::details(state, state.student_index(student)?))
        }
        Address::Class => (Address::Class, class::class(state)),
        Address::Decisions => (Address::Decisions, decisions::decisions(state)),
        Address::Finish | Address::Queue => (Address::Finish, finish::finish(state)),
        Address::Roster { student }
        | Address::Question { student, .. }
        | Address::Sheet { student } => {
            if let Address::Question { question, .. } = address {
                state.question_index(question)?;
            }
            let position = state.open_case_index(address).ok_or(DeskError::AlreadyDecided)?;
            (Address::Queue, cases::case(state, position, state.student_index(student)?))
        }
    })
}
