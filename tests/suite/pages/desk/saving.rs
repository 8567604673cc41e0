//! Decisions are saved at once as ordinary overrides, and what a person typed in the files is kept.

use std::fs;

use serde_json::json;

use super::{DECISIONS, ESI, INES, Review, answer, assert_refused, class, points, scores, screen};

const BY_HAND: &str = "# My notes\r\n[[override]]\r\nstudent = ['esi', 'jo']  # both asked\r\n\
                       question = 'B1'\r\npoints = 0.5\r\n\r\n# the end\r\n";

#[test]
fn a_kill_loses_no_decision_and_grade_gives_the_same_scores() {
    let class = class();
    let desk = Review::start(&class, "");
    assert_eq!(desk.decide(ESI, points("B1", "1/3")), INES);
    assert_eq!(desk.decide(INES, answer("A1", "456*+")), INES);
    drop(desk);
    assert_eq!(scores(&class, ""), "ada 3, esi 2.33, ines 1?, jo 2.33");

    let desk = Review::start(&class, "");
    assert_eq!(desk.view("view=queue")["address"], INES);
    assert_eq!(desk.decide(INES, json!({ "kind": "rest", "is_right": false })), "view=finish");
    assert!(desk.post("results", &json!({})).text().contains("up to date"));
    drop(desk);
    let written = class.read("out/results.json");
    assert_eq!(scores(&class, ""), "ada 3, esi 2.33, ines 1, jo 2.33");
    assert_eq!(class.read("out/results.json"), written);
    insta::assert_snapshot!("desk_decisions", class.read(DECISIONS));
}

#[test]
fn undo_goes_back_through_every_decision() {
    let class = class();
    let desk = Review::start(&class, "");
    desk.decide(ESI, points("B1", "0"));
    let first = class.read(DECISIONS);
    desk.decide("view=student&student=jo", points("B1", "1"));
    desk.decide("view=student&student=jo", points("B1", "0.5"));
    assert_eq!(scores(&class, ""), "ada 3, esi 2, ines 0?, jo 2.5");
    screen(&desk.undo());
    assert_eq!(scores(&class, ""), "ada 3, esi 2, ines 0?, jo 3");
    screen(&desk.undo());
    assert_eq!(class.read(DECISIONS), first);
    let last = screen(&desk.undo());
    assert_eq!((&last["address"], &last["can_undo"]), (&json!(ESI), &json!(false)));
    assert_eq!(scores(&class, ""), "ada 3, esi 2?, ines 0?, jo 2?");
}

#[test]
fn a_decision_in_place_of_one_typed_by_hand_keeps_all_the_typing() {
    let class = class();
    class.write("out/review.toml", BY_HAND);
    let desk = Review::start(&class, "");
    desk.decide("view=student&student=esi", points("B1", "1"));
    let text = fs::read_to_string(class.path("out/review.toml")).unwrap();
    assert!(BY_HAND.split_inclusive('\n').all(|line| text.contains(line)), "{text}");
    assert_eq!(scores(&class, ""), "ada 3, esi 3, ines 0?, jo 2.5");
    screen(&desk.undo());
    assert_eq!(fs::read_to_string(class.path("out/review.toml")).unwrap(), BY_HAND);
}

#[test]
fn an_edit_while_the_desk_is_open_is_seen_and_kept() {
    let class = class();
    let desk = Review::start(&class, "");
    desk.decide(INES, points("A1", "1"));
    let edited = class.read(DECISIONS) + &BY_HAND.replace('\r', "");
    class.write(DECISIONS, &edited);
    assert_refused(&desk.attempt(ESI, points("B1", "1")), 409, "decided meanwhile");
    assert_refused(&desk.undo(), 409, "edited since");
    desk.decide(INES, points("A2", "1"));
    assert!(class.read(DECISIONS).starts_with(&edited));

    class.write(DECISIONS, "[[override]\n");
    assert_refused(&desk.attempt(INES, points("B1", "1")), 409, "review-desk.toml:1");
    assert_eq!(class.read(DECISIONS), "[[override]\n");
}

#[test]
fn the_file_of_overrides_is_never_written() {
    let class = class();
    class.write("mine.toml", BY_HAND);
    let desk = Review::start(&class, " --overrides mine.toml");
    let refused = desk.attempt("view=student&student=esi", points("B1", "1"));
    assert_refused(&refused, 409, "Not saved: this is decided in mine.toml, line 3");
    desk.decide("view=student&student=esi", points("A1", "0"));
    assert_eq!(fs::read_to_string(class.path("mine.toml")).unwrap(), BY_HAND);
    assert_eq!(scores(&class, " --overrides mine.toml"), "ada 3, esi 1.5, ines 0?, jo 2.5");
}

#[test]
fn a_decision_that_cannot_be_saved_says_so_and_does_not_count() {
    let class = class();
    let desk = Review::start(&class, "");
    // Make the write fail by putting a folder where the temporary file goes. File permissions would
    // not stop an administrator.
    let blocker = class.path("out/.review-desk.toml.partial");
    fs::create_dir(&blocker).unwrap();
    assert_refused(&desk.attempt(ESI, points("B1", "1")), 500, "Not saved: cannot write");
    let shown = desk.view("view=queue");
    assert_eq!((&shown["address"], &shown["can_undo"]), (&json!(ESI), &json!(false)));
    fs::remove_dir(blocker).unwrap();
    assert_eq!(desk.decide(ESI, points("B1", "1")), INES);
}

#[test]
fn two_desks_at_once_lose_nothing() {
    let class = class();
    let desks = [("ada", Review::start(&class, "")), ("esi", Review::start(&class, ""))];
    std::thread::scope(|scope| {
        for (student, desk) in &desks {
            let address = format!("view=student&student={student}");
            scope.spawn(move || {
                ["A1", "A2", "B1"].map(|id| desk.decide(&address, points(id, "0.5")))
            });
        }
    });
    assert_eq!(scores(&class, ""), "ada 1.5, esi 1.5, ines 0?, jo 2?");
}
