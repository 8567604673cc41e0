//! Marks a stack trace, step by step.
