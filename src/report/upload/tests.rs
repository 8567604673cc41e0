use std::path::Path;

use super::{Entry, Upload, upload};
use crate::expr::Number;
use crate::gradebook::roster::Roster;

fn graded(score: &str, feedback: &str) -> Entry {
    Entry::Graded {
        score: crate::expr::read_value(score).remove(0).number,
        feedback: feedback.to_owned(),
    }
}

/// For a set of 7 points, with zeros for the missing.
fn fill(name: &str, export: impl AsRef<[u8]>, start: Option<&str>, entries: &[Entry]) -> Upload {
    let roster = Roster::from_bytes(Path::new(name), export.as_ref()).unwrap();
    let possible = Number::from(7);
    upload(&roster, &roster.column(start).unwrap(), entries, &possible, true)
}

fn text(upload: &Upload) -> &str {
    str::from_utf8(&upload.bytes).unwrap()
}

#[test]
fn canvas_keeps_what_is_not_ours_to_change() {
    let export = "\u{feff}Student;ID;SIS User ID;Section;Quiz (1);HW3 (2);Current Score\r\n\
        ;;;;Muted;;\r\n    Points Possible;;;;5,00;10,00;(read only)\r\n\
        A, A;1;007;S;4,00;3,00;1\r\nB, B;2;;S;;EX;\r\nC, C;3;;S;;9,00;\r\nD, D;4;;S;;;\r\n\
        E, E;5;;S;;;\r\nF, F;6;;S;;10,00;\r\n";
    let entries = [
        graded("6", ""),
        graded("7", ""),
        Entry::Missing,
        Entry::Missing,
        Entry::Keep,
        graded("7", ""),
    ];
    let upload = fill("export.csv", export, Some("HW"), &entries);
    assert_eq!(
        text(&upload),
        "\u{feff}Student;ID;SIS User ID;Section;HW3 (2)\r\n    Points Possible;;;;10,00\r\n\
         A, A;1;007;S;8,57\r\nB, B;2;;S;EX\r\nC, C;3;;S;9,00\r\nD, D;4;;S;0\r\nE, E;5;;S;\r\n\
         F, F;6;;S;10\r\n"
    );
    assert_eq!(
        upload.notes,
        [
            "scores are scaled from 7 points to the 10 of HW3 (2)",
            "A A (1): the upload changes the grade from 3,00 to 8,57",
            "B B (2) is excused, and stays so",
        ]
    );
}

const WORKSHEET: &str = "Identifier,Grade,Maximum grade,Grade can be changed,\
    Last modified (grade),Feedback comments\n";

#[test]
fn moodle_feedback_follows_the_comment_and_does_not_pile_up() {
    let export = format!("{WORKSHEET}Participant 1,,7.00,Yes,-,<p>See me</p>\n");
    let first =
        fill("w.csv", export, None, &[graded("1/8", "=<b>\\\"\nEnd of Yardstick feedback.")]);
    assert!(text(&first).contains(
        ",0.13,7.00,Yes,-,<p>See me</p><p>Yardstick feedback:<br>=&lt;b&gt;&#92;&quot;<br>"
    ));
    let edited = text(&first).replace("feedback.</p>", "feedback.</p>Later");
    let second = fill("w.csv", edited, None, &[graded("7", "Right")]);
    assert!(text(&second).ends_with(
        "-,<p>See me</p>Later<p>Yardstick feedback:<br>Right<br>End of Yardstick feedback.</p>\n"
    ));
}

#[test]
fn rows_that_moodle_would_skip_are_named() {
    let export = format!("{WORKSHEET}Participant 1,,7,Yes,-,\nParticipant 2,,7,No,-,\n");
    let notes = fill("w.csv", export, None, &[graded("8", ""), graded("1", "")]).notes;
    assert!(notes[0].ends_with("above the maximum") && notes[1].ends_with("cannot be changed"));
}

#[test]
fn blackboard_stays_utf_16_with_its_heading_whole() {
    let utf_16 = |text: &str| -> Vec<u8> {
        let quoted =
            format!("\u{feff}\"{}\"\n", text.replace(';', "\"\t\"").replace('\n', "\"\n\""));
        quoted.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let export = "First Name;Username;Total [Total Pts: up to 7 Score] |1;HW [Total Pts: 7 Score] |2\n\
        Zoë;z;0;Needs Grading";
    let upload = fill("gc.xls", utf_16(export), None, &[graded("20/3", "")]);
    assert_eq!(upload.bytes, utf_16("First Name;Username;HW [Total Pts: 7 Score] |2\nZoë;z;6.67"));
    assert_eq!((upload.file_name, upload.notes.len()), ("upload.xls", 0));
}

#[test]
fn brightspace_loses_its_names_and_keeps_its_guards() {
    let heading = "HW Points Grade <Numeric MaxPoints:14 Weight:5>";
    let export =
        format!("OrgDefinedId,Last Name,First Name,{heading},End-of-Line Indicator\n#007,Q,Z,,#\n");
    assert_eq!(
        text(&fill("export.csv", export, None, &[graded("5", "")])),
        format!("OrgDefinedId,{heading},End-of-Line Indicator\n#007,10,#\n")
    );
}
