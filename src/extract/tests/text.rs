//! Plain text in every encoding, source code, and the files that are refused.

use encoding_rs::{GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::{document, doubtful_lines, extracted, lines};

#[test]
fn text_and_markdown_pass_through() {
    for text in [
        "A1. 5,2,9,*,+\n",
        "| A1 | $2^3$<br>4 |\n\n",
        "<marquee>hi\nA1. 2\n",
        "[a + b] * c\n",
        "{a + b} * c",
    ] {
        assert_eq!(document("hw.txt", text).text, text);
    }
}

#[test]
fn every_line_end_becomes_a_line_feed() {
    assert_eq!(document("hw", "\u{FEFF}a\r\nb\rc\u{2028}d\u{85}e\x0Cf").text, "a\nb\nc\nd\ne\nf");
}

#[test]
fn unicode_is_detected_with_or_without_a_byte_order_mark() {
    let text = "A1. 4 × 5 − 1\n";
    for marked in [text.to_owned(), format!("\u{FEFF}{text}")] {
        let forms: [Vec<u8>; 4] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for bytes in forms {
            assert_eq!(document("hw.txt", bytes).text, text);
        }
    }
}

#[test]
fn legacy_code_pages_keep_their_signs() {
    let cases = [
        (WINDOWS_1252, "A1. a×b"),
        (WINDOWS_1252, "A1. ab–cd"),
        (WINDOWS_1252, "A1. 8 4 ÷"),
        (WINDOWS_1252, "Name: José Muñoz\nA1. “9 4 –”"),
        (MACINTOSH, "A1. 9 4 –"),
        (MACINTOSH, "Name: Zoë\nA1. 8 4 ÷ “x”"),
        (WINDOWS_1250, "Imię: Łukasz Wiśniewski, odpowiedź\nA1. 4 5 ×"),
        (WINDOWS_1251, "Имя: Вячеслав Петрович\nA1. 9 4 –"),
        (SHIFT_JIS, "名前: 山田太郎 こたえ\nA1. 4 5 ×"),
        (GBK, "姓名：王小明 后缀表达式\nA1. 4 5 ×"),
    ];
    for (encoding, text) in cases {
        assert_eq!(document("hw.txt", encoding.encode(text).0).text, text, "{}", encoding.name());
    }
}

#[test]
fn garbled_utf8_is_repaired_or_doubted() {
    assert_eq!(lines("hw.txt", "ZoÃ« 4 Ã— 5 â€“ 1 Ã· âge"), ["Zoë 4 × 5 – 1 ÷ âge"]);
    assert_eq!(lines("hw.txt", b"Zo\xC3\xAB 4 \xD7 5"), ["Zoë 4 × 5"]);
    assert_eq!(doubtful_lines("hw.txt", "A1. 2\nA2. 9 4 \u{FFFD}"), [2]);
}

#[test]
fn source_code_gives_its_comments_on_their_lines() {
    let java = "class A {\n  /**\n   * A1. a b +\n   * * + a b c\n   */\n  String s = \"//\"; // A3. 7\n}\n";
    assert_eq!(document("A.java", java).text, "\n\nA1. a b +\n* + a b c\n\nA3. 7\n\n");
    assert_eq!(lines("a.c", "int x;\n/*\n* + a b c\n- a b\n*/"), ["* + a b c", "- a b"]);
    assert_eq!(
        lines("a.py", "'''\nA1. 2 3 +\n'''\nx = '#'\nprint(\"A2. 4\")"),
        ["A1. 2 3 +", "A2. 4"]
    );
}

#[test]
fn plain_answers_in_a_source_file_are_read_as_text() {
    assert_eq!(lines("a.java", "A1. 8 4 2 //\nA2. 3"), ["A1. 8 4 2 //", "A2. 3"]);
    assert_eq!(lines("a.py", "2 3 +"), ["2 3 +"]);
}

#[test]
fn a_refused_file_gets_a_reason() {
    let cases: [(&str, &[u8], &str, bool); 9] = [
        ("a.txt", b"\xFF\xD8\xFF\xE0", "photo", true),
        ("a", b"\0\0\0\x18ftypheic", "photo", true),
        ("a.doc", b"\xD0\xCF\x11\xE0\xA1\xB1", "old Word", true),
        ("a.rar", b"Rar!\x1A\x07\0", "rar", true),
        ("a.gdoc", b"{\"doc_id\": \"1\"}", "link", true),
        ("a.docx", &[0; 64], "damaged", true),
        ("A.class", b"\xCA\xFE\xBA\xBE\0\0", "program", false),
        ("a.txt", b" \r\n", "empty", false),
        ("a.txt", b"", "empty", false),
    ];
    for (name, bytes, word, could_hold_answers) in cases {
        let unread = extracted(name, bytes).unread.remove(0);
        assert!(unread.reason.contains(word), "{unread}");
        assert_eq!(unread.could_hold_answers, could_hold_answers, "{name}");
    }
}
