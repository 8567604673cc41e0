//! Practice on the page, and `practice --trace`.

use insta_cmd::assert_cmd_snapshot;
use serde_json::{Value, json};

use super::http::RunningServer;
use super::{STACK, ask, serve};
use crate::support::{TestDir, run};

fn draw(kind: &str, seed: u32, turn: u32) -> Value {
    json!({ "seed": seed, "turn": turn, "kind": kind, "leaning": [], "exercise": "answer", "action": "skip" })
}

/// The text of the `<code>` element that follows `prefix` in a card's HTML.
fn code_after(card: &Value, prefix: &str) -> String {
    let (_, rest) = card["html"].as_str().unwrap().split_once(&format!("{prefix}<code>")).unwrap();
    let code = rest.split_once("</code>").unwrap().0;
    code.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

fn question_of(server: &RunningServer, draw: &Value) -> String {
    code_after(&ask(server, "/practice", draw), "class=\"question\">")
}

#[test]
fn practice_never_solves_a_question_of_the_set_or_of_a_variant() {
    let dir = TestDir::new();
    dir.write("set.toml", "[[section]]\nkind = \"evaluate-infix\"\nquestions = [\"1 + 1\"]");
    let start = || RunningServer::start(dir.command("serve set.toml")).unwrap();
    let draws = [1, 2, 3].map(|seed| draw("infix-to-postfix", seed, 0));
    let server = start();
    let [in_set, variant, other] = draws.each_ref().map(|draw| question_of(&server, draw));
    assert_eq!(question_of(&server, &draws[0]), in_set);

    let section = format!("[[section]]\nkind = \"evaluate-infix\"\nquestions = [{in_set:?}]");
    dir.write("set.toml", format!("{section}\n[variant.q1]\nA = [{variant:?}]"));
    let server = start();
    assert_ne!(question_of(&server, &draws[0]), in_set);
    assert_ne!(question_of(&server, &draws[1]), variant);
    assert_eq!(question_of(&server, &draws[2]), other);
}

#[test]
fn practice_has_the_operators_and_the_letters_of_the_set() {
    let dir = TestDir::new();
    dir.write(
        "set.toml",
        "[[section]]\nkind = \"infix-to-postfix\"\nquestions = [\"p OR q AND r\"]",
    );
    let server = RunningServer::start(dir.command("serve set.toml")).unwrap();
    for turn in [0, 9] {
        let question = question_of(&server, &draw("", 1, turn));
        assert!(
            question
                .chars()
                .all(|character| character.is_alphabetic() || " ()".contains(character)),
            "{question}"
        );
        assert!(question.contains(" OR ") || question.contains(" AND "), "{question}");
    }
}

#[test]
fn every_kind_is_drawn_solved_and_marked_at_any_turn() {
    let server = serve(STACK);
    let notations = ["infix", "postfix", "prefix"];
    let conversions =
        notations.iter().flat_map(|from| notations.map(|to| format!("{from}-to-{to}")));
    let kinds = conversions.chain(notations.map(|from| format!("evaluate-{from}")));
    for kind in kinds.filter(|kind| yardstick::Kind::from_name(kind).is_some()) {
        for turn in [0, u32::MAX] {
            let mut draw = draw(&kind, 7, turn);
            draw["leaning"] = json!(["ignored-precedence", "unheard-of"]);
            let answer = code_after(&ask(&server, "/practice", &draw), "Answer: ");
            draw["action"] = json!({ "try": answer });
            let card = ask(&server, "/practice", &draw);
            assert_eq!([&card["is_over"], &card["progress"]["is_missed"]], [true, false], "{kind}");
        }
    }
}

#[test]
fn a_trace_is_asked_one_stack_at_a_time() {
    let lines = "4\n\n+\n+\n*\n+*\nskip\n4 5 6 * +\nquit\n";
    let dir = TestDir::new();
    let mut command = dir.command("practice set.toml --trace --count 1");
    assert_cmd_snapshot!("practice_trace", command.pass_stdin(lines));

    let values = "5\n[5, 3]\n5 3 2\n5 6\n11\n11\n";
    let mut command = dir.command("practice set.toml --trace --kind evaluate-postfix");
    let done = crate::support::run_with_input(&mut command, values);
    assert!(done.out.ends_with("1 of 1 question right at the first try.\n"), "{}", done.out);

    let refused = run("practice --trace --kind postfix-to-infix", "");
    assert!(refused.status == 2 && refused.err.contains("`postfix-to-infix` has no trace"));
}
