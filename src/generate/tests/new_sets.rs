use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

use super::{expressions, reloaded, shows, size};
use crate::expr::{Division, Kind, Mistake, Token};
use crate::generate::draw::sorted_tokens;
use crate::generate::{GenerateError, Request, Style, compose, operators, survey};

fn ops(text: &str) -> Vec<Token> {
    operators(text).unwrap()
}

fn requests() -> impl Strategy<Value = Request> {
    let numbers = select(vec![2..=12, 1..=9, -9..=9, 10..=99, 0..=500]);
    let style = (
        subsequence(ops("-*/%^~ && OR ! < == max abs"), 0..=8),
        any::<bool>(),
        numbers,
        0..4_usize,
    )
        .prop_map(|(mut using, has_letters, numbers, rule)| {
            using.extend(ops(if rule == 3 { "+/" } else { "+" }));
            let division = Division::ALL[rule % 3];
            Style { using, has_letters, numbers, division, has_fractions: rule == 3 }
        });
    (subsequence(Kind::ALL.to_vec(), 1..=2), 1..6_i64, 1..7_i64, 0..3_i64, style).prop_map(
        |(kinds, count, least, more, style)| Request {
            kinds,
            count,
            operators: least..=least + more,
            trace: None,
            style,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_set_loads_and_its_key_earns_full_marks(request in requests(), seed: u64) {
        let set = reloaded(&compose(&request, seed).unwrap());
        prop_assert_eq!(set.sections.len(), request.kinds.len());
        for section in &set.sections {
            let questions = &set.questions[section.range.clone()];
            let distinct: HashSet<String> = questions.iter().map(sorted_tokens).collect();
            prop_assert_eq!(distinct.len() as i64, request.count);
            prop_assert!(questions.iter().map(size).is_sorted());
            for question in questions {
                prop_assert!(request.operators.contains(&(size(question) as i64)));
                let mut used = question.tokens.iter().filter(|token| token.op().is_some());
                prop_assert!(used.all(|token| request.style.using.contains(token)));
            }
        }
    }
}

#[test]
fn a_seed_gives_the_same_set_everywhere() {
    let set = compose(&Request { count: 2, ..Request::default() }, 7).unwrap();
    assert_eq!(
        expressions(&set.questions),
        [
            "(5 + 11) / 2",
            "6 - 8 * 10 - 12 / 3 * 7",
            "9 10 2 / +",
            "2 9 3 + 5 8 4 / - / *",
            "4 2 / 11 +",
            "11 12 * 4 10 2 3 + / / -"
        ]
    );
}

#[test]
fn by_default_every_step_is_small_and_whole() {
    let request = Request { kinds: Kind::ALL.into(), count: 12, ..Request::default() };
    let set = compose(&request, 3).unwrap();
    for question in &set.questions {
        for part in question.arithmetic().parts(&question.tree) {
            assert!(part.unwrap().to_integer().unwrap().abs() < 1000, "{}", question.expression());
        }
    }
    let distinct: HashSet<String> = set.questions.iter().map(sorted_tokens).collect();
    assert_eq!(distinct.len(), set.questions.len());
}

#[test]
fn every_seed_shows_every_misconception_and_tells_them_apart() {
    use Mistake::*;
    for seed in 0..12 {
        let kind = [Kind::InfixToPostfix, Kind::EvaluateInfix][seed as usize % 2];
        let style = Style { using: ops("+-*/^"), has_letters: seed % 3 == 0, ..Style::default() };
        let set =
            compose(&Request { kinds: vec![kind], style, ..Request::default() }, seed).unwrap();
        for mistake in [
            IgnoredParentheses,
            IgnoredPrecedence,
            ReversedPrecedence,
            StrictPemdas,
            GroupedRight,
            PowerGrouping,
            PoppedOnce,
            OperatorsLast,
            SwappedOperands,
        ] {
            assert!(
                set.questions.iter().any(|question| shows(question, mistake)),
                "{seed}: {mistake}"
            );
        }
        let warnings = survey(&set, &set.questions);
        assert!(
            warnings.iter().all(|warning| !warning.starts_with("no question")),
            "{seed}: {warnings:?}"
        );
    }
}

#[test]
fn inexact_division_comes_when_asked_for() {
    let fractions = Style { has_fractions: true, ..Style::default() };
    for style in [fractions, Style { division: Division::Floor, ..Style::default() }] {
        let request = Request { kinds: vec![Kind::EvaluatePrefix], style, ..Request::default() };
        let set = compose(&request, 1).unwrap();
        assert!(set.questions.iter().any(|question| shows(question, Mistake::WrongDivision)));
    }
}

#[test]
fn a_request_that_cannot_be_met_says_what_to_loosen() {
    let sized = |count: i64, least: i64, most: i64| Request {
        count,
        operators: least..=most,
        ..Request::default()
    };
    let styled = |style: Style| Request { style, ..Request::default() };
    for (request, advice) in [
        (sized(500, 1, 1), "lower --count"),
        (sized(0, 1, 1), "--count must lie between 1 and 1000"),
        (sized(i64::MAX, 1, 1), "--count must"),
        (sized(5, 4, 2), "range of --operators is empty"),
        (sized(5, 0, 2), "--operators must"),
        (sized(5, 1, i64::MAX), "--operators must"),
        (styled(Style { numbers: i64::MIN..=0, ..Style::default() }), "--numbers must"),
        (styled(Style { using: ops("~"), ..Style::default() }), "two operands"),
        (styled(Style { using: ops("+"), has_fractions: true, ..Style::default() }), "have `/`"),
    ] {
        let error: GenerateError = compose(&request, 1).unwrap_err();
        assert!(error.to_string().contains(advice), "{error}");
    }
}
