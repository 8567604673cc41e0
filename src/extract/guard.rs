//! Keeps another crate's panic on a damaged file from ending the run or reaching the terminal.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::ExtractError;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a parser, and takes its panic to mean that the file, a `kind`, is damaged.
pub(super) fn guarded<T>(
    kind: &'static str,
    parse: impl FnOnce() -> Result<T, ExtractError>,
) -> Result<T, ExtractError> {
    static HOOK: Once = Once::new();
    // The hook is the whole process's, so it passes on every panic but those caught here.
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !GUARDED.get() {
                report(panic);
            }
        }));
    });
    let outer = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
    GUARDED.set(outer);
    outcome.unwrap_or(Err(ExtractError::Damaged(kind)))
}
