//! Which cases are in the queue, what is shown with them, and who a decision applies to.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;

use super::{ESI, INES, Review, answer, assert_refused, class, points, scores};
use crate::support::{PHOTO, RIGHT, TestDir};

#[test]
fn equal_answers_share_a_case_and_a_photo_is_one_case() {
    let class = class();
    let desk = Review::start(&class, "");
    let first = desk.view("view=queue");
    assert_eq!((&first["address"], &first["open_cases"]), (&json!(ESI), &json!(2)));
    let panel = desk.panel(ESI);
    for shown in ["5 3 2 * +", "class=\"key\">11<", "11 or 16", "settles all 2", "data-lines=\"0:3"]
    {
        assert!(panel.contains(shown), "{shown}: {panel}");
    }
    desk.decide(INES, points("A2", "1"));
    assert_eq!(desk.view(INES)["open_cases"], 2);
    assert_eq!(desk.decide(INES, json!({ "kind": "rest", "is_right": true })), ESI);
}

#[test]
fn the_same_words_beside_different_pictures_are_two_cases() {
    let class = TestDir::new();
    for name in ["kit", "lena"] {
        let picture = BASE64_STANDARD.encode([PHOTO, name.as_bytes()].concat());
        let page = format!(
            "<p>A1. 4 5 6 * +<p>A2. 8 3 - 2 *<p>B1. 11 or 16<p><img src='data:image/jpeg;base64,{picture}'>"
        );
        class.write(&format!("class/{name}.html"), page);
    }
    let desk = Review::start(&class, "");
    assert!(desk.get("work?student=kit").text().contains("kit.html, picture 1"));
    assert!(desk.get("picture?student=kit&file=0&document=kit.html").body.ends_with(b"kit"));
    desk.decide("view=question&student=kit&question=B1", points("B1", "1"));
    assert_eq!(scores(&class, ""), "kit 3, lena 2?");
}

#[test]
fn a_sheet_with_every_answer_held_stays_one_case_while_it_is_marked() {
    let class = TestDir::new();
    let other_homework = "A1. 71 92 /\nA2. 13 77 54 / /\nB1. 5000\n";
    class.write("class/kit.txt", other_homework).write("class/lena.txt", other_homework);
    let desk = Review::start(&class, "");
    for name in ["kit", "lena"] {
        let address = format!("view=sheet&student={name}");
        assert_eq!(desk.decide(&address, points("A1", "1")), address);
    }
    desk.decide("view=sheet&student=kit", json!({ "kind": "rest", "is_right": true }));
    assert_eq!(scores(&class, ""), "kit 3, lena 1?");
}

#[test]
fn a_scan_is_shown_as_its_pages() {
    let class = TestDir::new();
    class.write("class/omar.pdf", std::fs::read("tests/fixtures/extract/no-text.pdf").unwrap());
    let desk = Review::start(&class, "");
    assert!(desk.get("work?student=omar").text().contains("omar.pdf, page 1"));
    let page = desk.get("picture?student=omar&file=0&document=omar.pdf&index=0");
    assert!(page.body.starts_with(b"\x89PNG") && page.header("content-type") == Some("image/png"));
}

#[test]
fn a_credit_for_the_class_also_reaches_an_answer_typed_from_a_photo() {
    let class = class();
    class.write("class/ada.txt", RIGHT.replace("4 5 6 * +", "4 5 + 6 *"));
    let desk = Review::start(&class, "");
    assert!(desk.panel("view=class").contains("ignored-precedence"));
    let credit = json!({ "kind": "credit", "mistake": "ignored-precedence", "value": "0,25" });
    desk.decide("view=class", credit);
    let typed = json!({ "student": "ines", "question": "A1", "value": "4 5 + 6 *" });
    assert!(desk.post("mark", &typed).text().contains("0.25 of 1"));
    desk.decide(INES, answer("A1", "4 5 + 6 *"));
    assert_eq!(scores(&class, ""), "ada 2.25, esi 2?, ines 0.25?, jo 2?");
}

#[test]
fn full_points_for_a_bad_question_replace_what_was_decided_about_its_answers() {
    let class = class();
    let desk = Review::start(&class, "");
    desk.decide(ESI, points("B1", "0"));
    desk.decide("view=class", points("B1", "1"));
    assert_eq!(scores(&class, ""), "ada 3, esi 3, ines 1?, jo 3");
}

#[test]
fn lateness_and_the_total_are_decided_for_one_student() {
    let class = class();
    class.write("set.toml", class.read("set.toml") + "[late]\npenalty = 0.5\n");
    let desk = Review::start(&class, "");
    desk.decide("view=student&student=ada", json!({ "kind": "days_late", "value": "2" }));
    desk.decide(INES, json!({ "kind": "total", "value": "2.5" }));
    assert_eq!(scores(&class, ""), "ada 1.5, esi 2?, ines 2.5, jo 2?");
    desk.decide("view=student&student=ada", json!({ "kind": "late", "is_late": false }));
    assert_eq!(scores(&class, ""), "ada 3, esi 2?, ines 2.5, jo 2?");
}

#[test]
fn an_unmatched_submission_is_joined_and_the_upload_follows() {
    let class = TestDir::new();
    let export = "Student,ID,Section,HW (7)\n    Points Possible,,,3\n\
                  \"Fernwick, Ada\",11,S,\n\"Okonwell, Maya\",12,S,\n";
    class
        .write("export.csv", export)
        .write("class/by-mail.txt", format!("Name: M. Okonwel\n{RIGHT}"));
    let desk = Review::start(&class, " --roster export.csv --missing-zero");
    assert_refused(&desk.post("results", &json!({})), 409, "--missing-zero is refused");
    let address = "view=roster&student=by-mail";
    let panel = desk.panel(address);
    assert!(panel.find("Maya Okonwell").unwrap() < panel.find("Ada Fernwick").unwrap());
    let stranger = desk.attempt(address, json!({ "kind": "roster", "id": "13" }));
    assert_refused(&stranger, 409, "nobody on the roster has the id `13`");
    assert_eq!(desk.decide(address, json!({ "kind": "roster", "id": "12" })), "view=finish");
    assert!(desk.post("results", &json!({})).text().contains("upload.csv"));
    let upload = class.read("out/upload.csv");
    assert!(upload.contains(",11,S,0") && upload.contains(",12,S,3"), "{upload}");
}

#[test]
fn a_photo_that_is_joined_to_a_person_is_marked_by_their_variant() {
    let class = TestDir::new();
    let variant = "[variant.12]\nA = ['1 + 2 * 3', '(7 - 4) * 5']\nB = ['2 4 9 * +']\n";
    class.write("set.toml", class.read("set.toml") + variant);
    class.write("roster.csv", "id\n12\n").write("class/ines.jpg", PHOTO);
    let desk = Review::start(&class, " --roster roster.csv");
    assert_eq!(
        desk.decide("view=roster&student=ines", json!({ "kind": "roster", "id": "12" })),
        INES
    );
    assert!(desk.panel(INES).contains("2 4 9 * +"));
    desk.decide(INES, answer("B1", "38"));
    assert_eq!(scores(&class, " --roster roster.csv"), "ines 1?");
}
