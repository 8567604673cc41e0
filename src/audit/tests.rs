use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::mark::{Marker, Response};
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

    /// Whichever lines the reader takes as answers, the audit holds only answers that lose points.
    #[test]
    fn the_audit_never_holds_a_right_answer(
        lines in prop::collection::vec((select(&LABELS[..]), select(&TEXTS[..])), 1..30),
        read in prop::collection::vec(0..30_usize, 19),
    ) {
        let set = Set::load("exercises/practice.toml").unwrap();
        let markers: Vec<Marker> = set.questions.iter().map(Marker::new).collect();
        let mark = |question: usize, text: &str| markers[question].mark(Response::answer_only(text));
        let marks: Vec<(Marked, u32)> = (read.iter().enumerate())
            .map(|(question, &line)| match lines.get(line) {
                Some((_, text)) => (mark(question, text), line as u32 + 1),
                None => (Marked::blank(), 0),
            })
            .collect();
        let answers: Vec<PlacedAnswer> = (marks.iter())
            .map(|(marked, line)| PlacedAnswer { marked, place: Place { document: 0, line: *line } })
            .collect();
        let text = lines.iter().map(|(label, text)| format!("{label}{text}\n")).collect();
        let documents = [Document { text, ..Document::default() }];
        let index = Index::new(&set.questions);
        let points_for = |question: usize, text: &str| mark(question, text).points;
        for hold in Auditor::new(&index).audit(&documents, &answers, None, &points_for) {
            let marked = answers[hold.question].marked;
            prop_assert!(marked.verdict != Verdict::Correct);
            let held = marked.under_review(hold.reason);
            prop_assert!(held.verdict == Verdict::Review && held.points == Number::ZERO);
        }
    }
}
