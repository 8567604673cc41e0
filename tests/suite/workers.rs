//! One file harms nobody else.
