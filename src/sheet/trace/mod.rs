//! A student's working becomes the states of a stack.
