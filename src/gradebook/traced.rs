//! Joins a trace's mark to its final answer's.
