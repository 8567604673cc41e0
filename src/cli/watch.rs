//! Runs an action again whenever a file changes. It checks the files five times a second, which is
//! cheap here. Polling also works with editors that save by replacing the file, and on network
//! drives.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use walkdir::WalkDir;

use super::{Failure, Outcome, terminal};

const POLL_INTERVAL: Duration = Duration::from_millis(200);

/// Only a failure of the first run ends the watch. A later failure may just be a half-saved file.
pub(super) fn watch(
    paths: &[&Path],
    action: impl Fn() -> Result<Outcome, Failure>,
) -> Result<Outcome, Failure> {
    let mut seen = file_states(paths);
    action()?;
    while !terminal::is_closed() {
        terminal::print_to_stderr("Watching for changes; Ctrl-C ends.");
        let mut last = seen.clone();
        // A save is finished when two checks in a row see the same files.
        seen = loop {
            std::thread::sleep(POLL_INTERVAL);
            let now = file_states(paths);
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

fn file_states(paths: &[&Path]) -> Vec<(PathBuf, u64, Option<SystemTime>)> {
    let entries = paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name()).flatten();
    let files = entries.filter_map(|entry| {
        Some((std::fs::metadata(entry.path()).ok().filter(|metadata| metadata.is_file())?, entry))
    });
    files
        .map(|(metadata, entry)| (entry.into_path(), metadata.len(), metadata.modified().ok()))
        .collect()
}
