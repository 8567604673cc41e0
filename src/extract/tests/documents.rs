//! Word, OpenDocument, RTF and HTML.

use super::{fixture, lines, refusal, zip};

fn docx(body: &str, numbering: &str) -> Vec<String> {
    let body = format!("<document><body>{body}</body></document>");
    let numbering = format!("<numbering>{numbering}</numbering>");
    let header = "<hdr><p><r><t>Name: Ada</t></r></p></hdr>";
    let parts = [
        ("word/document.xml", &*body),
        ("word/numbering.xml", &numbering),
        ("word/header1.xml", header),
        ("word/header2.xml", header),
    ];
    let mut lines = lines("a.docx", zip(&parts));
    assert_eq!(lines.remove(0), "Name: Ada");
    lines
}

#[test]
fn one_sheet_reads_alike_in_every_format() {
    let expected = "Name: Zoë Quillfeather|# Part A|1. 4 5 6 * +|2. 8 3 2 * –|3. 12 4 / 1 –|\
        # Part B|1. 11|2. −3.5|# Part C|1. (7 + 8) × 6|2. 9 – 4 – 1";
    for name in ["lists.docx", "lists.odt", "lists.rtf"] {
        assert_eq!(lines("misnamed.txt", fixture(name)).join("|"), expected, "{name}");
    }
    assert_eq!(lines("misnamed.txt", fixture("lists.pdf")).join("|"), expected.replace("# ", ""));
}

#[test]
fn formulas_and_tables_read_alike() {
    let word = lines("a.docx", fixture("formulas.docx"));
    assert_eq!(word[4..7], ["11. 2^3 +  4", "a) 7/2", "b) (a+b)^2×((a+b)/c)"]);
    assert_eq!(word[11..14], ["B1\t5 + 6\t11", "B2\t\t-3.5", "B3\t1 + 2\t"]);
    assert_eq!(lines("a.odt", fixture("formulas.odt")), word);
}

#[test]
fn word_lists_continue_and_restart() {
    let numbering = r#"<abstractNum abstractNumId="0">
        <lvl ilvl="0"><start val="3"/><numFmt val="decimal"/><lvlText val="A%1."/></lvl>
        <lvl ilvl="1"><numFmt val="lowerRoman"/><lvlText val="(%2)"/></lvl>
        <lvl ilvl="2"><numFmt val="bullet"/><lvlText val="-"/></lvl></abstractNum>
        <num numId="1"><abstractNumId val="0"/></num><num numId="2"><abstractNumId val="0"/></num>
        <num numId="3"><abstractNumId val="0"/>
        <lvlOverride ilvl="0"><startOverride val="1"/></lvlOverride></num>"#;
    let items =
        [(1, 0), (1, 1), (1, 1), (2, 0), (2, 1), (2, 2), (3, 0), (3, 0)].map(|(list, depth)| {
            format!(
                r#"<p><pPr><numPr><ilvl val="{depth}"/><numId val="{list}"/></numPr></pPr></p>"#
            )
        });
    assert_eq!(
        docx(&items.concat(), numbering),
        ["A3.", "(i)", "(ii)", "A4.", "(i)", "-", "A1.", "A2."]
    );
}

#[test]
fn word_gives_what_its_reader_sees() {
    let text_box = "<txbxContent><p><r><t>boxed</t></r></p></txbxContent>";
    let body = format!(
        r#"<p><del><r><delText>1</delText></r></del><ins><r><t>2</t></r></ins>
        <r><rPr><vanish/></rPr><t>3</t></r><r><sym font="Symbol" char="F0B4"/>
        <AlternateContent><Choice>{text_box}</Choice><Fallback>{text_box}</Fallback></AlternateContent>
        <noBreakHyphen/><t>4 &amp;</t><br/><drawing><blip/></drawing></r></p>
        <tbl><tr><tc><p><r><t>a</t></r></p><p><r><t>b</t></r></p></tc></tr></tbl>"#
    );
    assert_eq!(docx(&body, ""), ["2×-4 &", "\u{FFFC}", "boxed", "a", "b"]);
}

#[test]
fn open_document_lists_continue() {
    let flat = r#"<document mimetype="text"><styles><list-style name="L">
        <list-level-style-number level="1" num-format="a" num-suffix=")"/></list-style></styles>
        <body><list style-name="L"><list-item><p>x<annotation><p>no</p></annotation></p></list-item></list>
        <list style-name="L" continue-numbering="true"><list-item><p>y</p></list-item></list>
        <list style-name="L"><list-item><p>z</p></list-item></list></body></document>"#;
    assert_eq!(lines("a.fodt", flat), ["a) x", "b) y", "a) z"]);
}

#[test]
fn rtf_gives_what_its_reader_sees() {
    let rtf = r"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Times;}{\f1\fcharset2 Symbol;}{\f2\fcharset204 Arial;}}
{\pntext\f1\'b7\tab}2{\super 3}{\strike 9} \endash  {\f1\'b4} \'f7 \u8722?1 {\f2\'df}\par
\trowd\intbl A1\cell\cell x\par y\cell\row\pard {\*\unknown no}{\pict 00ff}\
end}";
    assert_eq!(lines("a.rtf", rtf), ["• 2^3 – × ÷ −1 Я", "A1\t\tx\u{1F}y", "\u{FFFC}", "end"]);
}

#[test]
fn half_a_document_is_damaged() {
    for name in ["lists.docx", "lists.odt", "lists.rtf", "lists.pdf", "cells.xlsx"] {
        let bytes = fixture(name);
        assert!(
            refusal(name, &bytes[..bytes.len() / 2]).contains("damaged or incomplete"),
            "{name}"
        );
    }
}

#[test]
fn a_combining_accent_survives_in_every_format() {
    let name = "Jose\u{301} x\u{304}";
    let word =
        zip(&[("word/document.xml", "<p><r><t>Jose</t></r><r><t>\u{301} x\u{304}</t></r></p>")]);
    let open =
        format!("<document mimetype='text'><body><text><p>{name}</p></text></body></document>");
    for (file, bytes) in [
        ("a.txt", name.into()),
        ("a.csv", name.into()),
        ("a.py", format!("# {name}").into()),
        ("a.html", format!("<p>{name}").into()),
        ("a.tex", "Jos\\'e x\u{304}".into()),
        ("a.rtf", r"{\rtf1 Jose\u769? x\u772?}".into()),
        ("a.fodt", open.into()),
        ("a.docx", word),
    ] {
        let read: String =
            unicode_normalization::UnicodeNormalization::nfd(&*lines(file, bytes)[0]).collect();
        assert_eq!(read, name, "{file}");
    }
}

#[test]
fn html_lists_are_numbered_as_in_a_browser() {
    let page =
        "<ol start=3 type=a><li><p>x<li value=9>y<ol type=I><li>z</ol><li></ol><ul><li>w</ul>";
    assert_eq!(lines("text", page), ["c. x", "i. y", "I. z", "j.", "• w"]);
}

#[test]
fn html_gives_what_its_reader_sees() {
    let page = "<html><head><title>no</title><style>.c1{vertical-align:super}</style></head>
        <h2>A</h2><p>2<sup>n+1</sup><del>9</del>&nbsp;&times;\n 3<span class=c1>2</span><br><img src=x>
        <pre>a\nb</pre><script>no</script><p>A1.<input value='2 3 +'>
        <table><tr><td>B1<td><td><textarea>5\n6</textarea></table>
        <p><math><mn>3</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>";
    let expected =
        ["# A", "2^(n+1) × 3^2", "\u{FFFC}", "a", "b", "A1. 2 3 +", "B1\t\t5\u{1F}6", "3 1/2"];
    assert_eq!(lines("a.txt", page), expected);
}

#[test]
fn html_is_decoded_in_the_encoding_that_it_declares() {
    assert_eq!(lines("a.html", b"<meta charset=iso-8859-7><p>\xE1 \xE2 +"), ["α β +"]);
}

#[test]
fn lines_typed_into_html_stay_lines() {
    assert_eq!(lines("a.html", "2 3 +\n4 5 *"), ["2 3 +", "4 5 *"]);
    assert_eq!(lines("a.html", "<p>A1. 2\n3 +\nA2. 4</p>"), ["A1. 2 3 +", "A2. 4"]);
}
