//! Students' stack traces.
