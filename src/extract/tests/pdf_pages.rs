//! Small PDFs that the tests build themselves: annotations, formatting and damaged pages.

use super::{ExtractError, document, doubtful_lines, extracted, lines, refusal};

const PICTURE: &str = "q 99 0 0 99 72 300 cm /P Do Q ";

fn stream(head: &str, content: &str) -> String {
    format!("<<{head}/Length {}>>\nstream\n{content}\nendstream", content.len())
}

/// Builds a PDF with one page for each of `contents`. Pages can use the font `/F` (Courier), the
/// picture `/P` and the form `/X`.
fn pdf(contents: &[String], annotations: &str) -> String {
    let kids: String = (0..contents.len()).map(|page| format!("{} 0 R ", 5 + 2 * page)).collect();
    let font = "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>";
    let resources = format!("<</Font<</F {font}>>/XObject<</P 3 0 R/X 4 0 R>>>>");
    let mut objects = vec![
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Count {}/Kids[{kids}]/Resources{resources}>>", contents.len()),
        stream("/Subtype/Image/Width 2/Height 2/BitsPerComponent 8/ColorSpace/DeviceGray", "abcd"),
        stream("/Subtype/Form/BBox[0 0 612 792]", &text(700, "A2.")),
    ];
    for content in contents {
        let content_id = objects.len() + 2;
        objects.push(format!("<</Type/Page/Contents {content_id} 0 R/Annots[{annotations}]>>"));
        objects.push(content.clone());
    }
    let (mut body, mut table) = ("%PDF-1.5\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", body.len());
        body += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (size, start) = (objects.len() + 1, body.len());
    format!(
        "{body}xref\n0 {size}\n{table}trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF"
    )
}

fn page(commands: &str, annotations: &str) -> String {
    pdf(&[stream("", commands)], annotations)
}

/// Draws text starting 72 points from the left edge. Each character is 6 points wide.
fn text(baseline: usize, words: &str) -> String {
    format!("BT /F 10 Tf 72 {baseline} Td ({words}) Tj ET ")
}

fn questions() -> String {
    text(700, "A1. 2 + 3") + &text(688, "A2. 4 * 5")
}

#[test]
fn a_field_or_a_text_box_is_on_the_line_of_its_label() {
    for entries in ["Widget/V(2 3 +)", "Widget/Parent<</V(2 3 +)>>", "FreeText/Contents(2 3 +)"] {
        let annotation = format!("<</Rect[100 694 300 714]/Subtype/{entries}>>");
        assert_eq!(lines("a.pdf", page(&text(700, "A1."), &annotation)), ["A1. 2 3 +"]);
    }
}

#[test]
fn a_comment_on_any_annotation_follows_its_line() {
    for kind in ["Text", "Highlight", "Underline", "Squiggly", "Caret", "Square", "Line", "New"] {
        let annotations = format!(
            "<</Subtype/{kind}/Rect[72 697 90 709]/Contents(so:\r2 3 +)>>
             <</Subtype/Popup/Rect[300 600 400 700]/Contents(so:\r2 3 +)>>
             <</Subtype/{kind}/Rect[400 640 420 660]/Contents<FEFF003422120035>>>"
        );
        let expected = ["A1. 2 + 3", "so:", "2 3 +", "A2. 4 * 5", "4−5"];
        assert_eq!(lines("a.pdf", page(&questions(), &annotations)), expected, "{kind}");
    }
}

#[test]
fn a_comment_in_a_table_is_in_its_cell() {
    let table = text(700, "A1") + "70 696 50 14 re 120 696 90 14 re S";
    let note = "<</Subtype/Text/Rect[130 696 144 710]/Contents(2 3 +)>>";
    assert_eq!(lines("a.pdf", page(&table, note)), ["A1\t2 3 +"]);
}

#[test]
fn a_strike_out_removes_only_the_words_that_it_covers() {
    let mark = "<</Subtype/StrikeOut/Rect[72 686 200 709]/Contents(5)
        /QuadPoints[96 709 126 709 96 697 126 697]>>";
    assert_eq!(lines("a.pdf", page(&questions(), mark)), ["A1.", "A2. 4 * 5", "5"]);
}

#[test]
fn an_attached_file_is_reported_as_unread() {
    let attached = page(&questions(), "<</Subtype/FileAttachment/Rect[0 0 9 9]>>");
    assert_eq!(refusal("a.pdf", attached), ExtractError::Attachment);
}

#[test]
fn an_underline_is_not_a_fraction_bar() {
    for (above, below, level) in [("ab+ c", "ab+ c *", 697.0), ("11", "12", 698.0)] {
        let width = 6 * above.split(' ').next().unwrap().len();
        let commands = text(700, above) + &text(689, below) + &format!("72 {level} {width} 0 re S");
        assert_eq!(lines("a.pdf", page(&commands, "")), [above, below]);
    }
    let fraction = text(700, "11") + &text(687, "12") + "72 696 12 0 re S";
    assert_eq!(lines("a.pdf", page(&fraction, "")), ["11/12"]);
}

#[test]
fn an_accent_that_is_drawn_separately_joins_its_letter() {
    let commands = r"BT /F 10 Tf 72 700 Td [(Jos\264) 600 (e Franc) 600 (\270ois \264 x)] TJ ET";
    assert_eq!(lines("a.pdf", page(commands, "")), ["José François ´ x"]);
}

#[test]
fn forms_and_pictures_are_put_in_their_places() {
    let commands = text(700, "A1.") + PICTURE + "1 0 0 1 0 -50 cm /X Do";
    assert_eq!(lines("a.pdf", page(&commands, "")), ["A1.", "A2.", "\u{FFFC}"]);
}

#[test]
fn a_page_that_is_only_a_picture_is_a_scan() {
    let inline = "99 0 0 99 72 300 cm BI /W 2 /H 2 /BPC 8 /CS /G ID abcd EI";
    for picture in [PICTURE, inline] {
        assert_eq!(refusal("a.pdf", page(picture, "")), ExtractError::Scan);
        let mixed = pdf(&[stream("", &text(700, "A1.")), stream("", picture)], "");
        assert_eq!(lines("a.pdf", mixed), ["A1.", "\u{FFFC}"]);
    }
}

#[test]
fn text_that_was_recognised_in_a_scan_is_doubted() {
    assert_eq!(doubtful_lines("a.pdf", page(&format!("3 Tr {}", text(700, "A1. 7")), "")), [1]);
}

#[test]
fn each_page_knows_its_first_line() {
    let contents =
        [questions(), String::new(), text(700, "B1. 7")].map(|commands| stream("", &commands));
    assert_eq!(document("a.pdf", pdf(&contents, "")).pages, [1, 3, 3]);
}

#[test]
fn a_bad_page_is_reported_and_the_others_are_read() {
    for bad in [stream("/Filter/FlateDecode", "not deflated"), stream("", "BT (no end"), "7".into()]
    {
        let contents = [stream("", &text(700, "A1. 7")), bad, stream("", &text(700, "A3. 9"))];
        let all = extracted("a.pdf", pdf(&contents, ""));
        assert_eq!(all.documents[0].text, "A1. 7\nA3. 9\n");
        assert_eq!(all.unread[0].reason, ExtractError::DamagedPages { first: 2, count: 1 });
    }
}

#[test]
fn a_lost_page_or_form_is_reported() {
    let whole = page(&questions(), "");
    assert_eq!(
        refusal("a.pdf", whole.replace("/Count 1", "/Count 2")),
        ExtractError::Damaged("PDF")
    );
    let bad_form = whole.replace("/BBox[0 0 612 792]", "/Filter/Fl/BBox[0]");
    assert_eq!(refusal("a.pdf", bad_form), ExtractError::DamagedPages { first: 1, count: 1 });
}

#[test]
fn a_hundred_full_pages_are_within_the_limits() {
    let full: String = (0..60).map(|line| text(750 - 11 * line, &"word. ".repeat(14))).collect();
    let read = document("a.pdf", pdf(&vec![stream("", &full); 100], ""));
    assert_eq!((read.text.lines().count(), read.pages.len()), (6000, 100));
}
