//! Simulated students who each hold one misconception, on random sets.

mod oracle;

use yardstick::{Mistake, Set, Verdict, mark};

use crate::support::{SeededRng, TestDir};
use oracle::{Expr, Misconception};

const KINDS: [&str; 7] = [
    "infix-to-postfix",
    "infix-to-prefix",
    "evaluate-infix",
    "evaluate-postfix",
    "evaluate-prefix",
    "postfix-to-infix",
    "prefix-to-postfix",
];

/// Four questions of each kind.
fn random_set(rng: &mut SeededRng) -> (Set, Vec<(&'static str, Expr)>) {
    let mut questions = Vec::new();
    let mut text = String::new();
    for kind in KINDS {
        let is_evaluated = kind.starts_with("evaluate");
        let drawn = std::iter::repeat_with(|| Expr::random(2 + rng.below(4), !is_evaluated, rng));
        let expressions: Vec<Expr> =
            drawn.filter(|expr| !is_evaluated || expr.value(false).is_some()).take(4).collect();
        let shown: Vec<String> = expressions.iter().map(|expr| expr.question(kind)).collect();
        text += &format!("[[section]]\nkind = {kind:?}\nquestions = {shown:?}\n");
        questions.extend(expressions.into_iter().map(|expr| (kind, expr)));
    }
    (Set::parse(&text).unwrap(), questions)
}

#[test]
fn a_students_misconception_is_named_and_no_right_answer_is_marked_down() {
    let mut tallies = [(0, 0); Misconception::ALL.len()];
    let mut held = 0;
    for seed in 0..40 {
        let (set, questions) = random_set(&mut SeededRng::new(seed));
        let dir = TestDir::new();
        let answers = Misconception::ALL.map(|(misconception, _)| {
            questions
                .iter()
                .map(|(kind, expr)| expr.answer(kind, Some(misconception)))
                .collect::<Vec<_>>()
        });
        for (index, answers) in answers.iter().enumerate() {
            let lines = set.questions().iter().zip(answers).map(|(question, answer)| {
                format!("{}. Answer: {}\n", question.id(), answer.as_deref().unwrap_or(""))
            });
            dir.write(&format!("class/{index:02}.txt"), lines.collect::<String>());
        }
        let gradebook = yardstick::grade(&set, &[dir.path("class")]).unwrap();
        for (index, student) in gradebook.students().iter().enumerate() {
            for (((kind, expr), given), answer) in
                questions.iter().zip(&answers[index]).zip(student.answers())
            {
                let found = answer.mark();
                if *given == expr.answer(kind, None) {
                    assert_eq!(
                        (found.verdict, found.mistake),
                        (Verdict::Correct, None),
                        "{kind} {}",
                        expr.question(kind)
                    );
                } else if found.verdict == Verdict::Review {
                    // Questions use the same letters, so the answer to another question may be
                    // right for this one.
                    assert!(found.hint.unwrap().contains("would earn more"), "{given:?}");
                    held += 1;
                } else if given.is_some() {
                    assert_eq!(
                        found.verdict,
                        Verdict::Wrong,
                        "{kind} {} answered {given:?}",
                        expr.question(kind)
                    );
                    tallies[index].0 += usize::from(
                        [Misconception::ALL[index].1, Mistake::Regrouped, Mistake::Commuted]
                            .map(Some)
                            .contains(&found.mistake),
                    );
                    tallies[index].1 += 1;
                }
            }
        }
    }
    let marked: usize = tallies.iter().map(|(_, wrong)| wrong).sum();
    println!("held for review: {held}, beside {marked} marked wrong");
    assert!(10 * held < marked, "{held} of {marked}");
    for ((_, mistake), (named, wrong)) in Misconception::ALL.iter().zip(tallies) {
        println!("{mistake}: {named} of {wrong}");
        assert!(wrong >= 10 && 100 * named >= 95 * wrong, "{mistake}: {named} of {wrong}");
    }
}

#[test]
fn a_random_wrong_answer_is_seldom_given_a_misconception() {
    let (mut named, mut wrong) = (0, 0);
    for seed in 0..100 {
        let mut rng = SeededRng::new(seed);
        let (set, questions) = random_set(&mut rng);
        for (question, (kind, expr)) in set.questions().iter().zip(questions) {
            // The same operands in the same order, but in a different tree, are the hardest case to
            // tell from a misconception.
            let answer = match kind.starts_with("evaluate") {
                true => (rng.below(141) as i64 - 40).to_string(),
                false => Expr::random(expr.size(), true, &mut rng).answer(kind, None).unwrap(),
            };
            let found = mark(question, &answer);
            wrong += usize::from(found.verdict == Verdict::Wrong);
            named += usize::from(
                Misconception::ALL.iter().any(|(_, mistake)| found.mistake == Some(*mistake)),
            );
        }
    }
    println!("random wrong answers given a misconception: {named} of {wrong}");
    assert!(wrong > 2000 && 100 * named < 5 * wrong, "{named} of {wrong}");
}
