//! Checks, before a PDF is loaded, what its loader would unpack, allocate or follow without limit.

use std::collections::HashSet;

use super::DAMAGED;
use super::streams::inflate;
use crate::extract::binary::find;
use crate::extract::error::ExtractError;

/// Objects take some fifty times their written size in memory.
const MAX_STRUCTURE_BYTES: usize = 4 * 1024 * 1024;

pub(super) fn vet(bytes: &[u8]) -> Result<(), ExtractError> {
    // A file cut short after an earlier revision would load as that revision.
    let tail = bytes.trim_ascii_end();
    let end = tail.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
    find(&tail[end.saturating_sub(256)..end], b"%%EOF").ok_or(DAMAGED)?;
    let (mut streams, mut lengths) = (HashSet::new(), HashSet::new());
    let mut structure = 0;
    let mut rest = bytes;
    loop {
        let start = find(rest, b"stream");
        structure += start.unwrap_or(rest.len());
        ExtractError::check(structure, MAX_STRUCTURE_BYTES, "bytes of PDF objects")?;
        let Some(start) = start else { break };
        let (before, after) = (&rest[..start], &rest[start + b"stream".len()..]);
        rest = after;
        if !before.trim_ascii_end().ends_with(b">>") {
            continue;
        }
        let before = String::from_utf8_lossy(before);
        let (lead, head) = before.rsplit_once(" obj").unwrap_or(("", &before));
        streams.extend(lead.split_whitespace().rev().nth(1).and_then(|id| id.parse::<u64>().ok()));
        if let [id, _, "R", ..] = words_after(head, "/Length ")[..] {
            lengths.extend(id.parse::<u64>().ok());
        }
        let content = &after[..find(after, b"endstream").ok_or(DAMAGED)?];
        if head.contains("/ObjStm") || head.contains("/XRef") {
            structure += structure_size(head, content.trim_ascii_start())?;
        }
        rest = &after[content.len() + b"endstream".len()..];
    }
    // The loader recurses where one stream's length is said to be another stream.
    if streams.is_disjoint(&lengths) { Ok(()) } else { Err(DAMAGED) }
}

/// The unpacked size of a stream of objects or of their positions.
fn structure_size(head: &str, content: &[u8]) -> Result<usize, ExtractError> {
    let numbers = |key: &str| -> Vec<u64> {
        words_after(head, key).iter().map_while(|word| word.parse().ok()).collect()
    };
    let widths = numbers("/W");
    let is_odd = head.matches("Decode").count() > 1 + head.matches("DecodeParms").count()
        || head.contains("LZW")
        || ["/Columns", "/Colors", "/BitsPerComponent"]
            .iter()
            .flat_map(|key| numbers(key))
            .any(|size| size > 64)
        || (head.contains("/XRef")
            && (widths.iter().any(|width| *width > 8) || widths.iter().all(|width| *width == 0)));
    if is_odd {
        return Err(DAMAGED);
    }
    // One that is not packed, or is enciphered, counts as it stands.
    Ok(inflate(content, MAX_STRUCTURE_BYTES).0.len().max(content.len()))
}

fn words_after<'a>(head: &'a str, key: &str) -> Vec<&'a str> {
    let rest = head.split_once(key).map_or("", |(_, rest)| rest);
    rest.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(3)
        .collect()
}
