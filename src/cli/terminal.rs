//! Results go to standard output and all else to standard error, in colour only on a terminal.

use std::io::{self, Write};

/// Prints a result. A reader that has gone away, as `head` does, is no failure.
pub(super) fn print(text: &str) -> io::Result<()> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub(super) fn tell(text: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(super) fn warn(text: &str) {
    tell(&format!("warning: {text}"));
}

pub(super) fn error(text: &str) {
    tell(&format!("error: {text}"));
}
