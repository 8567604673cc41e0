//! Lists a folder from its directory entries alone: no file is opened or asked about.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::skip::Skip;
use crate::collect::entry::{Entry, Kind, is_aside, spell, tidy};
use crate::collect::error::CollectError;
use crate::collect::file::Content;
use crate::collect::litter::is_litter;

pub(in crate::collect) fn list_folder(
    folder: &Path,
    skip: &Skip,
    notes: &mut Vec<String>,
) -> Result<Vec<Entry>, CollectError> {
    let root = folder.canonicalize().map_err(|cause| CollectError::io(folder, cause))?;
    // Not the canonical path: on Windows that is verbatim, and cannot be joined with `/`.
    let shared: Arc<Path> = folder.into();
    let mut entries = Vec::new();
    let mut walk = WalkDir::new(&root).min_depth(1).into_iter();
    while let Some(found) = walk.next() {
        let found = match found {
            Ok(found) => found,
            Err(error) => {
                entries.push(unreadable(&root, folder, error)?);
                continue;
            }
        };
        let (mut path, is_exact) = relative(&root, found.path());
        let name = path.rsplit('/').next().unwrap_or_default();
        let file_type = found.file_type();
        if is_litter(name) || skip.has(found.path()) || is_aside(name, &path, notes) {
            if file_type.is_dir() {
                walk.skip_current_dir();
            }
            continue;
        }
        let kind = if file_type.is_file() && is_exact {
            Kind::File(Content::Under(Arc::clone(&shared)))
        } else if file_type.is_file() {
            Kind::File(Content::At(found.path().into()))
        } else if file_type.is_dir() {
            if skip.lies_in(found.path()) {
                continue;
            }
            path.push('/');
            Kind::Folder
        } else if !file_type.is_symlink() {
            Kind::Refused("it is a pipe or a device, not a file; ask for the file".into())
        } else if leads_nowhere_new(&found, skip) {
            notes.push(format!("skipped {path}: it is a link back into its own folder"));
            continue;
        } else {
            Kind::Refused("it is a link, which is not followed; put the file in its place".into())
        };
        let entry = Entry { path: path.into(), kind };
        if !skip.has_copy(&entry) {
            entries.push(entry);
        }
    }
    Ok(tidy(entries))
}

/// A file that was named on its own.
pub(in crate::collect) fn loose_file(path: &Path) -> Entry {
    let name = spell(path.file_name().unwrap_or(path.as_os_str()));
    Entry { path: name.into(), kind: Kind::File(Content::At(path.into())) }
}

/// The path below the root, and whether that spelling opens the file.
fn relative(root: &Path, path: &Path) -> (String, bool) {
    let start = root.as_os_str().len();
    let below = match path.to_str().and_then(|text| text.get(start..)) {
        Some(text) => Path::new(text.trim_start_matches(std::path::MAIN_SEPARATOR)),
        None => path.strip_prefix(root).unwrap_or(path),
    };
    let spelled = spell(below.as_os_str());
    let is_exact = below.as_os_str() == spelled.as_str();
    (if cfg!(windows) { spelled.replace('\\', "/") } else { spelled }, is_exact)
}

fn unreadable(root: &Path, given: &Path, error: walkdir::Error) -> Result<Entry, CollectError> {
    let path = error.path().map(|path| relative(root, path).0).unwrap_or_default();
    let cause = error.into_io_error().unwrap_or_else(|| ErrorKind::Other.into());
    if path.is_empty() {
        return Err(CollectError::io(given, cause));
    }
    let reason = format!("the folder cannot be read ({cause}); check that you may open it");
    Ok(Entry { path: format!("{path}/").into(), kind: Kind::Refused(reason.into()) })
}

/// Whether a link is a loop, or points at something that is read anyway, so that no answer is lost.
fn leads_nowhere_new(link: &DirEntry, skip: &Skip) -> bool {
    let own_folder = link.path().ancestors().nth(link.depth().saturating_sub(1));
    match link.path().canonicalize() {
        Ok(target) => {
            link.path().starts_with(&target)
                || own_folder.is_some_and(|folder| target.starts_with(folder))
                || skip.has(&target)
        }
        Err(error) => link.depth() > 1 && error.kind() != ErrorKind::NotFound,
    }
}
