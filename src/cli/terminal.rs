//! Results go to standard output and all else to standard error, in colour only on a terminal.

use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::AnsiColor;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::report::text::Paint;
use crate::text::printable;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether results are to be coloured, by the terminal and `NO_COLOR`.
pub(super) fn paint() -> Paint {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        Paint::Plain
    } else {
        Paint::Colour
    }
}

pub(super) fn print(text: &str) -> io::Result<()> {
    if text.contains('\x1b') {
        quietly(anstream::stdout().write_all(text.as_bytes()))
    } else {
        stream(|out| out.write_all(text.as_bytes()))
    }
}

/// Prints a result as it is made.
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    quietly(write(&mut out).and_then(|()| out.flush()))
}

/// A reader that has gone away, as `head` does, is no failure.
fn quietly(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        result => result,
    }
}

/// Whether the reader of results has gone, so that a command without an end should stop.
pub(super) fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub(super) fn tell(text: &str) {
    // With standard error closed there is nobody left to tell.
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
    tell(&format!(
        "{style}{label}{style:#}: {}",
        text.lines().map(printable).collect::<Vec<_>>().join("\n")
    ));
}

/// Shows a bar on a terminal once the work has taken long enough to want one.
pub(super) fn with_progress<T>(
    message: &'static str,
    total: usize,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
) -> T {
    const PATIENCE: Duration = Duration::from_millis(300);
    if ProgressDrawTarget::stderr().is_hidden() {
        return work(&|| ());
    }
    let style = ProgressStyle::with_template("{msg} [{bar:40}] {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style.progress_chars("=> ")).with_message(message);
    bar.set_length(total as u64);
    let (start, shown) = (Instant::now(), std::sync::Once::new());
    let result = work(&|| {
        if start.elapsed() > PATIENCE {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    result
}
