//! The class: runs the pipeline, and applies the roster and overrides.

pub(crate) mod roster;
