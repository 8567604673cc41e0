//! Prints to the terminal. Results go to standard output and everything else to standard error.
//! Colour is used only on a terminal.

use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::report::text::Paint;
use crate::text::printable;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether to colour the results, which depends on the terminal and on `NO_COLOR`.
pub(super) fn paint() -> Paint {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        Paint::Plain
    } else {
        Paint::Colour
    }
}

pub(super) fn print(text: &str) -> io::Result<()> {
    if text.contains('\x1b') {
        ignore_broken_pipe(anstream::stdout().write_all(text.as_bytes()))
    } else {
        stream(|out| out.write_all(text.as_bytes()))
    }
}

/// Prints a result piece by piece, as `write` produces it.
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    ignore_broken_pipe(write(&mut out).and_then(|()| out.flush()))
}

/// It is not an error if the reader has closed the pipe, as `head` does.
fn ignore_broken_pipe(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        result => result,
    }
}

/// Whether standard output has been closed. A command that runs forever should then stop.
pub(super) fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub(super) fn print_to_stderr(text: &str) {
    // If standard error is closed, there is nowhere to report the failure.
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(super) fn note(text: &str) {
    labelled("note", AnsiColor::Cyan, text);
}

pub(super) fn warn(text: &str) {
    labelled("warning", AnsiColor::Yellow, text);
}

pub(super) fn error(text: &str) {
    labelled("error", AnsiColor::Red, text);
}

fn labelled(label: &str, colour: AnsiColor, text: &str) {
    let style = colour.on_default().bold();
    print_to_stderr(&format!(
        "{style}{label}{style:#}: {}",
        text.lines().map(printable).collect::<Vec<_>>().join("\n")
    ));
}

/// Runs `work`, which calls the given function after each of its `total` steps. On a terminal, a
/// progress bar appears if the work takes long.
pub(super) fn with_progress<T>(
    message: &'static str,
    total: usize,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
) -> T {
    const DELAY: Duration = Duration::from_millis(300);
    if ProgressDrawTarget::stderr().is_hidden() {
        return work(&|| ());
    }
    let style = ProgressStyle::with_template("{msg} [{bar:40}] {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style.progress_chars("=> ")).with_message(message);
    bar.set_length(total as u64);
    let (start, shown) = (Instant::now(), std::sync::Once::new());
    let result = work(&|| {
        if start.elapsed() > DELAY {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    result
}
