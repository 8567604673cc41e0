//! PDFs from real writers, and small ones made here.

use pdf_extract::{Dictionary, Document, Object, Stream, dictionary};

use super::{ExtractError, fixture, lines, refusal, spoiled};

/// One page that runs `program`, with a font `/F`, a picture `/P`, and `form` as `/X`.
fn pdf(program: &str, form: &str, annotations: Vec<Dictionary>) -> Vec<u8> {
    let mut document = Document::with_version("1.5");
    let pages = document.new_object_id();
    let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica" };
    let form = document.add_object(Stream::new(dictionary! { "Subtype" => "Form" }, form.into()));
    let picture = document.add_object(Stream::new(dictionary! { "Subtype" => "Image" }, vec![0]));
    let contents = document.add_object(Stream::new(Dictionary::new(), program.into()));
    let page = document.add_object(dictionary! {
        "Type" => "Page",
        "Parent" => pages,
        "Contents" => contents,
        "Annots" => annotations.into_iter().map(Object::from).collect::<Vec<Object>>(),
        "Resources" => dictionary! {
            "Font" => dictionary! { "F" => font },
            "XObject" => dictionary! { "X" => form, "P" => picture },
        },
    });
    let tree = dictionary! { "Type" => "Pages", "Kids" => vec![page.into()], "Count" => 1 };
    document.objects.insert(pages, tree.into());
    let catalog = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => pages });
    document.trailer.set("Root", catalog);
    document.compress();
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

const LABEL: &str = "BT /F 12 Tf 72 700 Td (A1.) Tj ET ";

#[test]
fn tex_output_reads_as_it_was_typed() {
    let lines = lines("a.pdf", fixture("typeset.pdf"));
    assert_eq!(lines[..3], ["Postfix and prefix", "9. 4 5 6 × +", "10. 7 2 - 3 ^ 4 % ~"]);
    assert_eq!(lines[3..5], ["11. 2^3 + (a + b)^(n−1) · c ÷ d", "a) −7/2"]);
    assert_eq!(lines[7..12], ["B2. 11", "B3. 12", "12.", "13. 4 5 +", "14. (1/2 + 3) ∗ 2"]);
    assert_eq!(lines[14], "C2\t\t11 22 + 33 44 + * 55 66 + * 77 88 + *");
    assert_eq!(lines.last().unwrap(), "D1. 2 3 ^", "the page number is dropped");
    assert_eq!(spoiled("a.pdf", fixture("typeset.pdf")), [6, 15]);
}

#[test]
fn a_printed_web_page_keeps_its_powers_and_columns() {
    let lines = lines("a.pdf", fixture("printed.pdf"));
    assert_eq!(lines[3..6], ["10. 7 2 -", "11. 2^3 + 4", "a. 7/2"]);
    assert!(lines[8].starts_with("13. 11 22 +") && lines[8].ends_with("70 80 + *"), "{lines:?}");
    assert_eq!(lines[12], "B1\t5 + 6\t11");
}

#[test]
fn a_cell_keeps_its_paragraphs_and_joins_what_wrapped() {
    let lines = lines("a.pdf", fixture("table.pdf"));
    assert_eq!(lines[5..7], ["B1\t5 + 6\u{1F}11", "B2\t"]);
    assert_eq!(lines[7], "B3\t11 22 + 33 44 + * 55 66 + * 77 88 + * 99 11 + * 22 33 + * 44 55 + *");
}

#[test]
fn form_fields_stand_beside_their_labels() {
    let frame: Vec<Object> = [100, 694, 300, 714].map(Object::from).to_vec();
    let field = dictionary! { "Subtype" => "Widget", "Rect" => frame, "V" => Object::string_literal("2 3 +") };
    assert_eq!(lines("a.pdf", pdf(LABEL, "", vec![field])), ["A1. 2 3 +"]);
}

#[test]
fn forms_and_pictures_are_put_in_their_places() {
    let program = format!("{LABEL} q 1 0 0 1 0 -50 cm /X Do Q 99 0 0 99 72 300 cm /P Do");
    assert_eq!(
        lines("a.pdf", pdf(&program, &LABEL.replace("A1", "A2"), vec![])),
        ["A1.", "A2.", "\u{FFFC}"]
    );
}

#[test]
fn a_scan_is_refused_and_its_recognised_text_is_doubted() {
    assert_eq!(refusal("a.pdf", fixture("no-text.pdf")), ExtractError::Scan);
    assert_eq!(spoiled("a.pdf", pdf(&format!("3 Tr {LABEL}"), "", vec![])), [1]);
}

#[test]
fn loops_and_bombs_are_refused() {
    for bytes in [pdf("/X Do", "/X Do", vec![]), pdf(&" ".repeat(3_000_000), "", vec![])] {
        assert!(refusal("a.pdf", bytes).contains("limit"));
    }
}

#[test]
fn a_panic_of_the_parser_means_damage() {
    assert_eq!(
        refusal("a.pdf", pdf("BT (no font) Tj ET", "", vec![])),
        ExtractError::Damaged("PDF")
    );
}
