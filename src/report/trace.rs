//! A student's stack trace, with its first wrong step marked.
