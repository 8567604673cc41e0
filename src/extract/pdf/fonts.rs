//! Rewrites a page's fonts into forms that the glyph reader gets right and cannot choke on.

use pdf_extract::{Dictionary, Document, Object, Stream};

use super::streams::Budget;
use super::{DAMAGED, dictionary, entry, name, numbers};
use crate::extract::binary::find;
use crate::extract::error::ExtractError;

const MAX_CODES: i64 = 0x2_0000;
const MAX_FONTS: usize = 200;

/// The fonts by the names that the page's program has for them.
pub(super) fn mend(
    document: &Document,
    fonts: Vec<Dictionary>,
    budget: &mut Budget,
) -> Result<Dictionary, ExtractError> {
    ExtractError::check(fonts.len(), MAX_FONTS, "fonts on a PDF's page")?;
    let mut named = Dictionary::new();
    for (number, mut font) in fonts.into_iter().enumerate() {
        for key in ["ToUnicode", "Encoding"] {
            if let Some(Object::Stream(map)) = entry(document, &font, key) {
                let map = budget.unpack(map)?;
                check_nesting(&map)?;
                budget.spend_bytes(mapped_codes(&map).ok_or(DAMAGED)? * 16)?;
                font.set(key, plain_stream(map));
            }
        }
        if let Some(descriptor) = descriptor(document, &font, budget)? {
            font.set("FontDescriptor", descriptor);
        }
        match name(document, &font, "Subtype") {
            b"Type0" => {
                font.set("DescendantFonts", vec![descendant(document, &font, budget)?.into()])
            }
            b"Type3" => font.set("Widths", scaled_widths(document, &font).ok_or(DAMAGED)?),
            _ if name(document, &font, "Encoding") == b"StandardEncoding" => {
                font.set("Encoding", Dictionary::new())
            }
            _ => {}
        }
        named.set(number.to_string(), font);
    }
    Ok(named)
}

fn plain_stream(bytes: Vec<u8>) -> Stream {
    Stream::new(Dictionary::new(), bytes)
}

/// Of a font's program only the part that names its glyphs is kept.
fn descriptor(
    document: &Document,
    font: &Dictionary,
    budget: &mut Budget,
) -> Result<Option<Dictionary>, ExtractError> {
    let Some(old) = dictionary(document, font, "FontDescriptor") else { return Ok(None) };
    let mut new = Dictionary::new();
    if let Some(Object::Stream(file)) = entry(document, old, "FontFile") {
        let mut program = budget.unpack(file)?;
        program.truncate(find(&program, b"eexec").unwrap_or(program.len()));
        check_nesting(&program)?;
        new.set("FontFile", plain_stream(program));
    } else if let Some(Object::Stream(file)) = entry(document, old, "FontFile3") {
        let head = Dictionary::from_iter([(
            "Subtype",
            Object::Name(name(document, &file.dict, "Subtype").to_vec()),
        )]);
        new.set("FontFile3", Stream::new(head, budget.unpack(file)?));
    }
    Ok(Some(new))
}

/// The glyph reader misreads widths given for a range of codes, so each range is spelled out.
fn descendant(
    document: &Document,
    font: &Dictionary,
    budget: &mut Budget,
) -> Result<Dictionary, ExtractError> {
    let resolved =
        |object: &Object| -> Option<Object> { Some(document.dereference(object).ok()?.1.clone()) };
    let first = entry(document, font, "DescendantFonts")
        .and_then(|all| resolved(all.as_array().ok()?.first()?));
    let Some(Object::Dictionary(mut descendant)) = first else { return Err(DAMAGED) };
    let stated = entry(document, &descendant, "W").and_then(|widths| widths.as_array().ok());
    let mut stated = stated.into_iter().flatten().filter_map(resolved);
    let (mut widths, mut codes) = (Vec::new(), 0);
    while let (Some(Object::Integer(first @ 0..MAX_CODES)), Some(next)) =
        (stated.next(), stated.next())
    {
        let run = match next {
            Object::Array(run) => run,
            Object::Integer(last @ 0..MAX_CODES) => {
                vec![
                    stated.next().ok_or(DAMAGED)?.as_float().map_err(|_| DAMAGED)?.into();
                    (last - first + 1).max(0) as usize
                ]
            }
            _ => return Err(DAMAGED),
        };
        codes += run.len();
        ExtractError::check(codes, MAX_CODES as usize, "glyphs in a PDF's font")?;
        widths.extend([Object::Integer(first), Object::Array(run)]);
    }
    budget.spend_bytes(codes)?;
    let usual = entry(document, &descendant, "DW").and_then(|width| width.as_float().ok());
    descendant.set("DW", usual.unwrap_or(1000.0) as i64);
    descendant.set("W", widths);
    descendant.set("FontDescriptor", Dictionary::new());
    Ok(descendant)
}

/// A drawn font has its own unit, where the glyph reader expects thousandths.
fn scaled_widths(document: &Document, font: &Dictionary) -> Option<Vec<Object>> {
    let [unit, ..] = numbers::<6>(entry(document, font, "FontMatrix")?.as_array().ok()?)?;
    let widths = entry(document, font, "Widths")?.as_array().ok()?;
    widths
        .iter()
        .take(256)
        .map(|width| Some(Object::Real(width.as_float().ok()? * unit as f32 * 1000.0)))
        .collect()
}

/// The parsers of fonts and character maps recurse at each bracket.
fn check_nesting(program: &[u8]) -> Result<(), ExtractError> {
    const DEEPEST: usize = 16;
    for (open, close) in [(b'[', b']'), (b'{', b'}'), (b'(', b')'), (b'<', b'>')] {
        let mut depth = 0_usize;
        for byte in program {
            depth =
                (depth + usize::from(*byte == open)).saturating_sub(usize::from(*byte == close));
            if depth > DEEPEST {
                return Err(DAMAGED);
            }
        }
    }
    Ok(())
}

/// How many codes a character map's ranges cover, unless it is more than any font has.
fn mapped_codes(map: &[u8]) -> Option<usize> {
    let mut total = 0;
    for section in String::from_utf8_lossy(map).split("beginbfrange").skip(1) {
        let mut rest = section.split("endbfrange").next()?;
        while let Some((low, after)) = hex(rest) {
            let (high, after) = hex(after)?;
            total += high.saturating_sub(low).clamp(0, MAX_CODES) + 1;
            let end = if after.trim_start().starts_with('[') { ']' } else { '>' };
            rest = after.split_once(end)?.1;
        }
    }
    (total <= MAX_CODES).then_some(total as usize)
}

/// The next `<00AF>` and what follows it.
fn hex(text: &str) -> Option<(i64, &str)> {
    let (digits, rest) = text.split_once('<')?.1.split_once('>')?;
    Some((i64::from_str_radix(&digits.replace(char::is_whitespace, ""), 16).ok()?, rest))
}
