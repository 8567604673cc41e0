//! Downloads are built on disk, and collected as a folder and as a zip.

mod deliveries;
mod downloads;
mod folders;
mod zips;

use std::collections::HashSet;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::{CollectError, Collection, Submission, collect_class};

type Files<'a> = &'a [(&'a str, &'a str)];

fn collect(paths: &[PathBuf], skip: &[PathBuf]) -> Result<Collection, CollectError> {
    collect_class(paths, skip, &HashSet::new())
}

fn write_folder(folder: &Path, files: Files) -> PathBuf {
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(if name.ends_with('/') { &path } else { path.parent().unwrap() })
            .unwrap();
        if !name.ends_with('/') {
            fs::write(path, text).unwrap();
        }
    }
    folder.to_owned()
}

fn write_zip(path: &Path, files: Files) -> PathBuf {
    let mut zip = ZipWriter::new(fs::File::create(path).unwrap());
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    path.to_owned()
}

/// `id: name=text name=text | an older attempt`, with `?` for each doubt.
fn outline(submission: &Submission) -> String {
    let attempts = submission.attempts.iter().map(|attempt| {
        let files = attempt.files.iter().map(|file| {
            format!("{}={}", file.name(), String::from_utf8(file.read().unwrap()).unwrap())
        });
        files.collect::<Vec<_>>().join(" ")
    });
    let attempts = attempts.collect::<Vec<_>>().join(" | ");
    format!("{}: {attempts}{}", submission.id, "?".repeat(submission.doubts.len()))
}

fn outlines(paths: &[PathBuf], skip: &[PathBuf]) -> Vec<String> {
    collect(paths, skip).unwrap().submissions.iter().map(outline).collect()
}

#[track_caller]
fn assert_collects(files: Files, expected: &[&str]) -> Collection {
    let scratch = tempfile::tempdir().unwrap();
    let folder = [write_folder(&scratch.path().join("class"), files)];
    assert_eq!(outlines(&folder, &[]), expected);
    assert_eq!(outlines(&[write_zip(&scratch.path().join("class.zip"), files)], &[]), expected);
    collect(&folder, &[]).unwrap()
}
