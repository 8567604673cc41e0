//! A file's pictures, as a browser can show them. Each is known by its content, never by its name.

mod embedded;
mod pages;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::archive::{Leaf, walk};
use super::container::Name;

/// Where a picture is.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct PictureEntry {
    /// The name of its `Document`, or of the `Unread` that a photo or a scan is.
    pub(crate) document: String,
    /// Within that document, counted from 0.
    pub(crate) index: usize,
    /// Of a PDF, counted from 1.
    pub(crate) page: Option<usize>,
}

/// Pixels, and never anything that a browser would run.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(crate) media_type: &'static str,
    pub(crate) bytes: Vec<u8>,
}

pub(super) fn list(name: &Name, bytes: &[u8]) -> Vec<PictureEntry> {
    let mut entries = Vec::new();
    walk(name, bytes, |name, leaf| {
        let (count, has_pages) = match leaf {
            Ok(Leaf::Pdf(bytes)) => (pages::count(bytes), true),
            Ok(leaf) => (embedded::all(leaf).len(), false),
            Err(_) => return,
        };
        entries.extend((0..count).map(|index| PictureEntry {
            document: name.shown.clone(),
            index,
            page: has_pages.then_some(index + 1),
        }));
    });
    entries
}

/// One picture in Base64, which a worker's reply can carry.
pub(super) fn encoded(name: &Name, bytes: &[u8], document: &str, index: usize) -> Option<String> {
    let mut found = None;
    walk(name, bytes, |name, leaf| match leaf {
        _ if name.shown != document => {}
        Ok(Leaf::Pdf(bytes)) => found = pages::draw(bytes, index),
        Ok(leaf) => found = embedded::all(leaf).into_iter().nth(index),
        Err(_) => {}
    });
    found.map(|picture| BASE64_STANDARD.encode(picture))
}
