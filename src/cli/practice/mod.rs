//! `practice`: one question at a time, with a hint on a first miss and the steps on a second.

mod dialogue;
mod input;

use std::path::PathBuf;

use super::{Failure, Outcome, shared, terminal};
use crate::expr::Kind;
use crate::generate::{Drill, fresh_seed, shuffled};
use crate::practice::{Session, Source};
use crate::set::{Question, Set};
use dialogue::Dialogue;

/// Practise one question at a time, from a set or without end
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick practice exercises/practice.toml
  yardstick practice --kind infix-to-prefix --count 10

Type `skip` to pass over a question, and `quit` or Ctrl-D to end.")]
pub(super) struct Arguments {
    /// The exercise set; without one, fresh questions lean towards your mistakes
    set: Option<PathBuf>,
    /// Ask only this kind of question; may be repeated
    #[arg(long, value_parser = shared::one_of(Kind::ALL, Kind::name))]
    kind: Vec<Kind>,
    /// Ask this many questions, besides those that come again
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    count: Option<u32>,
    /// Draw the same questions each time; with a set, shuffle it
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

pub(super) fn run(
    Arguments { set, kind: kinds, count, seed }: Arguments,
) -> Result<Outcome, Failure> {
    let source = match set.map(Set::load).transpose()? {
        None => Source::Endless(Box::new(Drill::new(kinds, seed.unwrap_or_else(fresh_seed)))),
        Some(set) => {
            let is_wanted =
                |question: &Question| kinds.is_empty() || kinds.contains(&question.kind());
            let questions: Vec<Question> = set.questions.into_iter().filter(is_wanted).collect();
            if questions.is_empty() {
                return Err(Failure::Usage("the set has no question of that kind".into()));
            }
            Source::Listed(match seed {
                Some(seed) => shuffled(questions, seed).into_iter(),
                None => questions.into_iter(),
            })
        }
    };
    let session = Session::new(source, count.map_or(usize::MAX, |count| count as usize));
    Dialogue::new(session, terminal::paint()).run()?;
    Ok(Outcome::Done)
}
