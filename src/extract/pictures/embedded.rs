//! Finds the image files that are embedded in a document.

use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};

use crate::extract::archive::Leaf;
use crate::extract::binary::picture_type;
use crate::extract::decode::decode;
use crate::extract::package::Package;
use crate::extract::rtf;

/// The text that comes just before a Base64 picture. The first is for a web page or Markdown, the
/// second for a flat OpenDocument file, and the last two for a notebook.
const LEAD_INS: [&str; 4] = [";base64,", "binary-data>", "\"image/png\":", "\"image/jpeg\":"];

/// The pictures that are in a known image format, in document order.
pub(super) fn all(leaf: Leaf) -> Vec<Vec<u8>> {
    let mut pictures = match leaf {
        Leaf::Office(_, package) => packed(package),
        Leaf::Rtf(bytes) => rtf::pictures(bytes),
        Leaf::Other(bytes) if picture_type(bytes).is_some() => vec![bytes.to_vec()],
        Leaf::Other(bytes) => inline(&decode(bytes).text),
        Leaf::Pdf(_) => Vec::new(),
    };
    pictures.retain(|bytes| picture_type(bytes).is_some());
    pictures
}

/// The pictures in a zipped document. Word's are sorted by the numbers in their file names, and
/// OpenDocument's by where the text refers to them.
fn packed(package: &mut Package) -> Vec<Vec<u8>> {
    let text = package.part("content.xml").unwrap_or_default();
    let text = String::from_utf8_lossy(&text);
    let mut names = package.names();
    names.retain(|name| name.split('/').any(|folder| matches!(folder, "media" | "Pictures")));
    names.sort_by_cached_key(|name| (text.find(name.as_str()), name.len(), name.clone()));
    names.iter().filter_map(|name| package.part(name).ok()).collect()
}

fn inline(text: &str) -> Vec<Vec<u8>> {
    let ends = |lead_in: &'static str| {
        text.match_indices(lead_in).map(|(offset, found)| offset + found.len())
    };
    let mut starts: Vec<usize> = LEAD_INS.into_iter().flat_map(ends).collect();
    starts.sort_unstable();
    let decoded = |start: usize| -> Option<Vec<u8>> {
        let rest = text[start..].trim_start_matches([' ', '\n', '\r', '[', '"']);
        let data = rest.split(['"', '\'', '<', '>', ')', '=', ';']).next()?.replace("\\n", "");
        BASE64_STANDARD_NO_PAD.decode(data.split_whitespace().collect::<String>()).ok()
    };
    starts.into_iter().filter_map(decoded).collect()
}
