//! What the fuzzers in `tests/fuzz` call. It is compiled for them alone.
