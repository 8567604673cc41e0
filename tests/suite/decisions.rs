//! Overrides, policy and the results folder.
