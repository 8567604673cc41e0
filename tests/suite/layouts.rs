//! Random answers get the same marks in any layout as they do when each is marked alone.

use yardstick::{Question, Set, Verdict, mark};

use crate::support::{SeededRng, TestDir};

/// `{id}` is the question's id, `{n}` its number in its section, and `{all}` its number in the set.
const LABELS: [&str; 14] = [
    "{id}. ",
    "{id}) ",
    "{id}: ",
    "{id}\t",
    "**{id}.** ",
    "- {id}: ",
    "Question {id}: ",
    "{n}. ",
    "{n}) ",
    "({letter}) ",
    "{all}. ",
    "Q{all}: ",
    "{all}.) ",
    "### Problem {all}\n",
];
const BODIES: [&str; 14] = [
    "{a}",
    "`{a}`",
    "{q} = {a}",
    "{q} -> {a}",
    "{q} → {a}",
    "{q}\n    {a}",
    "{q}\nAnswer: {a}",
    "{q}\t{a}",
    "\n{a}",
    "{a}  (I think)",
    "{q}\nfirst I look for the tightest operator\nAns: {a}\nchecked it 2 times",
    "The answer is {a}",
    "{q}\n```\n{a}\n```",
    "{q}\nAnswer:\n{a}\n",
];
const HEADINGS: [&str; 5] = ["", "\n", "Part {s}\n", "\n## Section {s}\n\n", "\n{kind}\n"];

#[test]
fn marks_do_not_depend_on_the_layout() {
    let mut misread = Vec::new();
    for name in ["practice", "letters", "prefix"] {
        let set = Set::load(format!("exercises/{name}.toml")).unwrap();
        let dir = TestDir::new();
        let sheets: Vec<(String, Vec<Verdict>)> =
            (0..300).map(|seed| sheet(&set, &mut SeededRng::new(seed))).collect();
        for (index, (text, _)) in sheets.iter().enumerate() {
            dir.write(&format!("class/{index:03}.txt"), text);
        }
        let gradebook = yardstick::grade(&set, &[dir.path("class")]).unwrap();
        assert_eq!(gradebook.students().len(), sheets.len());
        for (student, (text, expected)) in gradebook.students().iter().zip(&sheets) {
            for ((answer, expected), question) in
                student.answers().iter().zip(expected).zip(set.questions())
            {
                // One question's wrong answer may be another's right answer. It is then held for
                // review.
                let is_held = answer.mark().hint.is_some_and(|hint| {
                    let is_quoted = |other: &&str| hint.contains(&format!("but `{other}` ("));
                    student
                        .answers()
                        .iter()
                        .filter_map(|other| other.given())
                        .any(|other| is_quoted(&other))
                });
                if !is_held && answer.mark().verdict != *expected {
                    let (id, mark) = (question.id(), answer.mark());
                    misread.push(format!("{id} is {mark:?}, as {:?}, in:\n{text}", answer.given()));
                }
            }
        }
    }
    assert!(misread.is_empty(), "{}", misread.join("\n"));
}

fn sheet(set: &Set, rng: &mut SeededRng) -> (String, Vec<Verdict>) {
    let (label, body, heading, typing) =
        (rng.pick(&LABELS), rng.pick(&BODIES), rng.pick(&HEADINGS), rng.below(4));
    let mut text =
        rng.pick(&["", "Name: Made Up\n", "Homework 3\nDue 6 October 2026\n\n"]).to_owned();
    let mut verdicts = Vec::new();
    for (all, question) in set.questions().iter().enumerate() {
        let (section, number) = question.id().split_at(1);
        if number == "1" {
            text += &heading
                .replace("{s}", section)
                .replace("{kind}", &question.kind().to_string().replace('-', " "));
        }
        let answer = answer(question, rng);
        verdicts.push(mark(question, &answer).verdict);
        let answer = match typing {
            0 => answer.replace(' ', ""),
            1 => answer.replace('-', "–").replace('*', "×"),
            _ => answer,
        };
        let letter = char::from(b'a' + number.parse::<u8>().unwrap() - 1).to_string();
        let fields = [
            ("{id}", question.id()),
            ("{n}", number),
            ("{letter}", &letter),
            ("{all}", &(all + 1).to_string()),
            ("{q}", question.expression()),
            ("{a}", &answer),
        ];
        let body = if answer.is_empty() { rng.pick(&["", "{q}"]) } else { body };
        text += &fields
            .iter()
            .fold(format!("{label}{body}\n"), |line, (field, value)| line.replace(field, value));
    }
    (text, verdicts)
}

/// A random answer: right, blank, or with one operator or the value changed.
fn answer(question: &Question, rng: &mut SeededRng) -> String {
    let right = question.answer();
    match (rng.below(8), right.parse::<i64>()) {
        (0, _) => String::new(),
        (1 | 2, Ok(value)) => (value + 1 + rng.below(20) as i64).to_string(),
        (1 | 2, Err(_)) => {
            right.replacen(rng.pick(&['+', '-', '*', '/']), rng.pick(&["+", "*", "/"]), 1)
        }
        _ => right,
    }
}
