//! Does something again whenever a file changes. Looking five times a second costs nothing here,
//! and also sees an editor that saves by replacing the file, or a file on a network drive.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use walkdir::WalkDir;

use super::{Failure, Outcome, terminal};

const PAUSE: Duration = Duration::from_millis(200);

/// Only the first failure ends it; a later one may be of a file that is half saved.
pub(super) fn watch(
    paths: &[&Path],
    action: impl Fn() -> Result<Outcome, Failure>,
) -> Result<Outcome, Failure> {
    let mut seen = stamps(paths);
    action()?;
    while !terminal::is_closed() {
        terminal::tell("Watching for changes; Ctrl-C ends.");
        let mut last = seen.clone();
        // A save is over when two looks in a row agree.
        seen = loop {
            std::thread::sleep(PAUSE);
            let now = stamps(paths);
            if now != seen && now == last && paths.iter().all(|path| path.exists()) {
                break now;
            }
            last = now;
        };
        terminal::print(if std::io::stdout().is_terminal() { "\x1b[2J\x1b[H\n" } else { "\n" })?;
        if let Err(failure) = action() {
            failure.report();
        }
    }
    Ok(Outcome::Done)
}

fn stamps(paths: &[&Path]) -> Vec<(PathBuf, u64, Option<SystemTime>)> {
    let entries = paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name()).flatten();
    let files = entries.filter_map(|entry| {
        Some((std::fs::metadata(entry.path()).ok().filter(|about| about.is_file())?, entry))
    });
    files.map(|(about, entry)| (entry.into_path(), about.len(), about.modified().ok())).collect()
}
