//! Zips, and input that is too large or too deep.

use super::{ExtractError, extract, extracted, fixture, refusal, zip};
use crate::extract::flatten_math;
use crate::extract::limits::{MAX_BYTES, MAX_FILES, MAX_NESTING};

const DEEP: usize = 100_000;

#[test]
fn a_zip_gives_each_member_except_system_files() {
    let members = [
        ("b.docx", fixture("lists.docx")),
        ("hw/a.txt", b"A1. 2".to_vec()),
        ("__MACOSX/._a.txt", vec![0]),
        ("c.png", b"\x89PNG".to_vec()),
    ];
    let all = extracted("outer.zip", zip(&members));
    let names: Vec<&str> = all.documents.iter().map(|document| &*document.name).collect();
    assert_eq!(names, ["outer.zip/b.docx", "outer.zip/hw/a.txt"]);
    assert_eq!((all.unread.len(), &*all.unread[0].name), (1, "outer.zip/c.png"));
}

#[test]
fn zips_go_three_deep() {
    let nested = |depth: usize| -> Vec<u8> {
        (0..depth).fold(fixture("lists.docx"), |inner, _| zip(&[("a", inner)]))
    };
    assert_eq!(extracted("a", nested(3)).documents.len(), 1);
    assert_eq!(refusal("a", nested(4)), ExtractError::TooDeep);
}

#[test]
fn a_member_is_limited_whatever_size_it_states() {
    let mut bytes = zip(&[("a.txt", vec![b' '; MAX_BYTES + 1])]);
    assert_eq!(refusal("a.zip", &bytes), ExtractError::TooLarge);
    let entry = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&10_u32.to_le_bytes());
    let reason = refusal("a.zip", &bytes);
    assert!(reason == ExtractError::TooLarge || reason.contains("damaged"), "{reason}");
}

#[test]
fn members_are_limited_in_number() {
    let members: Vec<(String, &str)> = (0..=MAX_FILES).map(|name| (name.to_string(), "")).collect();
    assert_eq!(refusal("a.zip", zip(&members)), ExtractError::TooManyFiles);
}

#[test]
fn text_is_limited_across_a_submission() {
    let text = "A1. 2 3 +\n".repeat(150_000);
    let mut all = extracted("a.txt", &text);
    extract("b.txt", text.into_bytes(), &mut all);
    assert_eq!(all.documents.len(), 1);
    assert_eq!(all.unread[0].reason, ExtractError::TooMuchText);
}

#[test]
fn deep_markup_is_refused() {
    let cases = [
        ("a.html", "<div>".repeat(MAX_NESTING).into_bytes()),
        ("a.tex", "\\begin{itemize}".repeat(DEEP).into_bytes()),
        ("a.docx", zip(&[("word/document.xml", "<p>".repeat(DEEP))])),
    ];
    for (name, bytes) in cases {
        assert_eq!(refusal(name, bytes), ExtractError::TooNested, "{name}");
    }
}

#[test]
fn deep_brackets_are_only_text() {
    let nested = |open: &str, close: &str| -> String {
        format!("{}7{}", open.repeat(DEEP), close.repeat(DEEP))
    };
    for (name, text) in [
        ("a.json", nested("[", "]")),
        ("a.toml", format!("a = {}", nested("[", "]"))),
        ("a.tex", nested("\\section{", "}")),
    ] {
        assert!(extracted(name, text).documents[0].text.contains('7'), "{name}");
    }
    assert!(flatten_math(&nested("2^{", "}")).contains('7'));
}

#[test]
fn a_command_that_multiplies_itself_is_stopped() {
    let source = format!("\\def\\a{{{}}}\\a", "\\a ".repeat(100));
    assert_eq!(refusal("a.tex", source), ExtractError::TooMuchText);
}
