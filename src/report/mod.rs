//! Pure renderers, a file per format.

pub(crate) mod upload;
