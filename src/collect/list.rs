//! Lists what a folder or a zip holds, as one flat list of entries.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::{DirEntry, WalkDir};

use super::code_page::CodePage;
use super::entry::{
    EntryKind, PathEntry, is_system_file, normalise_name, skip_if_hidden, sort_and_prune,
};
use super::error::CollectError;
use super::file::{Archive, Content, read_path};

/// The instructor's own files, which are left out if they are among the submissions.
pub(super) struct SkipList {
    /// Canonical paths.
    paths: Vec<PathBuf>,
    /// The name and canonical path of each of those that is a file.
    files: Vec<(String, PathBuf)>,
}

impl SkipList {
    pub(super) fn new(paths: &[PathBuf]) -> Self {
        let paths: Vec<PathBuf> =
            paths.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let files = paths
            .iter()
            .filter(|path| path.is_file())
            .filter_map(|path| Some((normalise_name(path.file_name()?), path.clone())))
            .collect();
        Self { paths, files }
    }

    pub(super) fn has(&self, canonical: &Path) -> bool {
        self.paths.iter().any(|path| path.as_os_str() == canonical.as_os_str())
    }

    /// Whether a folder holds one of these paths. Such a folder must not be taken for a student's
    /// empty folder.
    fn has_path_inside(&self, canonical: &Path) -> bool {
        self.paths.iter().any(|path| path.starts_with(canonical))
    }

    /// Whether the entry has the same name and bytes as one of these files. In a zip there are no
    /// real paths to compare.
    fn has_copy(&self, entry: &PathEntry) -> bool {
        self.files.iter().any(|(name, path)| {
            entry.path.ends_with(name.as_str())
                && entry.file_name() == name
                && matches!((entry.read(), read_path(path)), (Ok(copy), Ok(original)) if copy == original)
        })
    }
}

/// Lists a folder from its directory entries alone, without opening each file or fetching its
/// metadata.
pub(super) fn list_folder(
    folder: &Path,
    skip: &SkipList,
    notes: &mut Vec<String>,
) -> Result<Vec<PathEntry>, CollectError> {
    let root = folder.canonicalize().map_err(|cause| CollectError::io(folder, cause))?;
    // Not the canonical path: on Windows that starts with `\\?\`, and cannot be joined with `/`.
    let shared: Arc<Path> = folder.into();
    let mut entries = Vec::new();
    let mut walk = WalkDir::new(&root).min_depth(1).into_iter();
    while let Some(found) = walk.next() {
        let found = match found {
            Ok(found) => found,
            Err(error) => {
                entries.push(unreadable_folder(&root, folder, error)?);
                continue;
            }
        };
        let (mut path, is_exact) = relative_to_root(&root, found.path());
        let name = path.rsplit('/').next().unwrap_or_default();
        let file_type = found.file_type();
        if is_system_file(name) || skip.has(found.path()) || skip_if_hidden(name, &path, notes) {
            if file_type.is_dir() {
                walk.skip_current_dir();
            }
            continue;
        }
        let kind = if file_type.is_file() && is_exact {
            EntryKind::File(Content::InFolder(Arc::clone(&shared)))
        } else if file_type.is_file() {
            EntryKind::File(Content::AtPath(found.path().into()))
        } else if file_type.is_dir() {
            if skip.has_path_inside(found.path()) {
                continue;
            }
            path.push('/');
            EntryKind::Folder
        } else if !file_type.is_symlink() {
            EntryKind::Refused("it is a pipe or a device, not a file; ask for the file".into())
        } else if is_redundant_link(&found, skip) {
            notes.push(format!("skipped {path}: it is a link back into its own folder"));
            continue;
        } else {
            EntryKind::Refused(
                "it is a link, which is not followed; put the file in its place".into(),
            )
        };
        let entry = PathEntry { path: path.into(), kind };
        if !skip.has_copy(&entry) {
            entries.push(entry);
        }
    }
    Ok(sort_and_prune(entries))
}

/// The entry for a file whose path the user gave directly.
pub(super) fn loose_file(path: &Path) -> PathEntry {
    let name = normalise_name(path.file_name().unwrap_or(path.as_os_str()));
    PathEntry { path: name.into(), kind: EntryKind::File(Content::AtPath(path.into())) }
}

/// The normalised path relative to `root`, and whether that is exactly the file's real path.
fn relative_to_root(root: &Path, path: &Path) -> (String, bool) {
    let start = root.as_os_str().len();
    let relative = match path.to_str().and_then(|text| text.get(start..)) {
        Some(text) => Path::new(text.trim_start_matches(std::path::MAIN_SEPARATOR)),
        None => path.strip_prefix(root).unwrap_or(path),
    };
    let normalised = normalise_name(relative.as_os_str());
    let is_exact = relative.as_os_str() == normalised.as_str();
    (if cfg!(windows) { normalised.replace('\\', "/") } else { normalised }, is_exact)
}

fn unreadable_folder(
    root: &Path,
    given: &Path,
    error: walkdir::Error,
) -> Result<PathEntry, CollectError> {
    let path = error.path().map(|path| relative_to_root(root, path).0).unwrap_or_default();
    let cause = error.into_io_error().unwrap_or_else(|| ErrorKind::Other.into());
    if path.is_empty() {
        return Err(CollectError::io(given, cause));
    }
    let reason = format!("the folder cannot be read ({cause}); check that you may open it");
    Ok(PathEntry { path: format!("{path}/").into(), kind: EntryKind::Refused(reason.into()) })
}

/// Whether a link is a loop, or points at something that is read anyway, so that no answer is lost.
fn is_redundant_link(link: &DirEntry, skip: &SkipList) -> bool {
    let student_folder = link.path().ancestors().nth(link.depth().saturating_sub(1));
    match link.path().canonicalize() {
        Ok(target) => {
            link.path().starts_with(&target)
                || student_folder.is_some_and(|folder| target.starts_with(folder))
                || skip.has(&target)
        }
        Err(error) => link.depth() > 1 && error.kind() != ErrorKind::NotFound,
    }
}

/// Lists a zip from its table of contents alone.
pub(super) fn list_zip(
    archive: &Arc<Archive>,
    skip: &SkipList,
    notes: &mut Vec<String>,
) -> Result<Vec<PathEntry>, CollectError> {
    let Archive { path: zip, contents } = &**archive;
    let members: Result<Vec<_>, _> =
        (0..contents.len()).map(|index| contents.entry(index)).collect();
    let members = members.map_err(|cause| CollectError::DamagedZip { path: zip.clone(), cause })?;
    let code_page = CodePage::of(members.iter().map(|member| member.name_raw()));
    let mut entries = Vec::with_capacity(members.len());
    let (mut locked, mut unlocked) = (0, 0);
    for (index, member) in members.iter().enumerate() {
        let name = normalise_name(code_page.decode(member.name_raw()).as_ref().as_ref());
        let parts: Vec<&str> =
            name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
        let mut path = parts.join("/");
        if parts.is_empty()
            || parts.iter().any(|part| is_system_file(part))
            || parts.iter().any(|part| skip_if_hidden(part, &path, notes))
        {
            continue;
        }
        let kind = if name.ends_with(['/', '\\']) {
            path.push('/');
            EntryKind::Folder
        } else if member.is_symlink() {
            EntryKind::Refused("it is a link, which is not followed; ask for the file".into())
        } else {
            *(if member.encrypted() { &mut locked } else { &mut unlocked }) += 1;
            EntryKind::File(Content::InZip(Arc::clone(archive), index))
        };
        entries.push(PathEntry { path: path.into(), kind });
    }
    if locked > 0 && unlocked == 0 {
        return Err(CollectError::LockedZip(zip.clone()));
    }
    if contents.has_duplicate_names() {
        let zip = zip.display();
        notes.push(format!("{zip} holds several files of one name; only the last is read"));
    }
    let mut entries = sort_and_prune(entries);
    entries.retain(|entry| !skip.has_copy(entry));
    Ok(entries)
}
