//! PDFs that were produced by real programs.

use super::{ExtractError, doubtful_lines, fixture, lines, refusal};

#[test]
fn tex_output_reads_as_it_was_typed() {
    let lines = lines("a.pdf", fixture("typeset.pdf"));
    assert_eq!(lines[..3], ["Postfix and prefix", "9. 4 5 6 × +", "10. 7 2 - 3 ^ 4 % ~"]);
    assert_eq!(lines[3..5], ["11. 2^3 + (a + b)^(n−1) · c ÷ d", "a) −7/2"]);
    assert_eq!(lines[7..12], ["B2. 11", "B3. 12", "12.", "13. 4 5 +", "14. (1/2 + 3) ∗ 2"]);
    assert_eq!(lines[14], "C2\t\t11 22 + 33 44 + * 55 66 + * 77 88 + *");
    assert_eq!(lines.last().unwrap(), "D1. 2 3 ^", "the page number is dropped");
    assert_eq!(doubtful_lines("a.pdf", fixture("typeset.pdf")), [6, 15]);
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
fn a_trace_keeps_its_empty_cells_whether_ruled_unruled_centred_or_typed_with_spaces() {
    let lines = lines("a.pdf", fixture("traces.pdf"));
    for table in lines[..32].chunks(8) {
        let rows: Vec<&str> = table[1..].iter().map(|row| row.trim_end()).collect();
        assert_eq!(rows[..4], ["Token\tStack\tOutput", "(\t(", "a\t(\ta", "+\t( +\ta"]);
        assert_eq!(rows[4..], ["b\t( +\ta b", ")\t\ta b +", "\t\ta b +"], "{}", table[0]);
    }
}

#[test]
fn accents_survive_and_an_underlined_number_stays_a_number() {
    assert_eq!(lines("a.pdf", fixture("traces.pdf"))[32..], ["José Nüñez, Việt, x̄", "11", "12"]);
}

#[test]
fn a_scan_is_refused() {
    assert_eq!(refusal("a.pdf", fixture("no-text.pdf")), ExtractError::Scan);
}

#[test]
fn bytes_after_the_end_do_no_harm() {
    let whole = fixture("table.pdf");
    for tail in ["\0".repeat(5000), "<html>an object was sent</html>\n".repeat(200)] {
        assert_eq!(lines("a.pdf", [&whole, tail.as_bytes()].concat()), lines("a.pdf", &whole));
    }
}

#[test]
fn a_file_that_is_cut_short_is_not_read_as_its_earlier_revision() {
    let whole = fixture("table.pdf");
    let revised = [&whole[..], b"90 0 obj\n<</Subtype/FreeText/Contents(B2. 1"].concat();
    for bytes in [&whole[..whole.len() / 2], &revised] {
        assert_eq!(refusal("a.pdf", bytes), ExtractError::Damaged("PDF"));
    }
}
