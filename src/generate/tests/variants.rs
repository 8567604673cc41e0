use std::collections::HashSet;

use super::{PRACTICE, expressions, reloaded, size};
use crate::expr::{Number, Role};
use crate::generate::{GenerateError, Student, add_variants, renew};
use crate::mark::Marker;
use crate::report::set_file::render;
use crate::set::{Question, Set};

const HARD: &str = include_str!("hard.toml");
const SETS: [&str; 5] = [
    PRACTICE,
    HARD,
    include_str!("../../../exercises/letters.toml"),
    include_str!("../../../exercises/prefix.toml"),
    include_str!("../../../exercises/integer-division.toml"),
];

fn students(ids: impl IntoIterator<Item = u32>) -> Vec<Student> {
    let student = |id: u32| Student {
        id: format!("s.{id}"),
        name: Some(format!("Zoë \"Z\" O'Neil\\{id}")),
        email: id.is_multiple_of(2).then(|| format!("{id}@example.edu")),
    };
    ids.into_iter().map(student).collect()
}

fn varied(text: &str, ids: impl IntoIterator<Item = u32>) -> (Set, Vec<String>) {
    let mut set = Set::parse(text).unwrap();
    let warnings = add_variants(&mut set, students(ids), 7).unwrap();
    (reloaded(&set), warnings)
}

fn assert_alike(sheet: &[Question], originals: &[Question]) {
    let names = |question: &Question| {
        question.tree.operands().filter(|token| token.role == Role::Name).count()
    };
    let traits = |question: &Question| {
        let is_whole = question.value.as_ref().map(Number::is_integer);
        (
            size(question),
            Marker::new(question).exposes(),
            names(question),
            is_whole,
            question.points().clone(),
            question.rules,
        )
    };
    for (question, original) in sheet.iter().zip(originals) {
        assert_eq!(traits(question), traits(original), "{}", question.expression());
    }
    assert_eq!(expressions(sheet).into_iter().collect::<HashSet<_>>().len(), originals.len());
}

#[test]
fn every_student_has_another_sheet_that_is_as_hard() {
    for text in SETS {
        let (original, (set, _)) = (Set::parse(text).unwrap(), varied(text, 0..6));
        assert_eq!(expressions(&set.questions), expressions(&original.questions));
        (0..6).for_each(|variant| assert_alike(set.paper(Some(variant)), &original.questions));
        let sheets: HashSet<_> =
            (0..6).map(|variant| expressions(set.paper(Some(variant)))).collect();
        assert_eq!(sheets.len(), 6);
    }
}

#[test]
fn a_renewed_set_has_fresh_questions_and_all_else_the_same() {
    for text in SETS {
        let (original, mut set) = (Set::parse(text).unwrap(), Set::parse(text).unwrap());
        assert_eq!(renew(&mut set, 1), [""; 0]);
        let set = reloaded(&set);
        assert_alike(&set.questions, &original.questions);
        let old = expressions(&original.questions);
        assert!(expressions(&set.questions).iter().all(|new| !old.contains(new)));
        let frame = |set: &Set| {
            format!(
                "{:?}",
                (&set.title, &set.sections, set.conventions.table(), &set.conventions.credits)
            )
        };
        assert_eq!(frame(&set), frame(&original));
    }
}

#[test]
fn a_sheet_depends_on_the_set_the_seed_and_the_id_alone() {
    let sheet = |set: &Set, variant: usize| expressions(set.paper(Some(variant))).join("; ");
    let (first, later) = (varied(PRACTICE, [1, 2]).0, varied(PRACTICE, [9, 2, 1]).0);
    assert_eq!([sheet(&first, 0), sheet(&first, 1)], [sheet(&later, 2), sheet(&later, 1)]);
    assert_eq!(
        expressions(&first.paper(Some(0))[5..10]),
        [
            "8 + 4 - (7 * 2) / 5",
            "(6 / 2) / (8 * 5)",
            "6 - (5 + (1 + 8) * 3)",
            "2 5 7 * +",
            "9 3 5 + *"
        ]
    );
    assert_eq!(first.variants[1].name, students([2]).remove(0).name);
    assert_eq!(first.variants[1].email.as_deref(), Some("2@example.edu"));

    let text = render(&varied(HARD, [1]).0, 7);
    assert_eq!(render(&varied(&text, [1]).0, 7), text);
}

#[test]
fn a_question_with_no_similar_one_is_kept_with_a_warning() {
    let text = "[[section]]\nkind = 'evaluate-infix'\nvalues = { a = 1 }\nquestions = ['a']";
    let (set, warnings) = varied(text, [1, 2]);
    assert_eq!(expressions(set.paper(Some(1))), ["a"]);
    assert!(warnings[0].starts_with("A1: kept unchanged"), "{warnings:?}");
    assert!(warnings[1].contains("s.2 as s.1"), "{warnings:?}");
}

#[test]
fn variants_that_no_set_file_could_hold_are_refused() {
    let result = add_variants(&mut Set::parse(PRACTICE).unwrap(), students(0..100_000), 1);
    assert_eq!(result, Err(GenerateError::TooManyStudents(100_000)));
}
