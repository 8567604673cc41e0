//! LaTeX documents and formulas.

use super::{document, doubtful_lines, fixture, lines};
use crate::extract::flatten_math;

#[test]
fn formulas_are_flattened() {
    let cases = [
        (r"\left(7 + 8\right) \cdot 6", "(7 + 8) · 6"),
        (r"-\dfrac{7}{2} \approx \boxed{-3.5}", "-7/2 ≈ -3.5"),
        (r"3\frac12", "3 1/2"),
        (r"\frac{a+b}{(c-d)}", "(a+b)/(c-d)"),
        (r"1 \times \frac{2}{3}", "1 × (2/3)"),
        (r"2^{3^{2}} + a^{-1}", "2^(3^2) + a^-1"),
        (r"2\ 3\,\hat{}\;4\quad^\wedge 5 ^ 6 ^{}", "2 3 ^ 4 ^ 5 ^ 6 ^"),
        (r"2\;3\;^\;4\;^\times", "2 3 ^ 4 ^×"),
        (r"\texttt{7 2 \%} \to \text{a}\bmod b", "7 2 % → a mod b"),
        (r"4~5~+", "4 5 +"),
        (r"4 ~ 5 ~ +", "4 5 +"),
        (r"5 ~ 3 + ~", "5 ~ 3 + ~"),
        (r"0.\overline{6}", "0.666666666666"),
        (r"a \oplus b", r"a \oplus b"),
    ];
    for (formula, plain) in cases {
        assert_eq!(flatten_math(formula), plain, "{formula}");
    }
}

#[test]
fn a_document_keeps_its_line_numbers() {
    let text = document("a.txt", fixture("typeset.tex")).text;
    let line = |number: usize| -> &str { text.lines().nth(number - 1).unwrap() };
    assert_eq!([line(6), line(8)], ["Name: Zoë Quillfeather", "# Postfix and prefix"]);
    assert_eq!([line(11), line(12)], ["9. 4 5 6 × +", "10. 7 2 - 3 ^ 4 % ~"]);
    assert_eq!([line(16), line(17)], ["b) 1 × ((a+b)/3)", "c) a b ^ c %"]);
    assert_eq!([line(19), line(23)], ["B2. 11", "13. 4 5 +"]);
    assert_eq!([line(31), line(38)], ["C3\t7-2\t", "D1. 2 3 ^"]);
}

#[test]
fn list_options_shape_the_labels() {
    let list = |options: &str| -> Vec<String> {
        lines(
            "a.tex",
            format!(r"\begin{{enumerate}}[{options}]\item x\item\hrulefill\end{{enumerate}}"),
        )
    };
    assert_eq!(list(r"label=\textbf{A\arabic*.}, start=4"), ["A4. x", "A5."]);
    assert_eq!(list("(i)"), ["(i) x", "(ii)"]);
    assert_eq!(list("{B}1."), ["B1. x", "B2."]);
}

#[test]
fn a_percent_operator_that_starts_a_comment_is_spoiled() {
    assert_eq!(doubtful_lines("a.tex", "\\item 7 2 % 3 +\n\\item 4 % my guess\n"), [1]);
}
