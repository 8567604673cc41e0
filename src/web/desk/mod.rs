//! The instructor's desk, for `review`.
