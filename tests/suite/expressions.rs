//! Logic, functions and defined operators, through the binary.
