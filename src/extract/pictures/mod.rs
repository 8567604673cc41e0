//! Extracts a file's pictures so that a browser can show them. A picture's type is detected from
//! its content, never from its name.

mod embedded;
mod pages;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::archive::{Leaf, walk};
use super::container::FileName;

/// Where a picture is.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub(crate) struct PictureEntry {
    /// The name of the picture's `Document`. For a photo or a scan, it is the name of the `Unread`.
    pub(crate) document: String,
    /// The picture's position in that document, counted from 0.
    pub(crate) index: usize,
    /// For a PDF, the page number, counted from 1.
    pub(crate) page: Option<usize>,
}

/// A raster image. It is never in a format such as SVG, in which a browser could run scripts.
#[derive(Debug)]
pub(crate) struct Picture {
    pub(crate) media_type: &'static str,
    pub(crate) bytes: Vec<u8>,
}

pub(super) fn list(name: &FileName, bytes: &[u8]) -> Vec<PictureEntry> {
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

/// Returns one picture in Base64, so that it can be sent in a worker's JSON reply.
pub(super) fn encoded(
    name: &FileName,
    bytes: &[u8],
    document: &str,
    index: usize,
) -> Option<String> {
    let mut found = None;
    walk(name, bytes, |name, leaf| match leaf {
        _ if name.shown != document => {}
        Ok(Leaf::Pdf(bytes)) => found = pages::draw(bytes, index),
        Ok(leaf) => found = embedded::all(leaf).into_iter().nth(index),
        Err(_) => {}
    });
    found.map(|picture| BASE64_STANDARD.encode(picture))
}
