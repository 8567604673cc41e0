//! Reading questions and lines of text as tokens.

use super::*;

#[test]
fn a_question_is_split_according_to_its_spacing() {
    let table = Table::default();
    for (question, expected) in [
        ("AB+C*", "A B + C *"),
        ("AB+ =", "A B +"),
        ("34,5,+", "34 5 +"),
        ("abc**", "a b c * *"),
        ("ab**", "a b **"),
        ("a b ** c d ** * *", "malformed"),
        ("6 -3 +", "6 -3 +"),
        ("52-3*", "5 2 - 3 *"),
        ("ab==", "a b =="),
        ("abcd===", "a b c d = = ="),
        ("ab<=", "a b <="),
        ("ln+", "l n +"),
        ("x a u- =", "x a u- ="),
    ] {
        let tokens = read_question(question, Notation::Postfix, &table);
        assert_eq!(
            tokens.map_or("malformed".into(), |tokens| spell(&tokens, Notation::Postfix)),
            expected
        );
    }
}

/// The question's postfix, or why it has none.
fn postfix(text: &str, kind: Kind, names: Names) -> String {
    let table = Table::default();
    let reading = read_expression(text, kind, &table, names);
    match reading.error {
        Some(error) => error.to_string(),
        None => spell(
            Tree::new(&reading.tokens, kind.source(), &Method::new(table)).postfix(),
            Notation::Postfix,
        ),
    }
}

#[test]
fn infix_may_have_functions_words_and_unwritten_products() {
    for (infix, expected) in [
        ("max(a, b) + log(x)", "a b max x log +"),
        ("max + min", "max min +"),
        ("max AND not min", "max min not AND"),
        ("NOT - OR", "NOT OR -"),
        ("(a)OR(b)", "a b OR"),
        ("NOT a < b", "a b < NOT"),
        ("!a < b", "a ! b <"),
        ("p ∧ q ∧ ¬r", "p q ∧ r ¬ ∧"),
        ("dist(p, q, -1) / 2", "p q -1 dist 2 /"),
        ("3x² + c(a + b)", "3 x 2 ^ * c a b + * +"),
        ("1 / 2a", "1 2 / a *"),
        ("2 sin(x)cos(x)", "2 x sin * x cos *"),
        ("7 8", "no operator stands before `8`"),
        ("2x3", "no operator stands before `x3`"),
        ("log x", "`log` is a function, and has no parentheses"),
        ("max(a)", "`max` takes 2 operands, and is given 1"),
        ("max(a, )", "`,` is short of an operand"),
        ("foo(a) + foo(a, b)", "`foo` takes 1 operand, and is given 2"),
    ] {
        assert_eq!(postfix(infix, Kind::InfixToPostfix, Names::Words), expected, "{infix}");
    }
}

#[test]
fn names_may_be_single_letters() {
    let letters = |text: &str, kind: Kind| postfix(text, kind, Names::Letters);
    assert_eq!(letters("b² - 4ac", Kind::InfixToPostfix), "b 2 ^ 4 a * c * -");
    assert_eq!(
        letters("pq(r + 12) mod xsin(y)", Kind::InfixToPostfix),
        "p q * r 12 + * x mod y sin *"
    );
    assert_eq!(letters("ab+ 12*", Kind::PostfixToInfix), "a b + 12 *");
}

#[test]
fn a_word_in_postfix_is_an_operator_only_where_it_must_be() {
    let infix = |text: &str| {
        let table = Table::default();
        spell(
            &read(text, Notation::Postfix, &table).tokens(Notation::Infix, &table),
            Notation::Infix,
        )
    };
    assert_eq!(infix("max min +"), "max + min");
    assert_eq!(infix("a b max sqrt"), "sqrt(max(a, b))");
    assert_eq!(infix("max 1 max"), "max(max, 1)");
    assert_eq!(infix("False, True, NOT, AND"), "False AND NOT True");
}

/// Each lexeme's text, or for an operator its symbol after a colon.
fn lexed(text: &str, question: &Vocabulary) -> String {
    let table = Table::default();
    let name = |Lexeme { span, class }: Lexeme| match class {
        Class::Operator(op) => format!(":{}", table.row(op).symbol),
        Class::Other => format!("?{}", &text[span]),
        _ => text[span].to_owned(),
    };
    lex(text, &table, question).map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_lexer_knows_only_the_signs_that_the_paper_has() {
    let text = "A1. 3a² − .5 MOD x → p∧q or NOT b<=12.";
    assert_eq!(
        lexed(text, &vocabulary("a ^ b")),
        "A1 ?. 3 a :^ ² :- .5 :% x ?→ p :^ q or NOT b ?< := 12 ?."
    );
    let paper = Vocabulary::merge(&[vocabulary("!a && b"), vocabulary("a > b")]);
    assert_eq!(lexed(text, &paper), "A1 ?. 3 a :^ ² :- .5 :% x ?→ p :&& q or :! b :<= 12 ?.");
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_lexer_loses_nothing(text in "([ a1.,(*<=²ⁿ½２．ˆ_]|\\PC){0,20}") {
        let (table, question) = (Table::default(), vocabulary("a <= b"));
        let found: String = lex(&text, &table, &question).map(|lexeme| &text[lexeme.span]).collect();
        let kept = |text: &str| text.replace(|character: char| character.is_whitespace() || plain::is_invisible(character), "");
        proptest::prop_assert_eq!(kept(&found), kept(&text));
    }
}
