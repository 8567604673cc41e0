//! Files that operating systems and editors leave behind.

/// Whether one component of a path is system litter.
pub(crate) fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 5] = [".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini", ".git"];
    NAMES.iter().any(|litter| litter.eq_ignore_ascii_case(name))
        || ["._", "~$", ".~lock."].iter().any(|start| name.starts_with(start))
}
