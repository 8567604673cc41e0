use std::collections::HashSet;

use super::{PRACTICE, expressions, shows, size};
use crate::expr::{Kind, Mistake};
use crate::generate::{Drill, survey};
use crate::mark::MistakeSet;
use crate::set::{Question, Set};

fn surveyed(text: &str) -> Vec<String> {
    let set = Set::parse(text).unwrap();
    survey(&set, &set.questions)
}

fn section(kind: &str, questions: &[&str]) -> String {
    format!("[[section]]\nkind = '{kind}'\nquestions = {questions:?}\n")
}

fn drilled(kinds: &[Kind], focus: &[Mistake], count: usize) -> Vec<Question> {
    let mut drill = Drill::new(kinds.into(), 5);
    let focus: MistakeSet = focus.iter().copied().collect();
    (0..count).map(|_| drill.next(focus).unwrap()).collect()
}

#[test]
fn the_practice_set_has_its_warnings() {
    assert_eq!(
        surveyed(PRACTICE),
        [
            "no question shows whether a student puts `*` before `/`, or `+` before `-` (strict-pemdas)",
            "no question shows whether a student groups `-` from the right (grouped-right)",
            "no question shows whether a student pops only one operator where two are due (popped-once)",
            "A2, A6, C2: a likely answer has the right value but is `regrouped`, which earns 50% (see [credit])"
        ]
    );
}

#[test]
fn a_blind_spot_is_only_what_the_kinds_and_operators_allow() {
    let has = |text: &str, part: &str| surveyed(text).iter().any(|warning| warning.contains(part));
    assert!(has(&section("infix-to-postfix", &["a - b"]), "groups `-` from the right"));
    assert!(!has(&section("infix-to-postfix", &["a - b"]), "power"));
    assert!(!has(&section("infix-to-postfix", &["a - b - c"]), "groups `-` from the right"));
    assert!(has(&section("evaluate-infix", &["2 ^ 3 + 1 * 4 - 5"]), "(power-grouping)"));
    assert!(has(&section("infix-to-prefix", &["a + b * c"]), "ignored-precedence from reversed"));
    assert_eq!(surveyed(&section("postfix-to-prefix", &["a b +"])), [""; 0]);
}

#[test]
fn questions_that_depend_on_a_convention_are_named() {
    let text = section("evaluate-infix", &["7 / 2", "8 / 2", "-7 % 2", "2^3^2", "-2^2", "-(2^2)"])
        + &section("postfix-to-infix", &["a b c ^ ^", "a b ^ ~", "a b c + +"]);
    let warnings = surveyed(&text);
    for (ids, topic) in [
        ("A1, A3: ", "`/` and `%`"),
        ("A4, B1: ", "powers"),
        ("A5, B2: ", "-a ^ b"),
        ("B3: ", "0%"),
    ] {
        assert!(
            warnings.iter().any(|warning| warning.starts_with(ids) && warning.contains(topic)),
            "{warnings:#?}"
        );
    }
}

#[test]
fn a_drill_cycles_through_kinds_and_grows_harder_without_repeats() {
    let kinds = [Kind::EvaluatePrefix, Kind::InfixToPostfix];
    let questions = drilled(&kinds, &[], 100);
    assert!(questions.iter().map(Question::kind).eq(kinds.into_iter().cycle().take(100)));
    assert!(questions.iter().map(size).is_sorted());
    assert_eq!((size(&questions[0]), size(&questions[99])), (2, 5));
    assert_eq!(expressions(&questions).into_iter().collect::<HashSet<_>>().len(), 100);
}

#[test]
fn a_drill_focuses_on_mistakes_that_it_can_show() {
    for mistake in [Mistake::PoppedOnce, Mistake::MissingParentheses, Mistake::PowerGrouping] {
        let questions = drilled(&[], &[mistake], 12);
        assert!(
            questions.iter().filter(|question| shows(question, mistake)).count() >= 9,
            "{mistake}"
        );
    }
    assert_eq!(drilled(&[], &[Mistake::Slip], 2)[1].kind(), Kind::EvaluatePostfix);
}
