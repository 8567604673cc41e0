//! The instructor's decisions, which outlast every regrade for as long as what they judged stays.

mod apply;
mod cases;
mod draft;
mod effects;
mod entry;
mod files;
mod fingerprint;
mod index;
mod judged;
mod load;
mod marks;
mod preview;
mod ruling;

pub(super) use apply::Applied;
pub(crate) use cases::{Case, Topic};
pub(crate) use draft::Scope;
pub(crate) use entry::{Decision, Override, Who};
pub(crate) use files::{Overrides, Stated};
pub(crate) use fingerprint::Fingerprint;
pub(super) use judged::Fingerprints;
pub(crate) use load::OverridesError;
