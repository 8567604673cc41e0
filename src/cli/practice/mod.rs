//! `practice`: asks one question at a time. The first wrong try gets a hint, and the second gets
//! the steps.

mod dialogue;

use std::path::PathBuf;

use super::{Failure, Outcome, shared, terminal};
use crate::expr::Kind;
use crate::generate::{Drill, shuffled};
use crate::platform::fresh_seed;
use crate::practice::{Exercise, Session, Source};
use crate::set::{Question, STACK_KINDS, Set};
use dialogue::Dialogue;

/// Practise one question at a time, from a set or without end
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick practice exercises/practice.toml
  yardstick practice --kind infix-to-prefix --count 10
  yardstick practice --trace

Type `skip` to pass over a question, and `quit` or Ctrl-D to end.")]
pub(super) struct Arguments {
    /// The exercise set; without one, fresh questions lean towards your mistakes
    set: Option<PathBuf>,
    /// Ask only this kind of question; may be repeated
    #[arg(long, value_parser = shared::one_of(Kind::ALL, Kind::name))]
    kind: Vec<Kind>,
    /// Ask for the stack after each token, and then for the answer
    #[arg(long)]
    trace: bool,
    /// Ask this many questions, besides those that come again
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    count: Option<u32>,
    /// Draw the same questions each time; with a set, shuffle it
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(super) fn run(
    Arguments { set, kind: kinds, trace, count, seed }: Arguments,
) -> Result<Outcome, Failure> {
    let exercise = if trace { Exercise::Trace } else { Exercise::Answer };
    if let Some(kind) = kinds.iter().find(|&&kind| !exercise.suits(kind)) {
        return Err(untraceable(&format!("`{kind}` has no trace of one stack")));
    }
    let source = match set.map(Set::load).transpose()? {
        Some(set) => questions_from_set(set, &kinds, exercise, seed)?,
        None => {
            let drill = Drill::new(exercise.kinds_among(&kinds), seed.unwrap_or_else(fresh_seed));
            Source::Endless(Box::new(drill))
        }
    };
    let session = Session::new(source, exercise, count.map_or(usize::MAX, |count| count as usize));
    Dialogue::new(session, terminal::paint()).run()?;
    Ok(Outcome::Done)
}

fn questions_from_set(
    set: Set,
    kinds: &[Kind],
    exercise: Exercise,
    seed: Option<u64>,
) -> Result<Source, Failure> {
    let mut questions: Vec<Question> = set.questions;
    questions.retain(|question| kinds.is_empty() || kinds.contains(&question.kind()));
    if questions.is_empty() {
        return Err(Failure::Usage("the set has no question of that kind".into()));
    }
    questions.retain(|question| exercise.can_ask(question));
    if questions.is_empty() {
        return Err(untraceable("the set has no question that can be traced"));
    }
    Ok(Source::Listed(match seed {
        Some(seed) => shuffled(questions, seed).into_iter(),
        None => questions.into_iter(),
    }))
}

fn untraceable(reason: &str) -> Failure {
    Failure::Usage(format!("{reason}; --trace serves {}", STACK_KINDS.map(Kind::name).join(", ")))
}
