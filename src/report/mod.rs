//! Pure renderers, a file per format.
