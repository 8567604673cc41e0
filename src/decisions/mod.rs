//! The instructor's overrides: what each one decides, for whom, and which work it was made for.
//!
//! A decision applies again at every regrade, as long as the work that it judged is unchanged. This
//! module only loads and describes decisions. `gradebook::overrides` applies them.

mod entry;
mod files;
mod fingerprint;
mod load;

pub(crate) use entry::{Decision, Judged, Override, Subject, Who, single_spaced};
pub(crate) use files::{Overrides, Stated};
pub(crate) use fingerprint::Fingerprint;
pub(crate) use load::OverridesError;
