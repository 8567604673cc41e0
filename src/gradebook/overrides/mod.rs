//! Applies the instructor's decisions to a class, and lists the cases that still need one.

mod apply;
mod cases;
mod draft;
mod fingerprints;
mod index;
mod marks;
mod ruling;

pub(super) use apply::Applied;
pub(crate) use cases::{Case, Topic};
pub(crate) use draft::Scope;
pub(super) use fingerprints::Fingerprints;
