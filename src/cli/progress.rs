//! A progress bar for long work.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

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
