//! Logic, functions, full parentheses, invalid questions and questions about the stack.

use super::*;

#[test]
fn logic_and_functions_are_read_in_any_spelling() {
    assert_marks(
        "infix-to-postfix",
        &[
            ("!a && b || c", "a¬b∧c∨", "right"),
            ("!a && b || c", "aNOTbANDcOR", "right"),
            ("NOT a and b", "a ! b &&", "right"),
            ("a == (b < c)", "abc<==", "right"),
            ("a ≠ b ↔ c", "ab!=c<->", "right"),
            ("a ^ b", "a b ∧", "right"),
            ("true XOR false", "T F ⊕", "right"),
            ("abs(a - b) * s", "ab-abss*", "right"),
            ("dist(a, b) + 1", "a b DIST 1 +", "right"),
            ("max(max, 1)", "max 1 max", "right"),
            ("max(x, m)", "xmmax", "right"),
            ("a + b", "a b + >", "slip"),
            ("a && b", "a b ||", "slip"),
            ("max(a, b)", "a b min", "slip"),
            ("a && b", "b a &&", "commuted"),
            ("a && b && c", "a b c && &&", "regrouped"),
            ("a < b", "b a <", "swapped-operands"),
            ("a && b || c && d", "a b c || && d &&", "reversed-precedence"),
            ("a < b + c", "a b < c +", "ignored-precedence"),
            ("!(a && b)", "a ! b &&", "ignored-parentheses"),
            ("log(x + 1)", "x log 1 +", "ignored-parentheses"),
            ("(a + b) * log(x + 1)", "a b x 1 + log * +", "ignored-parentheses"),
            ("max(a, b)", "max(a, b)", "wrong-notation"),
        ],
    );
    assert_marks(
        "postfix-to-infix",
        &[
            ("a b max 2 *", "MAX(a,b)*2", "right"),
            ("2 x log *", "2 log x", "right"),
            ("2 x log *", "2log(x)", "right"),
            ("x 1 + sqrt", "√(x+1)", "right"),
            ("a b > !", "NOT a > b", "right"),
            ("a b > !", "!a > b", "missing-parentheses"),
            ("a b + c max", "max((a + b), c)", "extra-parentheses"),
            ("a b max", "min(a, b)", "slip"),
        ],
    );
}

#[test]
fn truth_values_have_six_spellings_and_words_are_not_numbers() {
    for answer in ["true", "TRUE", "T", "t", "1", "True."] {
        assert_marks("evaluate-infix", &[("1 + 1 == 2", answer, "right")]);
    }
    assert_marks(
        "evaluate-infix",
        &[
            ("1 + 1 == 2", "2", "wrong"),
            ("1 || 1 && 0", "false", "ignored-precedence"),
            ("1 < 2", "1 < 2", "wrong-notation"),
            ("3 - 2", "true", "malformed"),
            ("120 * 100", "1.2*10^4", "right"),
            ("2 * 10 ^ 3", "2 * 10 ^ 3", "wrong-notation"),
        ],
    );
}

#[test]
fn full_parentheses_may_leave_out_the_outermost_pair_only() {
    assert_marks(
        "infix-to-infix",
        &[
            ("a * b - 1 + c", "(((a*b)-1)+c)", "right"),
            ("a * b - 1 + c", "[(ab) - 1] + c", "right"),
            ("a * b - 1 + c", "(a * b - 1) + c", "missing-parentheses"),
            ("a * b - 1 + c", "a * b - 1 + c", "missing-parentheses"),
            ("a + b * c", "((a + b) * c)", "ignored-precedence"),
            ("a + b", "((a + b))", "extra-parentheses"),
            ("-a + -2", "((-a) + (-2))", "right"),
            ("-a + -2", "(-a) + -2", "right"),
            ("-a + -2", "(-a + -2)", "missing-parentheses"),
            ("log(a + b) * c", "(log((a + b)) * c)", "right"),
            ("max(a + b, c)", "max(a + b, c)", "right"),
        ],
    );
}

/// The first letter of each answer's verdict. `keys` is extra TOML for the question.
fn verdicts(kind: &str, expression: &str, keys: &str, answers: &[&str]) -> String {
    let text = format!(
        "[[section]]\nkind = {kind:?}\nquestions = [{{ expression = {expression:?}, {keys} }}]"
    );
    let set = Set::parse(&text).unwrap();
    answers.iter().map(|answer| &mark(&set.questions[0], answer).verdict.name()[..1]).collect()
}

#[test]
fn an_invalid_question_is_answered_by_saying_so() {
    let invalid = "answer = \"invalid\"";
    let answers = ["Error!", "not enough operands", "5", "valid", "the stack runs dry"];
    assert_eq!(verdicts("evaluate-postfix", "2 3 + *", invalid, &answers), "ccwwr");
    assert_eq!(verdicts("evaluate-infix", "1 / 0", invalid, &["undefined", "0", "∞"]), "cwr");
    assert_eq!(verdicts("infix-to-postfix", "(a + b", invalid, &["unbalanced", "ab+"]), "cw");
    assert_marks("evaluate-postfix", &[("8 2 /", "invalid", "wrong")]);
    assert_marks("infix-to-postfix", &[("error + 1", "error 1 +", "right")]);
}

#[test]
fn a_stack_may_be_listed_from_either_end_in_any_way() {
    let operators = |answers: &[&str]| {
        verdicts("infix-to-postfix", "a/b+(c*d-e*f)/g", "ask = { stack_after = 12 }", answers)
    };
    assert_eq!(
        operators(&[
            "+(-*",
            "* - ( +",
            "[+, (, −, ×]",
            "# + ( - * <- top",
            "(bottom) + ( - * (top)"
        ]),
        "ccccc"
    );
    assert_eq!(operators(&["+ - *", "+ ( * -", "+ ( - * f", "empty"]), "wwww");
    let values = |answers: &[&str]| {
        verdicts("evaluate-postfix", "7 2 / 12 +", "ask = { stack_after = 4 }", answers)
    };
    assert_eq!(
        values(&["7/2 12", "[3.5, 12]", "12 | 3,5", "3 1/2, 12", "3.5 1 2", "15.5"]),
        "ccccww"
    );
    assert_eq!(
        verdicts("infix-to-postfix", "a + b", "ask = { stack_after = 1 }", &["empty", "[]", "a"]),
        "ccw"
    );
    assert_eq!(
        verdicts(
            "infix-to-prefix",
            "a * (b + c)",
            "ask = { stack_after = 3 }",
            &[") +", "( +", "+"]
        ),
        "ccw"
    );
    assert_eq!(verdicts("infix-to-postfix", "4+3*(6*3-12)", "ask = \"depth\"", &["4", "3"]), "cw");
}

#[test]
fn a_wrong_stack_is_reported_as_the_mistake_that_gives_it() {
    let text = "[[section]]\nkind = \"evaluate-postfix\"\nquestions = [{ expression = \"1 9 4 - +\", ask = { stack_after = 4 } }]";
    let set = Set::parse(text).unwrap();
    assert_eq!(mark(&set.questions[0], "1, -5").mistake, Some(Mistake::SwappedOperands));
    assert!(mark(&set.questions[0], "1 9 4").hint.unwrap().contains("one token too soon"));
}
