//! Finds the submissions in the paths that the user gave.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::claim::{Claim, ClaimedItem, LmsDetails};
use super::combine::combine_claims;
use super::entry::{EntryKind, PathEntry, is_system_file, normalise_name, sort_and_prune};
use super::error::CollectError;
use super::file::Archive;
use super::list::{SkipList, list_folder, list_zip, loose_file};
use super::lms::{self, RosterIds};
use super::plain;
use super::submission::{Collection, Origin, Submission};

/// Collects a class. Each path is a folder, a zip, or one student's file. If a path in `skip` is
/// found among the submissions, it is left out without a note.
pub(crate) fn collect_class(
    paths: &[PathBuf],
    skip: &[PathBuf],
    roster: &RosterIds,
) -> Result<Collection, CollectError> {
    let mut collector = Collector::new(skip, roster);
    // Single files from the same folder count as one download, since the shell expands `download/*`
    // to such a list.
    let mut loose: BTreeMap<&Path, Vec<PathEntry>> = BTreeMap::new();
    let mut seen = HashSet::new();
    for path in paths {
        let is_folder = is_folder(path)?;
        let canonical = path.canonicalize().unwrap_or_else(|_| path.clone());
        let file = loose_file(path);
        if collector.skip.has(&canonical) && paths.len() > 1
            || is_system_file(&file.path)
            || !seen.insert((canonical, (!is_folder).then(|| file.path.clone())))
        {
            continue;
        }
        if is_folder {
            collector.add_folder(path)?;
        } else if lms::has_lms_name(&file) || !collector.add_zip(path)? {
            loose.entry(path.parent().unwrap_or(path)).or_default().push(file);
        }
    }
    for (folder, files) in loose {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        collector.add(folder, sort_and_prune(files), None)?;
    }
    collector.notes.sort();
    Ok(Collection {
        submissions: combine_claims(collector.claims, &collector.downloads),
        notes: collector.notes,
    })
}

/// Collects one student's work: a file, or all that a folder holds.
pub(crate) fn collect_one(path: &Path, skip: &[PathBuf]) -> Result<Submission, CollectError> {
    let mut notes = Vec::new();
    let (id, entries) = if is_folder(path)? {
        // `.` has a name only once it is resolved.
        let resolved = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let name = path.file_name().or(resolved.file_name()).unwrap_or(path.as_os_str());
        (normalise_name(name), list_folder(path, &SkipList::new(skip), &mut notes)?)
    } else {
        let file = loose_file(path);
        (plain::stem(&file.path).to_owned(), vec![file])
    };
    let is_named = matches!(&entries[..], [file] if lms::has_lms_name(file));
    let roster = RosterIds::new();
    let mut claims: Vec<Claim> = match lms::recognise(&entries, &roster).filter(|_| is_named) {
        Some(download) => download.claim(entries, &roster, &mut notes)?.claims,
        None => entries.into_iter().map(|entry| plain::claim_for(id.clone(), entry)).collect(),
    };
    if claims.is_empty() {
        let empty = ClaimedItem::Empty(path.display().to_string().into());
        claims.push(Claim::new(id, Origin::Plain, empty, None));
    }
    let mut submission =
        combine_claims(claims, &[]).pop().ok_or_else(|| CollectError::Missing(path.to_owned()))?;
    notes.sort();
    submission.notes.append(&mut notes);
    Ok(submission)
}

/// Anything other than a file or a folder is an error. It is not opened, since opening a pipe may
/// block for ever.
fn is_folder(path: &Path) -> Result<bool, CollectError> {
    let metadata = fs::metadata(path).map_err(|cause| CollectError::io(path, cause))?;
    if metadata.is_dir() || metadata.is_file() {
        Ok(metadata.is_dir())
    } else {
        Err(CollectError::Special(path.to_owned()))
    }
}

fn is_zip_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

/// Gathers the claims from each download in turn.
struct Collector<'a> {
    skip: SkipList,
    roster: &'a RosterIds<'a>,
    claims: Vec<Claim>,
    downloads: Vec<String>,
    notes: Vec<String>,
}

impl<'a> Collector<'a> {
    fn new(skip: &[PathBuf], roster: &'a RosterIds<'a>) -> Self {
        Self {
            skip: SkipList::new(skip),
            roster,
            claims: Vec::new(),
            downloads: Vec::new(),
            notes: Vec::new(),
        }
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), CollectError> {
        let entries = list_folder(folder, &self.skip, &mut self.notes)?;
        if entries.iter().all(|entry| self.is_zipped_download(folder, entry)) {
            for entry in entries {
                self.add_zip(&folder.join(&*entry.path))?;
            }
            return Ok(());
        }
        self.add(folder, entries, None)
    }

    /// Adds the file if it is a zip of submissions, and returns whether it was.
    fn add_zip(&mut self, path: &Path) -> Result<bool, CollectError> {
        let archive = match path.extension() {
            Some(_) if is_zip_name(path) => Some(Archive::open(path)?),
            Some(_) => None,
            None => Archive::open(path).ok(),
        };
        let Some(archive) = archive.filter(|archive| !archive.is_document()) else {
            return Ok(false);
        };
        let entries = list_zip(&archive, &self.skip, &mut self.notes)?;
        self.add(path, entries, Some(&loose_file(path).path))?;
        Ok(true)
    }

    fn add(
        &mut self,
        source: &Path,
        entries: Vec<PathEntry>,
        zip_name: Option<&str>,
    ) -> Result<(), CollectError> {
        let mut claims = match (lms::recognise(&entries, self.roster), zip_name) {
            (Some(download), _) => {
                let lms::ClaimedEntries { mut claims, unclaimed } =
                    download.claim(entries, self.roster, &mut self.notes)?;
                for entry in unclaimed {
                    claims.extend(self.claim_unrecognised(source, entry, download.prefix_len));
                }
                claims
            }
            (None, Some(zip_name)) => plain::claim_zip(entries, zip_name),
            (None, None) => entries.into_iter().map(|entry| plain::claim(entry, 0)).collect(),
        };
        for claim in &mut claims {
            claim.download = self.downloads.len();
        }
        self.downloads.push(source.display().to_string());
        if self.claims.is_empty() {
            self.claims = claims;
        } else {
            self.claims.append(&mut claims);
        }
        Ok(())
    }

    /// A file that the LMS did not name may have come by e-mail, so it is graded, not dropped.
    fn claim_unrecognised(
        &mut self,
        source: &Path,
        entry: PathEntry,
        prefix_len: usize,
    ) -> Option<Claim> {
        let path = &entry.path;
        if self.is_zipped_download(source, &entry) {
            self.notes.push(format!("skipped {path}: it is a download; give it as its own path"));
            return None;
        }
        let note = format!("{path} is not named like the rest of the download");
        let details = LmsDetails { note: Some(note), ..LmsDetails::default() };
        Some(Claim { details: Some(Box::new(details)), ..plain::claim(entry, prefix_len) })
    }

    fn is_zipped_download(&self, folder: &Path, entry: &PathEntry) -> bool {
        let path = folder.join(&*entry.path);
        matches!(entry.kind, EntryKind::File(_))
            && !entry.is_nested(0)
            && is_zip_name(&path)
            && !lms::has_lms_name(entry)
            && Archive::open(&path)
                .and_then(|archive| list_zip(&archive, &self.skip, &mut Vec::new()))
                .is_ok_and(|entries| lms::recognise(&entries, self.roster).is_some())
    }
}
