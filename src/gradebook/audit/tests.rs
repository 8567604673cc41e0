use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::collect::Origin;
use crate::expr::Number;
use crate::extract::Document;
use crate::mark::Marker;
use crate::set::Set;

/// Right, half right and wrong answers to the practice set, its questions, and other things.
const TEXTS: [&str; 14] = [
    "2 3 +",
    "4 5 6 * +",
    "4 5 + 6 *",
    "4 + 5 * 6",
    "5 3 2 * +",
    "11",
    "16",
    "1 * 2 / 3",
    "1 * (2 / 3)",
    "(7 * 8) + 6",
    "skip",
    "\u{fffc}",
    "Base-2",
    "",
];
const LABELS: [&str; 9] = ["", "A1. ", "A4. ", "A5) ", "B1: ", "B3. ", "C2. ", "3. ", "Answer: "];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Whatever a reader makes of a sheet, each mark stays as it is or goes to review.
    #[test]
    fn the_audit_never_raises_a_score(
        lines in prop::collection::vec((select(&LABELS[..]), select(&TEXTS[..])), 1..30),
        read in prop::collection::vec(0..30_usize, 19),
    ) {
        let set = Set::load("exercises/practice.toml").unwrap();
        let markers: Vec<Marker> = set.questions.iter().map(Marker::new).collect();
        let entries = Entries::new(&markers);
        let mut student = Student::new("ada".into(), Origin::Plain);
        student.answers.extend(read.iter().enumerate().map(|(at, &line)| match lines.get(line) {
            Some((_, text)) => {
                Answer { line: line as u32 + 1, ..Answer::new(entries.get(at, &(*text).into())) }
            }
            None => Answer::new(entries.blank()),
        }));
        let text = lines.iter().map(|(label, text)| format!("{label}{text}\n")).collect();
        let documents = vec![Document { text, ..Document::default() }];
        let before = student.answers.clone();
        let (intake, index) = (Intake { documents, ..Intake::default() }, Index::new(&set.questions));
        audit(&mut student, &intake, &index, &mut Scans::default(), &entries);
        for (before, after) in before.iter().zip(&student.answers) {
            let is_held = after.verdict() == Verdict::Review && *after.points() == Number::ZERO;
            prop_assert!(after.mark() == before.mark() || is_held);
            prop_assert!(before.verdict() != Verdict::Correct || !is_held);
        }
    }
}
