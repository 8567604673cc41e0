//! What the desk shows, as markup. Nothing here changes a mark.

mod cases;
mod class;
mod controls;
mod decisions;
mod finish;
mod frame;
mod roster;
mod rows;
mod students;
mod work;

use maud::{Markup, html};
use serde::Serialize;

pub(super) use finish::written;
pub(super) use frame::frame;
pub(super) use rows::typed;
pub(super) use work::{FileAddress, work};

use super::address::Address;
use super::error::DeskError;
use super::state::State;
use crate::report::html::parts::prose;

/// All that the script needs to show one view.
#[derive(Serialize)]
pub(super) struct Screen {
    address: String,
    /// The link of the navigation that it stands under.
    section: String,
    panel: String,
    /// Whose work stands beside the panel.
    student: Option<String>,
    open_cases: usize,
    can_undo: bool,
    /// What has just been done, as markup.
    status: Option<String>,
    /// The position of the question to go to.
    question: Option<usize>,
}

impl Screen {
    pub(super) fn of(state: &State, address: Address, can_undo: bool) -> Result<Self, DeskError> {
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

    pub(super) fn saying(self, lead: &str, summary: &str) -> Self {
        Self { status: Some(html! { b { (lead) } " " (prose(summary)) }.into_string()), ..self }
    }

    pub(super) fn at_question(self, question: Option<usize>) -> Self {
        Self { question, ..self }
    }
}

fn panel(state: &State, address: &Address) -> Result<(Address, Markup), DeskError> {
    Ok(match address {
        Address::Students => (Address::Students, students::list(&state.gradebook)),
        Address::Student { student } => {
            (Address::Students, students::one(state, state.student(student)?))
        }
        Address::Class => (Address::Class, class::class(state)),
        Address::Decisions => (Address::Decisions, decisions::decisions(state)),
        Address::Finish | Address::Queue => (Address::Finish, finish::finish(state)),
        Address::Roster { student }
        | Address::Question { student, .. }
        | Address::Sheet { student } => {
            if let Address::Question { question, .. } = address {
                state.question(question)?;
            }
            let position = state.open_case(address).ok_or(DeskError::Settled)?;
            (Address::Queue, cases::case(state, position, state.student(student)?))
        }
    })
}
