use std::io::{Cursor, Write};

use proptest::prelude::*;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{CANVAS, load};
use crate::roster::{Person, parse_number};

fn labels(bytes: impl AsRef<[u8]>) -> Vec<String> {
    load(bytes).unwrap().people.iter().map(Person::label).collect()
}

fn error(bytes: impl AsRef<[u8]>) -> String {
    load(bytes).unwrap_err().to_string()
}

#[test]
fn a_plain_list_however_it_was_saved() {
    for text in [
        "id,name\n7,Zoë Quillfeather",
        "\u{feff}sep=;\r\n Student ID ;FULL NAME\r\n7;Quillfeather, Zoë\r\n",
        "Class list,,\r\r,,\rLast Name,First Name,student_id\rQuillfeather,Zoë,7\r,,\r",
        "Name\tCS 101\n\nID\tName\n#7\tZoë  Quillfeather\n",
    ] {
        assert_eq!(labels(text), ["Zoë Quillfeather (7)"], "{text:?}");
        assert!(!load(text).unwrap().is_export());
    }
    assert_eq!(labels(b"id;name\n7;Ren\xe9e M\xfcller\n"), ["Renée Müller (7)"]);
    assert_eq!(
        labels("Name\nLee, Kim\nKim Lee\n"),
        ["Kim Lee (kim-lee)", "Kim Lee (kim-lee-line-3)"]
    );
}

#[test]
fn a_workbook_is_read_by_its_cells() {
    let text = |reference: &str, text: &str| {
        format!("<c r='{reference}' t='inlineStr'><is><t>{text}</t></is></c>")
    };
    let sheet = format!(
        "<worksheet><sheetData><row r='2'>{}{}</row><row r='3'><c r='B3'><v>417</v></c>{}</row>\
         <row r='1048576'>{}</row></sheetData></worksheet>",
        text("B2", "ID"),
        text("C2", "Name"),
        text("C3", "Ada Byrd"),
        text("XFD1048576", "stray"),
    );
    let relation = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id='r1' Target='{target}' Type='http://schemas.\
             openxmlformats.org/officeDocument/2006/relationships/{kind}'/></Relationships>"
        )
    };
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in [
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_str()),
        ("xl/workbook.xml", "<workbook><sheets><sheet name='S' r:id='r1'/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/s.xml")),
        ("xl/worksheets/s.xml", &sheet),
    ] {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    assert_eq!(labels(zip.finish().unwrap().into_inner()), ["Ada Byrd (417)"]);
}

#[test]
fn errors_name_the_file_the_line_and_the_cause() {
    for (text, start) in [
        ("\n,,\n", "class.csv: the roster is empty"),
        ("\ncolour,size\nred,1", "class.csv, line 2: no column is headed"),
        ("id,name\n", "class.csv, line 1: the roster lists no student"),
        ("id,name\r\n1,A\r\n\r\n1,B\r\n", "class.csv, line 4: the id 1 is also on line 2"),
        ("id,name\n1,\"A\n2,B\n3,C\n", "class.csv, line 2: a quote"),
        ("name,id\nLee, Kim,1\n", "class.csv, line 2: the row has more cells"),
        ("PK\u{3}\u{4}cut", "class.csv: the spreadsheet cannot be read"),
    ] {
        assert!(error(text).starts_with(start), "{}", error(text));
    }
}

#[test]
fn canvas_offers_only_its_assignments() {
    let roster = load(CANVAS).unwrap();
    assert_eq!(
        labels(CANVAS),
        ["Zoë Quillfeather (40213)", "Tomi Adeyemi Jr. (40215)", "Test Student (40299)"]
    );
    assert!(roster.people[2].is_test_student);
    for start in [None, Some("HW"), Some("Quiz")] {
        assert!(
            roster.column(start).unwrap_err().to_string().ends_with(":\n  HW1 (71)\n  HW10 (72)")
        );
    }
    let column = roster.column(Some("hw1")).unwrap();
    assert_eq!(column.maximum, parse_number("5"));
    assert_eq!([0, 1].map(|person| roster.is_excused(person, &column)), [true, false]);
}

#[test]
fn a_short_canvas_export_with_semicolons() {
    let text = "Student;ID;Section;HW (1)\nPoints Possible;;;7\nAda Byrd;4;S;\n";
    assert_eq!(labels(text), ["Ada Byrd (4)"]);
}

#[test]
fn moodle_in_another_language() {
    let text = "Tunniste,Koko nimi,Sähköposti,Tila,Arvosana,Maksimi,Voi muuttaa,Muokattu (palautus),\
        Muokattu (arviointi),Palaute\nOsallistuja5821,Zoë Q,z@example.edu,-,,\"10,50\",Kyllä,-,-,\n";
    let roster = load(text).unwrap();
    let column = roster.column(None).unwrap();
    assert_eq!(labels(text), ["Zoë Q (5821)"]);
    assert_eq!(roster.people[0].email.as_deref(), Some("z@example.edu"));
    assert_eq!((column.name.as_str(), column.feedback), ("Arvosana", Some(9)));
    assert_eq!(column.maximum, parse_number("10.5"));
}

#[test]
fn numbers_may_have_a_decimal_point_or_comma() {
    for (cell, expected) in
        [("8,50", "17/2"), ("1,000", "1000"), ("1.000,5", "2001/2"), ("-.5", "-1/2")]
    {
        assert_eq!(parse_number(cell).unwrap().to_string(), expected);
    }
    assert_eq!(["", "-", "EX", "6 Oct"].map(parse_number), [None, None, None, None]);
}

proptest! {
    #[test]
    fn a_damaged_export_loads_or_names_its_file(start in 0..CANVAS.len(), cut in 0..40usize, junk: Vec<u8>) {
        let mut bytes = CANVAS.as_bytes().to_vec();
        bytes.splice(start..bytes.len().min(start + cut), junk.into_iter().take(3));
        match load(bytes) {
            Ok(roster) => prop_assert!(!roster.people.is_empty()),
            Err(error) => prop_assert!(error.to_string().starts_with("class.csv")),
        }
    }
}
