//! Hints for wrong answers that no mistake explains.

use super::*;

#[test]
fn a_hint_points_at_the_largest_part_that_is_wrong() {
    let forgiving = "[credit]\ncommuted = 1\nregrouped = 0.5";
    let cases = [
        ("postfix-to-infix", "p q - s t u - + ^", "((s-t) + u) ^ (p - q)", ""),
        ("infix-to-postfix", "(5*p + q) / 2 - r", "p 5 * q + 2 r - /", forgiving),
        ("infix-to-postfix", "(a + b) * (c - d / e)", "b a + c d - e / *", forgiving),
        ("infix-to-postfix", "(a - b) * c + d / e", "d e / a b + c * +", forgiving),
        ("infix-to-postfix", "a - b - c * d - e", "a b - c d e * - -", ""),
        ("infix-to-prefix", "a * (b + c) - d", "- * a b d", ""),
        ("infix-to-postfix", "-(a + b) * c / d", "b a + c * d /", ""),
        ("infix-to-postfix", "a + b * c - d", "a a c / + d -", ""),
        ("infix-to-postfix", "max(a, b - c) * d", "a b c - d * max", ""),
        ("infix-to-postfix", "4 + 5 * 6", "4 30 +", ""),
        ("infix-to-postfix", "a && b || c && d", "a b c || && d &&", ""),
        ("infix-to-infix", "a * b - c", "(a * b - c)", ""),
    ];
    let hinted = cases.map(|(kind, question, answer, credit)| {
        let hint = mark(&set(kind, question, credit).questions[0], answer).hint.unwrap();
        format!("{question}  answered  {answer}\n    {hint}\n")
    });
    insta::assert_snapshot!(hinted.concat());
}
