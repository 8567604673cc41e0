//! Text outside a file's main body is kept for the audit, with the line that it belongs to.

use super::{ExtractError, document, doubtful_lines, extracted, lines, zip};
use crate::extract::limits::MAX_TEXT_BYTES;

/// The file's asides, each formatted as `line: text`.
#[track_caller]
fn asides(name: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    let all = document(name, bytes).asides;
    all.iter().map(|aside| format!("{}: {}", aside.line, aside.text)).collect()
}

#[test]
fn word_keeps_comments_footnotes_hidden_text_and_footers() {
    let run = |text: &str| -> String { format!("<p><r><t>{text}</t></r></p>") };
    let body = "<document><body>
        <p><r><t>A1.</t></r><r><commentReference id='1'/></r></p>
        <p><r><t>A2.</t></r><r><footnoteReference id='1'/></r></p>
        <p><r><t>A3.</t></r><r><rPr><vanish/></rPr><t>3 3 +</t></r>
          <r><rPr><strike/></rPr><t>struck</t></r><del><r><delText>deleted</delText></r></del></p>
        </body></document>";
    let file = zip(&[
        ("word/document.xml", body.to_owned()),
        (
            "word/comments.xml",
            format!("<comments><comment id='1'>{}</comment></comments>", run("1 1 +")),
        ),
        (
            "word/footnotes.xml",
            format!("<footnotes><footnote id='1'>{}</footnote></footnotes>", run("2 2 +")),
        ),
        ("word/footer1.xml", format!("<ftr>{}</ftr>", run("4 4 +"))),
    ]);
    assert_eq!(lines("a.docx", &file), ["A1.", "A2.", "A3."]);
    assert_eq!(asides("a.docx", &file), ["1: 1 1 +", "2: 2 2 +", "3: 3 3 +", "0: 4 4 +"]);
}

#[test]
fn open_document_keeps_comments_notes_and_footers() {
    let file = "<document mimetype='text'>
        <master-styles><master-page><footer><p>3 3 +</p></footer></master-page></master-styles>
        <body><text><p>A1.<annotation><p>1 1 +</p></annotation></p>
        <p>A2.<note><note-body><p>2 2 +</p></note-body></note></p></text></body></document>";
    assert_eq!(lines("a.fodt", file), ["A1.", "A2."]);
    assert_eq!(asides("a.fodt", file), ["1: 1 1 +", "2: 2 2 +", "0: 3 3 +"]);
}

#[test]
fn rtf_keeps_comments_footnotes_and_hidden_text() {
    let file = r"{\rtf1 A1.{\*\annotation 1 1 +}\par A2.{\footnote 2 2 +}\par A3.{\v 3 3 +}\par}";
    assert_eq!(lines("a.rtf", file), ["A1.", "A2.", "A3."]);
    assert_eq!(asides("a.rtf", file), ["1: 1 1 +", "2: 2 2 +", "3: 3 3 +"]);
}

#[test]
fn a_web_page_keeps_comments_hidden_text_and_descriptions() {
    let file = "<p>A1.<!-- 1 1 + --><p>A2.<span hidden>2 2 +</span><p>A3.<img alt='3 3 +'>";
    assert_eq!(asides("a.html", file), ["1: 1 1 +", "2: 2 2 +", "3: 3 3 +"]);
}

#[test]
fn latex_and_toml_keep_their_comments() {
    assert_eq!(asides("a.tex", "A1. $x$ % 1 1 +\n\nA2. y\n"), ["1: 1 1 +"]);
    assert_eq!(asides("a.toml", "A1 = \"x\"\nA2 = \"y\" # 2 2 +\n"), ["2: 2 2 +"]);
}

#[test]
fn strings_and_notes_in_a_program_are_text_and_its_code_is_an_aside() {
    let file =
        "def f(x):\n    return x + 1\nQ1. p - q / r\nprint(\"p q r / -\")\na2 = 'p q +' # sure\n";
    assert_eq!(lines("a.py", file), ["Q1. p - q / r", "p q r / -", "a2: p q + // sure"]);
    assert_eq!(asides("a.py", file)[..2], ["1: def f(x):", "2: return x + 1"]);
}

#[test]
fn a_forth_definition_is_code() {
    let file = "\\ 1: p q - r *\n: e1 rot rot - * ;\n";
    assert_eq!(lines("a.fs", file), ["1: p q - r *"]);
    assert_eq!(asides("a.fs", file), ["2: : e1 rot rot - * ;"]);
}

#[test]
fn a_string_that_the_program_fills_in_is_doubted() {
    let file = "print(\"B1.\", 11)\nprint(\"B2.\", evaluate(question))\nprint(f\"B3. {value}\")\n";
    assert_eq!(lines("a.py", file)[0], "B1. 11");
    assert_eq!(doubtful_lines("a.py", file), [2, 3]);
}

#[test]
fn a_page_with_a_long_script_is_still_read() {
    let script = format!("{}\n", "x".repeat(1023)).repeat(MAX_TEXT_BYTES / 1000);
    let all = extracted("a.html", format!("<p>A1. 7</p><script>{script}</script>"));
    assert_eq!(all.documents[0].text, "A1. 7\n");
    assert_eq!(all.unread[0].reason, ExtractError::TooManyAsides);
}
