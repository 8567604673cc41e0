mod forms;
mod hints;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::set::Set;

fn set(kind: &str, question: &str, extra: &str) -> Set {
    Set::parse(&format!("[[section]]\nkind = {kind:?}\nquestions = [{question:?}]\n{extra}"))
        .unwrap()
}

/// Each row is a question, an answer, and the name of the expected mistake. Where no mistake should
/// be named, the third item is `right` or the verdict, such as `wrong`.
fn assert_marks(kind: &str, rows: &[(&str, &str, &str)]) {
    for &(question, answer, expected) in rows {
        let found = mark(&set(kind, question, "").questions[0], answer);
        let unnamed =
            if found.verdict == Verdict::Correct { "right" } else { found.verdict.name() };
        assert_eq!(
            found.mistake.map_or(unnamed, Mistake::name),
            expected,
            "{question} answered {answer}"
        );
    }
}

#[test]
fn postfix_is_split_using_the_questions_operands() {
    assert_marks(
        "infix-to-postfix",
        &[
            ("5 + 2 * 9", "529*+", "right"),
            ("5 + 2 * 9", "[5, 2, 9, '*', '+']", "right"),
            ("5 + 2 * 9", "５\u{a0}2\u{200b} 9 ｘ ＋ =", "right"),
            ("(5 - 2) * 3", "5 2 -3 *", "right"),
            ("A * B - C / D", "ab * cd / -", "right"),
            ("x * y", "X Y ×", "right"),
            ("a - A", "A a -", "swapped-operands"),
            ("a * (b * c) + d ^ e", "abc**de**+", "right"),
            ("7 % 3", "7 3 MOD", "right"),
            ("a - (b - c)", "abc—", "right"),
            ("a - b - c", "a b — c —", "right"),
            ("-5 + 2", "5 neg 2 +", "right"),
            ("-a * 3 - 2", "a u- 3 * 2 -", "right"),
            ("6 - -3 - 3", "6 -3 -3 -", "right"),
            ("2.5 * 1000", "2,50 1,000 *", "right"),
            ("x = a + 1", "x a 1 + =", "right"),
            ("rate * time", "Rate Time *", "right"),
            ("12 + 3", "123+", "run-together"),
            ("1 + 11", "11 1 +", "commuted"),
            ("12 + 3", "1 23 +", "wrong"),
            ("4 + 5 * 6", "4 30 +", "wrong"),
            ("4 + 5 * 6", "457*+", "slip"),
        ],
    );
}

#[test]
fn infix_may_leave_products_unwritten() {
    assert_marks(
        "postfix-to-infix",
        &[
            ("a b + c d - *", "(a+b)(c-d)", "right"),
            ("2 a b + *", "2{a+b}", "right"),
            ("a b * c +", "ab + c", "right"),
            ("7 8 * 6 +", "78 + 6", "slip"),
            ("a 2 ^ 1 +", "a² + 1", "right"),
            ("-2 2 ^", "(-2)**2", "right"),
            ("-2 2 ^", "-2^2", "missing-parentheses"),
            ("a b + c d + *", "(a + b) * c + d", "missing-parentheses"),
            ("a b c + * d -", "a * (b + (c - d))", "wrong"),
            ("7 8 * 6 +", "((7 * 8) - 6)", "slip"),
        ],
    );
}

#[test]
fn a_mistake_is_named_only_if_it_reproduces_the_value() {
    assert_marks(
        "evaluate-postfix",
        &[
            ("1 5 -", "4 ~", "right"),
            ("2 3 /", "0.6", "rounding"),
            ("2 3 /", "1.5", "swapped-operands"),
            ("2 3 /", "0.68", "wrong"),
            ("7 2 /", "3", "wrong-division"),
            ("5 3 2 + *", "17", "missing-parentheses"),
            ("5 3 2 * +", "5 + 6", "wrong-notation"),
            ("5 3 2 * +", "5 + 7", "malformed"),
            ("5 3 2 * +", "1e999999999", "malformed"),
        ],
    );
}

#[test]
fn of_several_mistakes_the_one_with_most_credit_counts() {
    let set =
        set("infix-to-postfix", "a + b * c", "points = 3\n[credit]\nreversed-precedence = \"1/3\"");
    let found = mark(&set.questions[0], "a b + c *");
    assert_eq!(
        (found.verdict, found.mistake, found.points),
        (Verdict::Partial, Some(Mistake::ReversedPrecedence), Number::ONE)
    );
}

#[test]
fn a_hint_never_quotes_the_whole_answer() {
    for (kind, question, answer) in
        [("infix-to-postfix", "a + b", "a b + +"), ("postfix-to-infix", "a b +", "(a + b)")]
    {
        let question = &set(kind, question, "").questions[0];
        assert!(!mark(question, answer).hint.unwrap().contains(&question.answer()));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_gets_a_mark_and_a_wrong_one_a_hint(answer in "[ab12x.,()*/^~=# uém²½−!&<+-]{1,14}", kind in 0..7_usize) {
        let (kind, question) = [("infix-to-postfix", "-a ^ 12 * b * 1"), ("postfix-to-infix", "a -1 2 ^ ="), ("postfix-to-prefix", "1 2 /"), ("evaluate-infix", "1 / 2"), ("infix-to-infix", "!a < ab(1, b)"), ("infix-to-prefix", "ab(a) <= 2b"), ("evaluate-postfix", "1 2 <")][kind];
        let found = mark(&set(kind, question, "").questions[0], &answer);
        prop_assert!(found.verdict != Verdict::Wrong || found.hint.is_some_and(|hint| !hint.is_empty()));
    }
}
