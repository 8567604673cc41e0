//! `generate`: a new set, a set like another, or a variant for each student.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;

use super::shared::one_of;
use super::{Failure, Outcome, terminal};
use crate::expr::{Division, Kind, Token};
use crate::generate::{self, GenerateError, Request, Student, Style};
use crate::platform::fresh_seed;
use crate::report::set_file;
use crate::roster::Roster;
use crate::set::Set;

const EXAMPLES: &str = "\
Examples:
  yardstick generate > hw3.toml
  yardstick generate --kind infix-to-prefix --count 10 --operators 3..6 --letters --using '+-*/^'
  yardstick generate --using 'AND OR NOT < >' > logic.toml
  yardstick generate --trace > stack.toml
  yardstick generate --like hw3.toml > next-term.toml
  yardstick generate --like hw3.toml --roster export.csv --seed 7 > hw3-variants.toml";

/// Print a new exercise set, or a set with a variant for each student
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    options: QuestionOptions,
    /// Keep this set's sections, rules, points and difficulty, with fresh questions
    #[arg(long, value_name = "SET", conflicts_with = "QuestionOptions")]
    like: Option<PathBuf>,
    /// Add a variant for each student in this list or LMS export
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The title of the set
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The same seed gives the same set [default: drawn, and written in a comment]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

/// What `--like` takes from its set instead.
#[derive(Args)]
struct QuestionOptions {
    /// Add a section of this kind [default: infix-to-postfix, evaluate-postfix, postfix-to-infix]
    #[arg(long, value_parser = one_of(Kind::ALL, Kind::name))]
    kind: Vec<Kind>,
    /// Questions in each section [default: 6]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    count: Option<i64>,
    /// Operators in the first and the last question of a section, or one number [default: 2..5]
    #[arg(long, value_name = "MIN..MAX", value_parser = range, allow_hyphen_values = true)]
    operators: Option<RangeInclusive<i64>>,
    /// The operators in use: + - * / % ^, ~ for negation, && || ! or AND OR NOT, < <= == and the
    /// like, functions such as max, or the words logic and comparisons [default: +-*/]
    #[arg(long, value_name = "SIGNS", value_parser = signs, allow_hyphen_values = true)]
    using: Option<Signs>,
    /// Letters as operands; in an evaluation they get values
    #[arg(long)]
    letters: bool,
    /// The range of the numbers, or of the letters' values [default: 2..12]
    #[arg(long, value_name = "MIN..MAX", value_parser = range, allow_hyphen_values = true)]
    numbers: Option<RangeInclusive<i64>>,
    /// The rule for division; under truncate and floor it may leave a remainder [default: exact]
    #[arg(long, value_name = "RULE", value_parser = one_of(Division::ALL, Division::name))]
    division: Option<Division>,
    /// Let values be simple fractions
    #[arg(long)]
    fractions: bool,
    /// Ask for the stack at each step too, for this many more points [default: 3]
    #[arg(long, value_name = "POINTS", num_args = 0..=1, default_missing_value = "3")]
    trace: Option<i64>,
}

#[derive(Clone)]
struct Signs(Vec<Token>);

pub(super) fn run(arguments: Arguments) -> Result<Outcome, Failure> {
    let Arguments { options, like, roster, title, seed } = arguments;
    let seed = seed.unwrap_or_else(fresh_seed);
    let students = roster.as_deref().map(students).transpose()?;
    let mut set = match &like {
        Some(path) => Set::load(path)?,
        None => generate::compose(&options.into_request(), seed)?,
    };
    let warnings = match students {
        Some(students) => generate::add_variants(&mut set, students, seed)?,
        None if like.is_some() => generate::renew(&mut set, seed),
        None => Vec::new(),
    };
    if let Some(title) = title {
        set.title = title;
    }
    terminal::print(&set_file::render(&set, seed))?;
    warnings.iter().for_each(|warning| terminal::warn(warning));
    Ok(Outcome::Done)
}

impl QuestionOptions {
    fn into_request(self) -> Request {
        let Request { count, operators, style, .. } = Request::default();
        Request {
            kinds: self.kind,
            count: self.count.unwrap_or(count),
            operators: self.operators.unwrap_or(operators),
            trace: self.trace,
            style: Style {
                using: self.using.map_or(style.using, |signs| signs.0),
                has_letters: self.letters,
                numbers: self.numbers.unwrap_or(style.numbers),
                division: self.division.unwrap_or(style.division),
                has_fractions: self.fractions,
            },
        }
    }
}

fn students(path: &Path) -> Result<Vec<Student>, Failure> {
    let people = Roster::load(path)?.people.into_iter().filter(|person| !person.is_test_student);
    let students: Vec<Student> = people
        .map(|person| Student { id: person.id, name: person.name, email: person.email })
        .collect();
    if students.is_empty() {
        return Err(Failure::Usage(format!("the roster {} lists no student", path.display())));
    }
    Ok(students)
}

/// Parses `3`, `2..5` or `2..=5`. The range always includes both ends.
fn range(text: &str) -> Result<RangeInclusive<i64>, &'static str> {
    let (min, max) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    let end = |end: &str| end.trim().parse().map_err(|_| "write a whole number, or two as in 2..5");
    Ok(end(min)?..=end(max)?)
}

fn signs(text: &str) -> Result<Signs, GenerateError> {
    generate::operators(text).map(Signs)
}

#[test]
fn a_range_has_three_spellings() {
    assert_eq!(["3", "2..5", "-9..=-2"].map(range), [Ok(3..=3), Ok(2..=5), Ok(-9..=-2)]);
    assert!(["", "2..", "2-5", "a..b"].into_iter().all(|text| range(text).is_err()));
}

#[test]
fn options_for_new_questions_are_refused_with_like() {
    let parse = |option: &str| {
        let words = ["generate", "--like", "set.toml", option];
        Arguments::augment_args(clap::Command::new("generate")).try_get_matches_from(words)
    };
    for option in ["--count=3", "--kind=evaluate-infix", "--letters", "--using=+", "--trace"] {
        assert_eq!(parse(option).unwrap_err().kind(), clap::error::ErrorKind::ArgumentConflict);
    }
    assert!(
        ["--seed=3", "--title=Quiz", "--roster=a.csv"]
            .into_iter()
            .all(|option| parse(option).is_ok())
    );
}
