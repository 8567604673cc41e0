//! The graded class beside its roster: who is who, who is missing, and whose grade goes to the LMS.

mod join;
mod missing;
mod posting;
mod team;

pub(super) use join::enrol;
pub(crate) use missing::{Missing, ZeroRefusal};
pub(crate) use posting::{Posting, postings};
