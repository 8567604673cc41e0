mod advice;
mod new_sets;
mod variants;

use crate::expr::Mistake;
use crate::mark::{Verdict, mark};
use crate::report::set_file::render;
use crate::set::{Question, Set};

use super::insight::Insight;

const PRACTICE: &str = include_str!("../../../exercises/practice.toml");

/// Writes the set to TOML and loads it again. It checks that nothing is lost, and that every answer
/// in the key is marked correct.
fn reloaded(set: &Set) -> Set {
    let text = render(set, 0);
    let loaded = Set::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(render(&loaded, 0), text);
    assert_eq!(loaded.variants.len(), set.variants.len());
    for paper in (0..set.variants.len()).map(Some).chain([None]) {
        assert_eq!(loaded.paper(paper).len(), set.questions.len());
        for (question, made) in loaded.paper(paper).iter().zip(set.paper(paper)) {
            let mark = mark(question, &made.answer());
            assert_eq!(question.id(), made.id());
            assert_eq!(mark.verdict, Verdict::Correct, "{}", question.expression());
            assert_eq!(&mark.points, made.points());
        }
    }
    loaded
}

fn expressions(questions: &[Question]) -> Vec<&str> {
    questions.iter().map(Question::expression).collect()
}

fn size(question: &Question) -> usize {
    question.tree.ops().count()
}

fn shows(question: &Question, mistake: Mistake) -> bool {
    Insight::of(question).identified.contains(mistake)
}
