//! Extracts the text and pictures of a submitted file. Files that need a parser go to a worker.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::de::DeserializeOwned;

use super::binary::picture_type;
use super::container::{Container, FileName};
use super::document::{Extracted, Unread};
use super::error::ExtractError;
use super::panics::catch_panic;
use super::pictures::{self, Picture, PictureEntry};
use super::worker::{self, Job, Task};
use super::{read_in_process, text};
use crate::collect::File;

/// Adds a file to `into`, as a document or as an unread file. For a zip, it adds each member.
pub(crate) fn extract_file(file: &File, into: &mut Extracted) {
    match open(file) {
        Ok((name, bytes)) => add(&name, &bytes, into),
        Err(unread) => into.unread.push(unread),
    }
}

/// Like [`extract_file`], but takes the bytes directly instead of a collected file.
#[cfg(any(fuzzing, test))]
pub(crate) fn extract(name: &str, bytes: Vec<u8>, into: &mut Extracted) {
    add(&FileName::new(name, name), &bytes, into);
}

fn add(name: &FileName, bytes: &[u8], into: &mut Extracted) {
    if Container::of(bytes, &name.extension) == Container::Other
        && let Some(outcome) = text::read_without_worker(bytes, &name.extension)
    {
        return into.add(&name.shown, outcome);
    }
    match run_job(Job { name, task: Task::Text }, bytes, || read_in_process(name, bytes)) {
        Ok(extracted) => into.merge(extracted),
        Err(unread) => into.unread.push(unread),
    }
}

/// Lists all the file's pictures in order, including those inside zips.
pub(crate) fn pictures(file: &File) -> Result<Vec<PictureEntry>, Unread> {
    let (name, bytes) = open(file)?;
    let list = || -> Vec<PictureEntry> { pictures::list(&name, &bytes) };
    if Container::of(&bytes, &name.extension) == Container::Other
        && text::read_without_worker(&bytes, &name.extension).is_some()
    {
        return Ok(list());
    }
    run_job(Job { name: &name, task: Task::Pictures }, &bytes, list)
}

/// Loads one of the pictures that [`pictures()`] lists.
pub(crate) fn picture(file: &File, document: &str, index: usize) -> Result<Picture, Unread> {
    let (name, bytes) = open(file)?;
    if let (Some(media_type), 0) = (picture_type(&bytes), index) {
        return Ok(Picture { media_type, bytes });
    }
    let job = Job { name: &name, task: Task::Picture { document: document.to_owned(), index } };
    let encoded = run_job(job, &bytes, || pictures::encoded(&name, &bytes, document, index))?;
    encoded
        .and_then(|text| BASE64_STANDARD.decode(text).ok())
        .and_then(|bytes| Some(Picture { media_type: picture_type(&bytes)?, bytes }))
        .ok_or_else(|| Unread::new(document, &ExtractError::NoPicture))
}

fn open(file: &File) -> Result<(FileName, Vec<u8>), Unread> {
    let name = FileName::new(file.location(), file.name());
    match file.read() {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => {
            Err(Unread { name: name.shown, reason: error.to_string(), could_hold_answers: true })
        }
    }
}

/// Runs the job in a worker. If no worker is available, it calls `fallback` in this process.
fn run_job<T: DeserializeOwned>(
    job: Job<&FileName>,
    bytes: &[u8],
    fallback: impl FnOnce() -> T,
) -> Result<T, Unread> {
    worker::run(&job, bytes)
        .unwrap_or_else(|| catch_panic(fallback).ok_or(ExtractError::Crashed))
        .map_err(|error| Unread::new(&job.name.shown, &error))
}
