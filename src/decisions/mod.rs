//! The instructor's overrides: what each one decides, for whom, and which work it was made for.
//!
//! A decision holds through every regrade, for as long as the work that it judged is unchanged.
//! This module only loads and describes decisions. `gradebook::overrides` applies them.

mod entry;
mod files;
mod fingerprint;
mod judged;
mod load;

pub(crate) use entry::{Decision, Override, Subject, Who};
pub(crate) use files::{Overrides, Stated};
pub(crate) use fingerprint::Fingerprint;
pub(crate) use judged::{Judged, single_spaced};
pub(crate) use load::OverridesError;
