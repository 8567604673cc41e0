use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::set::Set;

const SET: &str = r#"
[[section]]
kind = "infix-to-postfix"
questions = ["4 + 5 * 6", "(8 - 3) * 2"]
[[section]]
kind = "evaluate-postfix"
questions = ["5 3 2 * +", "2 9 - 2 /"]
[[section]]
kind = "infix-to-prefix"
questions = ["a - b * c"]
"#;

fn with_paper<T>(read: impl FnOnce(&Paper) -> T) -> T {
    let set = Set::parse(SET).unwrap();
    let prompts = set.questions.iter().map(|question| &question.prompt).collect();
    read(&Paper::new(
        prompts,
        &set.sections.iter().map(Heading::of).collect::<Vec<_>>(),
        &set.conventions.method,
    ))
}

fn document(text: &str) -> [Document; 1] {
    [Document { name: "sheet.txt".into(), text: text.into(), ..Document::default() }]
}

/// Lists each answer after its id. `?` marks one that is only likely, and `!` one that needs
/// review.
fn read(text: &str) -> String {
    let answers = with_paper(|paper| Reader::new(paper).read(&document(text)).answers);
    let shown =
        answers.iter().zip(["A1", "A2", "B1", "B2", "C1"]).filter_map(|(found, id)| match found {
            Found::Blank => None,
            Found::Answer(Quote { text, .. }) => Some(format!("{id} {text}")),
            Found::Likely(Quote { text, .. }, _) => Some(format!("{id}? {text}")),
            Found::Unclear(..) => Some(format!("{id}!")),
        });
    shown.collect::<Vec<_>>().join("; ")
}

fn assert_reads(rows: &[(&str, &str)]) {
    let misread = rows
        .iter()
        .map(|&(text, expected)| (text, read(text), expected))
        .filter(|(_, found, expected)| found != expected);
    assert_eq!(misread.collect::<Vec<_>>(), []);
}

#[test]
fn labels_are_not_mistaken_for_answers() {
    assert_reads(&[
        ("a.1: 456*+", "A1 456*+"),
        ("B1.11\nB2 -3.5", "B1 11; B2 -3.5"),
        ("B1 - 11\nB2 - -3.5", "B1 11; B2 -3.5"),
        ("A2.\n(8-3)*3", "A2 (8-3)*3"),
        ("Q: 5 3 2 * +\nA: 11\nQ: 2 9 - 2 /\nA: 1", "B1 11; B2 1"),
        ("C1 - a * b c", "C1 - a * b c"),
        ("- C1: - a * b c", "C1 - a * b c"),
        ("1 4 5 6 * +\n2 8 3 - 2 *\n3 11", "A1 4 5 6 * +; A2 8 3 - 2 *; B1 11"),
        ("1.456*+\n2.83-2*\n3.11", "A1 456*+; A2 83-2*; B1 11"),
        ("Part B\n1) 11  2) -3.5", "B1 11; B2 -3.5"),
        ("B1: 11, B2: -3.5", "B1 11; B2 -3.5"),
        ("A1\tB1\n456*+\t11", "A1 456*+; B1 11"),
        ("B1. 11\n2. -3.5", "B1 11; B2 -3.5"),
    ]);
}

#[test]
fn the_final_answer_is_picked_from_the_working() {
    assert_reads(&[
        ("B1. 3 * 2 = 6, then 5 + 6 = 11", "B1 11"),
        ("B1. 3 * 2 = 6, add 5 to get 11", "B1 11"),
        ("B1. 11 (3*2=6, 5+6=11)", "B1 11"),
        ("B1. Ans:- 11\nB2. Ans:- -3.5\nC1. Ans:- - a * b c", "B1 11; B2 -3.5; C1 - a * b c"),
        ("B2:-3.5\nC1:-a*bc", "B2 -3.5; C1 -a*bc"),
        ("B2. negative 3.5", "B2 -3.5"),
        ("A1. xyz*+\nA2. (8 - 3) • 2\n• 8 3 - 2 •", "A1 xyz*+; A2 8 3 - 2 •"),
        ("B1. 11\n\nTotal: 3", "B1 11"),
        (
            "Question\tAnswer\nC1\t-a*bc\nB2\t-3.5\nB1\t11\nTime spent\t20",
            "B1 11; B2 -3.5; C1 -a*bc",
        ),
        ("B1. 11 (5 + 6)", "B1 11"),
        (
            "4 + 5 * 6 ------ 456*+\n(8 - 3) * 2 - 83-2*\n5 3 2 * + >> 11",
            "A1 456*+; A2 83-2*; B1 11",
        ),
        ("A1. 4 5 + 6 *\nPostfix: 6 5 * 4 +", "A1 4 5 + 6 *"),
        ("Evaluate these. a. 5 3 2 * + = 11 b. 2 9 - 2 / = 1", "B1 11; B2 1"),
        ("B1. 16, should be 11", "B1 16"),
        ("C1. a - b * c\nans: cb*a-\nstack:- a * b c", "C1 - a * b c"),
        ("Convert these numbers to binary by hand.\n17\n45\nA1. 456*+", "A1 456*+"),
        ("B1. 5 3 2 * +\n0. push 5\n1. push 3\n2. add, push 11", "B1 11"),
        ("B1. 11\n6 is the first product", "B1 11"),
        ("B2. -3.5\n2 - 9 = -7", "B2 -3.5"),
        ("B2. -7/2 ≈ -4", "B2 -7/2"),
        ("B2. -3.5 or -7/2", "B2 -7/2"),
        ("B1. 5 3 2 * + 11", "B1 11"),
        ("A1. 4 5 6 * + = 34", "A1 4 5 6 * +"),
        ("A1. 4 5 6 * + - multiply first", "A1 4 5 6 * +"),
        ("A1. 4 5 6\n* +", "A1 4 5 6 * +"),
        ("A1. 4 5 6 * + +\nbecause 5 6 * is first", "A1 4 5 6 * + +"),
        ("A1. ~~4 5 + 6 *~~ **4 5 6 * +**", "A1 4 5 6 * +"),
        ("A1. 4 5 6 * +\nA1. 456*+", "A1 4 5 6 * +"),
    ]);
}

#[test]
fn the_reader_does_not_prefer_the_right_answer() {
    assert_reads(&[
        ("A1. 4 5 6 * +\n4 5 + 6 *", "A1 4 5 + 6 *"),
        ("B1. 11\nAnswer: 16\nB2. 1", "B1 16; B2 1"),
        ("B1. 11 = 16", "B1 16"),
    ]);
}

#[test]
fn what_is_in_doubt_goes_to_a_person() {
    assert_reads(&[
        ("B1. 11 and 16", "B1!"),
        ("B1. 11; 16", "B1!"),
        ("1. 456*+\n2. 83-2*\n3. 11\n4. -3.5\n3. 16", "A1 456*+; A2 83-2*; B1!; B2 -3.5"),
        ("1. 456*+\n2. 83-2*\n3. 11\n3. 16\n4. -3.5", "A1 456*+; A2 83-2*; B1!; B2 -3.5"),
        ("B1. 11, 16", "B1!"),
        ("B1. 11 (or 16)", "B1!"),
        ("B1. no idea\nB2. 1", "B2 1"),
        ("A1. 456*+\nA2. 83-2*\n\n11", "A1 456*+; A2 83-2*; B1!; B2!"),
        ("456*+\n83-2*\n11", "A1 456*+; A2 83-2*; B1!; B2!"),
        ("B1. 11\n-3.5", "B1 -3.5; B2!"),
    ]);
}

fn plain_lines() -> impl Strategy<Value = String> {
    let usual = "|4 5 6 * +|456*+|8 3 - 2 *|11|-3.5|- a * b c|- 456*+|4 + 5 * 6|5 + 6 = 11|11 or 16|7/2|11.|? ";
    let usual = prop::sample::select(usual.split('|').collect::<Vec<_>>()).prop_map(str::to_owned);
    let body = prop_oneof![3 => usual, 1 => "[3-6abx ()*/+=,.-]{0,9}"];
    let answer = ("(A1|a2|B1|B2|C1)[.):]? ", body).prop_map(|(label, body)| label + &body);
    let other = "(|Name: Ada|Homework 3|Part B|11|Answer:|Q:|Postfix evaluation)";
    let line = prop_oneof![8 => answer, 1 => other];
    prop::collection::vec(line, 1..5).prop_map(|lines| lines.join("\n"))
}

fn random_text() -> impl Strategy<Value = String> {
    let words =
        "A1|B2|1|a|Q|Part |Answer|Name|postfix|or|Stack|4 + 5 * 6|456*+|11|minus | repeating";
    let signs = "é|İ|²|→|≈|•|\u{1f}|\u{fffc}|\t|\n|\n| | |   |.|)|(|:|=|->|-|*|**|$|`|_|\\|~~|#|<br>|\\frac{|,|[|]|//";
    let pieces: Vec<&str> = words.split('|').chain(signs.split('|')).chain(["|"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..40).prop_map(|pieces| pieces.concat())
}

/// Set `PROPTEST_CASES` to run more cases.
fn config() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(2000, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn what_other_sheets_said_changes_no_reading(
        texts in prop::collection::vec(prop_oneof![plain_lines(), random_text()], 2),
    ) {
        let [alone, after] = with_paper(|paper| {
            let mut reader = Reader::new(paper);
            reader.read(&document(&texts[0]));
            [Reader::new(paper), reader].map(|mut reader| reader.read(&document(&texts[1])).answers)
        });
        prop_assert_eq!(alone, after);
    }

    #[test]
    fn every_line_is_explained(text in random_text()) {
        let lines = with_paper(|paper| Reader::new(paper).explain(&document(&text)));
        prop_assert_eq!(lines.len(), text.lines().filter(|line| !line.trim().is_empty()).count());
        prop_assert!(lines.iter().all(|line| !line.taken_for.is_empty()));
    }
}
