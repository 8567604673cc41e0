//! Operators, functions and a set's own definitions, tested through the public API.

mod oracle;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::SeedableRng;
use yardstick::{Kind, Set, solve};

/// The answers to a set with one section, or the error if the set is refused. `head` is the TOML
/// that comes before the section.
fn keys(head: &str, kind: &str, questions: &[&str]) -> Result<Vec<String>, String> {
    let set =
        Set::parse(&format!("{head}\n[[section]]\nkind = {kind:?}\nquestions = {questions:?}"));
    let keys = set.map(|set| set.questions().iter().map(|question| question.answer()).collect());
    keys.map_err(|error| error.to_string())
}

#[test]
fn evaluation_agrees_with_an_independent_evaluator() {
    let mut rng = ChaCha8Rng::seed_from_u64(11);
    let (mut with_value, mut refused) = (0, 0);
    for turn in 0..3000 {
        let infix = oracle::random_infix(&mut rng, 1 + turn % 5);
        let division = ["exact", "truncate", "floor"][turn as usize % 3];
        let Ok(expected) = oracle::key(&infix, division) else { continue };
        let converted = |kind: Kind| solve(kind, &infix).unwrap();
        for (kind, question) in [
            ("evaluate-infix", infix.clone()),
            ("evaluate-infix", converted(Kind::InfixToInfix).replace("NOT -", "NOT ~")),
            ("evaluate-postfix", converted(Kind::InfixToPostfix)),
            ("evaluate-prefix", converted(Kind::InfixToPrefix)),
        ] {
            let found = keys(&format!("rules.division = {division:?}"), kind, &[&question]);
            assert_eq!(
                found.ok(),
                expected.clone().map(|key| vec![key]),
                "{question}, from {infix}, {division}"
            );
        }
        *(if expected.is_some() { &mut with_value } else { &mut refused }) += 1;
    }
    println!("{with_value} with a value and {refused} without");
    assert!(with_value > 2000 && refused > 200);
}

#[test]
fn a_set_defines_operators_in_any_order() {
    let head = r#"[operators]
        "@" = { precedence = 30, value = "avg(a, b) + !2" }
        avg = { value = "(a + b) / 2" }
        "!" = { operands = 1, value = "fact(a)" }
        "$" = { value = "max(a, b)" }
        nand = { precedence = 15, value = "NOT (a && b)" }"#;
    let questions = ["1 + 3 @ 5", "avg(1, 2)", "!3 + 1", "2 $ 3 ^ 2", "1 NAND 1"];
    assert_eq!(keys(head, "evaluate-infix", &questions).unwrap(), ["7", "3/2", "7", "9", "false"]);
    assert_eq!(keys(head, "postfix-to-infix", &["a b avg ! c @"]).unwrap(), ["!avg(a, b) @ c"]);
}

#[test]
fn a_declared_sign_has_two_operands_and_groups_from_the_left() {
    let head = r#"[operators]
        "!" = { precedence = 25 }
        "→" = { precedence = 5 }
        "&&" = { precedence = 35 }
        "∨" = { precedence = 15 }
        AND = { precedence = 12 }
        max = { precedence = 15 }
        neg = { precedence = 60 }"#;
    let cases = [
        ("a ! b * c", "a b c * !"),
        ("a → b → c", "a b → c →"),
        ("a AND b + c && d", "a b c d && + AND"),
        ("a max b + OR", "a b OR + max"),
        ("-a ^ b", "a ~ b ^"),
        ("p ∨ q ∧ r", "p q r ∧ ∨"),
    ];
    assert_eq!(
        keys(head, "infix-to-postfix", &cases.map(|case| case.0)).unwrap(),
        cases.map(|case| case.1)
    );
}

#[test]
fn a_wedge_is_a_power_unless_the_set_has_logic() {
    let first = |questions: &[&str]| keys("", "infix-to-postfix", questions).unwrap().remove(0);
    assert_eq!(first(&["p ∧ q ∧ r", "p + q"]), "p q r ∧ ∧");
    assert_eq!(first(&["p ∧ q ∧ r", "p ∨ q"]), "p q ∧ r ∧");
}

#[test]
fn bad_definitions_and_calls_are_refused_with_the_mend() {
    let head = r#"[operators]
"@" = { precedence = 30, value = "1 + a @ b" }
ping = { operands = 1, value = "pong(a)" }
pong = { operands = 1, value = "ping(a) - 1" }
half = { operands = 1, value = "b / 2" }
ld = { operands = 1, value = "log(a)" }
"&" = { value = "a +" }
"?" = { operands = 3 }
"\\" = { operands = 4 }"#;
    let questions = ["fact(10^9)", "max(1, 2, 3)", "sqrt(2)", "sqrt 4", "log(1)", "1 & 2", "1 @ 2"];
    let refusals = [
        keys(head, "evaluate-infix", &questions),
        keys("operators.'?'.operands = 3", "prefix-to-infix", &["? a b c"]),
    ];
    insta::assert_snapshot!(refusals.map(Result::unwrap_err).join("\n\n"));
}

#[test]
fn definitions_that_double_at_each_level_are_refused() {
    let level = |depth: u32| {
        format!("f{} = {{ operands = 1, value = 'f{depth}(f{depth}(a))' }}\n", depth + 1)
    };
    let head = format!(
        "[operators]\nf0 = {{ operands = 1, value = 'a + 1' }}\n{}",
        (0..100).map(level).collect::<String>()
    );
    assert!(keys(&head, "evaluate-infix", &["f100(1)"]).unwrap_err().contains("500 tokens"));
}

#[test]
fn steps_say_what_becomes_of_functions_logic_and_products() {
    let shown = [
        ("infix-to-postfix", "2max(a, b - c) < !d"),
        ("infix-to-prefix", "NOT min(a + b, c)"),
        ("evaluate-postfix", "9 sqrt 2 > NOT"),
        ("infix-to-infix", "a - log(b) * c"),
    ]
    .map(|(kind, expression)| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_yardstick"));
        String::from_utf8(
            command.args(["solve", kind, expression, "--steps"]).output().unwrap().stdout,
        )
        .unwrap()
    });
    insta::assert_snapshot!(shown.join("\n"));
}
