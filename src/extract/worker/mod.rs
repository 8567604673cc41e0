//! Parses files in separate processes. If a file makes a parser crash, hang or use too much memory,
//! only that worker process ends.
//!
//! A worker is another instance of this same program. The parent process monitors it from outside,
//! so we need no custom allocator, signals or platform-specific system calls.

mod child;
mod meter;
mod pool;
mod process;
mod wire;

pub(crate) use pool::Workers;
pub(super) use pool::run;
pub(super) use wire::{Job, Task};
