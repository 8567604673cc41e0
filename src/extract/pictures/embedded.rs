//! Pictures that a file holds as they were taken.

use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};

use crate::extract::archive::Leaf;
use crate::extract::binary::picture_type;
use crate::extract::decode::decode;
use crate::extract::package::Package;
use crate::extract::rtf;

/// What stands before a picture in Base64: in a web page or Markdown, a flat OpenDocument, and a
/// notebook.
const LEAD_INS: [&str; 4] = [";base64,", "binary-data>", "\"image/png\":", "\"image/jpeg\":"];

/// Those of a kind that browsers know, in the order of the document.
pub(super) fn all(leaf: Leaf) -> Vec<Vec<u8>> {
    let mut pictures = match leaf {
        Leaf::Office(_, package) => packed(package),
        Leaf::Rtf(bytes) => rtf::pictures(bytes),
        Leaf::Bare(bytes) if picture_type(bytes).is_some() => vec![bytes.to_vec()],
        Leaf::Bare(bytes) => inline(&decode(bytes).text),
        Leaf::Pdf(_) => Vec::new(),
    };
    pictures.retain(|bytes| picture_type(bytes).is_some());
    pictures
}

/// Word numbers its pictures, and OpenDocument's text names them.
fn packed(package: &mut Package) -> Vec<Vec<u8>> {
    let text = package.part("content.xml").unwrap_or_default();
    let text = String::from_utf8_lossy(&text);
    let mut names = package.names();
    names.retain(|name| name.split('/').any(|folder| matches!(folder, "media" | "Pictures")));
    names.sort_by_cached_key(|name| (text.find(name.as_str()), name.len(), name.clone()));
    names.iter().filter_map(|name| package.part(name).ok()).collect()
}

fn inline(text: &str) -> Vec<Vec<u8>> {
    let ends = |lead_in: &'static str| text.match_indices(lead_in).map(|(at, it)| at + it.len());
    let mut starts: Vec<usize> = LEAD_INS.into_iter().flat_map(ends).collect();
    starts.sort_unstable();
    let decoded = |start: usize| -> Option<Vec<u8>> {
        let rest = text[start..].trim_start_matches([' ', '\n', '\r', '[', '"']);
        let data = rest.split(['"', '\'', '<', '>', ')', '=', ';']).next()?.replace("\\n", "");
        BASE64_STANDARD_NO_PAD.decode(data.split_whitespace().collect::<String>()).ok()
    };
    starts.into_iter().filter_map(decoded).collect()
}
