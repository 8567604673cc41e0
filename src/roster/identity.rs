//! What is known of who handed in a submission.

use crate::collect::{Origin, Submission};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Identity<'a> {
    pub(crate) id: &'a str,
    /// Brightspace's may start with a username.
    pub(crate) name: Option<&'a str>,
    pub(crate) email: Option<&'a str>,
    pub(crate) origin: Origin,
}

impl<'a> Identity<'a> {
    /// Before any file is read.
    pub(crate) fn of(submission: &'a Submission) -> Self {
        let Submission { id, name, email, origin, delivery, .. } = submission;
        let name = delivery.filed_under.as_deref().or(name.as_deref());
        Self { id, name, email: email.as_deref(), origin: *origin }
    }
}
