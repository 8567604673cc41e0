//! Arithmetic, and values as people write them.

use super::*;

fn value(infix: &str, division: Division) -> Result<String, EvalError> {
    let tree = read(infix, Notation::Infix, &Table::default());
    Arithmetic::new(&Table::default(), division, &[]).value(&tree).map(|value| value.to_string())
}

#[test]
fn division_and_remainder_follow_the_rule() {
    let under = |infix: &str| Division::ALL.map(|division| value(infix, division).unwrap());
    assert_eq!(under("-7 / 2"), ["-7/2", "-3", "-4"]);
    assert_eq!(under("-7 % 2"), ["-1", "-1", "1"]);
    assert_eq!(under("7 mod -2"), ["1", "1", "-1"]);
}

#[test]
fn arithmetic_is_exact() {
    for (infix, expected) in [
        ("0.1 + 0.2", "3/10"),
        ("-2^2", "-4"),
        ("(-2)²", "4"),
        ("2 ** -2", "1/4"),
        ("(-8) ^ (2 / 3)", "4"),
        ("(-1) ^ (9 ^ 99)", "-1"),
        ("2 ^ 64 + 1", "18446744073709551617"),
        ("-9223372036854775807 - 1 - 1", "-9223372036854775809"),
        ("5 ─ 7", "-2"),
        ("2 < 3 && NOT 0", "true"),
        ("(2 < 3) + TRUE", "2"),
        ("1 ∧ 0 ∨ ¬5", "false"),
        ("2 ∧ 3", "8"),
        ("false → 0 → 0", "true"),
        ("√(9 / 4) + √16", "11/2"),
        ("ceil(-7 / 2) * floor(-7 / 2)", "12"),
        ("gcd(-12, 18) + lcm(4, 6) + fact(0)", "19"),
        ("2(3 + 4)(1 + 1)", "28"),
        ("x = [２ + 3] × 4 #", "20"),
    ] {
        assert_eq!(value(infix, Division::Exact).unwrap(), expected, "{infix}");
    }
}

#[test]
fn what_has_no_value_is_an_error() {
    let error = |infix: &str| value(infix, Division::Exact).unwrap_err();
    assert!(matches!(error("1 % (2 - 2)"), EvalError::ByZero(_)));
    assert!(matches!(error("0 ^ -1"), EvalError::ByZero(_)));
    assert!(matches!(error("2 ^ 0.5"), EvalError::NotRational(_)));
    assert!(matches!(error("(-4) ^ 0.5"), EvalError::NotRational(_)));
    assert!(matches!(error("9 ^ 9 ^ 9 ^ 9"), EvalError::TooLong(_)));
    assert!(matches!(error("10 ^ 10000"), EvalError::TooLong(_)));
    assert!(matches!(error("fact(10 ^ 9)"), EvalError::TooLong(_)));
    assert!(matches!(error("fact(3249)"), EvalError::TooLong(_)));
    assert!(matches!(error("fact(-1)"), EvalError::Negative(_)));
    assert!(matches!(error("gcd(1.5, 3)"), EvalError::NotWhole(_)));
    assert!(matches!(error("sqrt(2)"), EvalError::NotSquare(_)));
    assert!(matches!(error("log(1)"), EvalError::Undefined(..)));
    assert_eq!(value("fact(3248)", Division::Exact).unwrap().len(), 9998);
    assert_eq!(value("10 ^ 9999", Division::Exact).unwrap().len(), 10_000);
}

#[test]
fn values_are_read_in_every_usual_form() {
    let reads_as = |text: &str, top: i64, bottom: i64| {
        let value = Number::from(top).divide(&bottom.into()).unwrap();
        read_value(text).iter().any(|written| written.stands_for(&value, 2))
    };
    for text in ["3.5", "3,5", "7/2", "14 / 4", "3 1/2", "+3.50", "3½", "-7/-2", "35e-1", "(3.5)"]
    {
        assert!(reads_as(text, 7, 2), "{text}");
    }
    for text in [
        "-0.67",
        "−.666",
        "-0,6667",
        "-0.666…",
        "-(2/3)",
        "-0.(6)",
        "-0.66\u{305}",
        "-0.6666666666666666",
    ] {
        assert!(reads_as(text, -2, 3), "{text}");
    }
    for text in ["1.2*10^4", "1.2 × 10⁴", "1,2 x 10**4", "12·10^(3)"] {
        assert!(reads_as(text, 12_000, 1), "{text}");
    }
    assert!(
        reads_as("3.142 857", 22, 7) && reads_as("─2.5*10⁻¹", -1, 4) && !reads_as("3.1 4", 22, 7)
    );
    assert!(reads_as("30,001", 30_001, 1) && reads_as("1.234.567", 1_234_567, 1));
    assert!(reads_as("11.700000000000001", 117, 10) && reads_as("5.551115123125783e-17", 0, 1));
    for (text, top, bottom) in [
        ("0.7", 2, 3),
        ("0.68", 2, 3),
        ("11.004", 11, 1),
        ("3.500", 3500, 1),
        ("1 1", 11, 1),
        ("--4", 4, 1),
        ("1/0", 0, 1),
    ] {
        assert!(!reads_as(text, top, bottom), "{text}");
    }
}

#[test]
fn points_round_half_up_once() {
    let points =
        |top: i64, bottom: i64| Number::from(top).divide(&bottom.into()).unwrap().to_points();
    assert_eq!(
        [points(2, 3), points(1, 8), points(35, 2), points(1, 1000), points(100, 1)],
        ["0.67", "0.13", "17.5", "0", "100"]
    );
}

#[test]
fn a_claim_of_invalidity_is_recognised_in_many_wordings_but_not_in_prose() {
    for text in [
        "Invalid.",
        "ERROR",
        "no solution",
        "not enough operands",
        "Not a valid postfix expression",
        "isn’t valid",
        "Error: division by zero",
        "can't be evaluated",
        "undefined (divides by 0)",
        "2 3 + * is invalid",
        "too few operands for *",
        "The * has only one operand, so it is invalid",
        "stack underflow",
        "invalid - one operand is missing",
        "#DIV/0!",
        "Ungültig",
    ] {
        assert!(says_invalid(text), "{text}");
    }
    for text in [
        "valid",
        "no error",
        "not invalid",
        "5 or invalid",
        "invalid?",
        "5 (error)",
        "2 3 +",
        "",
        "I made an error here",
        "def handle_error(self)",
        "if the stack is empty, error",
    ] {
        assert!(!says_invalid(text), "{text}");
    }
}
