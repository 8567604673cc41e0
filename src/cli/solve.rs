//! `solve`: one expression's answer, and the steps that lead to it.

use std::path::PathBuf;
use std::sync::Arc;

use smol_str::SmolStr;

use super::{Failure, Outcome, shared, terminal};
use crate::expr::{Division, Kind, Number, read_value};
use crate::report::{json, steps};
use crate::set::{Draft, Set, lone_expression};

/// Convert or evaluate one expression
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick solve infix-to-postfix '(4 + 5) * 6' --steps
  yardstick solve evaluate-postfix 'A 2 /' --let A=7 --division truncate")]
pub(super) struct Arguments {
    /// What to do with it
    #[arg(value_parser = shared::one_of(Kind::ALL, Kind::name))]
    kind: Kind,
    /// The expression, in quotes; it may start with a minus
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// Show each step, the tree, and the operators' priorities
    #[arg(long)]
    steps: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// What / and % do [default: the set's rule, or exact]
    #[arg(long, value_name = "D", value_parser = shared::one_of(Division::ALL, Division::name))]
    division: Option<Division>,
    /// Give a letter a value; one without stays a letter
    #[arg(long = "let", value_name = "A=3", value_parser = binding)]
    values: Vec<(SmolStr, Number)>,
    /// Follow this set's operators and rules
    #[arg(long)]
    set: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

pub(super) fn run(arguments: Arguments) -> Result<Outcome, Failure> {
    let set = arguments.set.map(Set::load).transpose()?;
    let (conventions, mut rules) =
        set.map(|set| (Arc::clone(&set.conventions), set.rules)).unwrap_or_default();
    rules.division = arguments.division.unwrap_or(rules.division);
    let question = lone_expression(Draft {
        values: arguments.values,
        rules,
        ..Draft::new(arguments.kind, &arguments.expression, conventions)
    })?;
    terminal::print(&match arguments.format {
        Format::Json => json::solution(&question, arguments.steps),
        Format::Table if arguments.steps => steps::solution(&question, terminal::paint()),
        Format::Table => question.answer() + "\n",
    })?;
    Ok(Outcome::Done)
}

fn binding(text: &str) -> Result<(SmolStr, Number), &'static str> {
    let (name, value) = text
        .split_once('=')
        .filter(|(name, _)| !name.trim().is_empty())
        .ok_or("write a letter, `=` and a value, as in A=3")?;
    let written = read_value(value)
        .into_iter()
        .next()
        .ok_or("the value must be a number or a fraction, such as 3, -2.5 or 7/2")?;
    Ok((name.trim().into(), written.number))
}
