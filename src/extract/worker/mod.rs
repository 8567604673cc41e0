//! Parses files in other processes, so that one which crashes, hangs or takes all memory ends
//! only its worker.
//!
//! A worker is this same program, started again. The command watches it from outside, which needs
//! no allocator, signal or call that only one system has.

mod child;
mod meter;
mod pool;
mod process;
mod wire;

pub(crate) use pool::Workers;
pub(super) use pool::run;
pub(super) use wire::{Job, Task};
