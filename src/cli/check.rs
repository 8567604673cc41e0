//! `check`: the student's view of their own work.

use std::io::Read;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Failure, Outcome, shared, terminal, watch};
use crate::collect::MAX_FILE_BYTES;
use crate::gradebook::{CheckedWork, Submitter, Work, check, explain, find_variant};
use crate::mark::Verdict;
use crate::report::feedback::{self, Reveal};
use crate::report::text::Paint;
use crate::report::{self, gradescope, json};
use crate::set::Set;

/// Check your own answers: a verdict and a hint for each, and no spoilers
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick check exercises/practice.toml answers.docx --watch
  echo 'A1. 2 3 +' | yardstick check exercises/practice.toml -

The exit status is 1 for less than full marks.")]
pub(super) struct Arguments {
    /// The exercise set
    set: PathBuf,
    /// Your answers: a file, a folder, or - for standard input
    file: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Show the right answer and its steps wherever yours is wrong
    #[arg(long)]
    reveal: bool,
    /// Whose questions these are, in a set with a variant for each student
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    /// Check again on every save, until Ctrl-C
    #[arg(long)]
    watch: bool,
    /// First show each line of the file, what it was taken for, and by which rule
    #[arg(long)]
    explain: bool,
    /// Gradescope's submission_metadata.json, which says who the student is
    #[arg(long, value_name = "FILE", conflicts_with = "student")]
    metadata: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Gradescope,
}

pub(super) fn run(arguments: Arguments) -> Result<Outcome, Failure> {
    if !arguments.watch {
        return check_once(&arguments);
    }
    if arguments.file == Path::new("-") {
        return Err(Failure::Usage("--watch needs a file or a folder, not standard input".into()));
    }
    watch::watch(&[&arguments.file, &arguments.set], || check_once(&arguments))
}

fn check_once(arguments: &Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&arguments.set)?;
    let submitter = match &arguments.metadata {
        Some(path) => read_submitter(path, &set)?,
        None => {
            Submitter { variant: shared::variant(&set, arguments.student.as_deref())?, name: None }
        }
    };
    let CheckedWork { gradebook, documents } = check(&set, read_work(&arguments.file)?, submitter)?;
    if arguments.explain {
        let variant = gradebook.students.first().and_then(|student| student.variant);
        let files = explain(&set, &documents, variant);
        // When the output is JSON, standard output must hold nothing else.
        match arguments.format {
            Format::Table => terminal::print(&report::explain::render(&files, terminal::paint()))?,
            _ => anstream::eprint!("{}", report::explain::render(&files, Paint::Plain)),
        }
    }
    let mut outcome = Outcome::Done;
    for student in &gradebook.students {
        let reveal = if arguments.reveal { Reveal::Steps } else { Reveal::Nothing };
        match arguments.format {
            Format::Table => {
                terminal::print(&feedback::render(&gradebook, student, reveal, terminal::paint()))?
            }
            Format::Json => {
                terminal::stream(|out| json::write_results(&gradebook, arguments.reveal, out))?
            }
            Format::Gradescope => {
                terminal::print(&gradescope::render(&gradebook, student, arguments.reveal))?
            }
        }
        let needs_review = student.answers.iter().any(|answer| answer.verdict() == Verdict::Review);
        if (student.score < set.possible() || needs_review)
            && arguments.format != Format::Gradescope
        {
            outcome = Outcome::FellShort;
        }
    }
    Ok(outcome)
}

fn read_work(file: &Path) -> Result<Work<'_>, Failure> {
    if file != Path::new("-") {
        return Ok(Work::Path(file));
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
    read.map(|_| Work::Bytes("standard input", bytes))
        .map_err(|cause| Failure::Read("standard input".into(), cause))
}

#[derive(Deserialize)]
struct Metadata {
    #[serde(default)]
    users: Vec<User>,
}

#[derive(Deserialize)]
struct User {
    name: Option<String>,
    email: Option<String>,
    #[serde(default)]
    sid: serde_json::Value,
}

fn read_submitter(path: &Path, set: &Set) -> Result<Submitter, Failure> {
    let read =
        std::fs::read(path).and_then(|bytes| Ok(serde_json::from_slice::<Metadata>(&bytes)?));
    let users = read.map_err(|cause| Failure::Read(path.to_owned(), cause))?.users;
    let sids: Vec<String> = users
        .iter()
        .filter(|user| !user.sid.is_null())
        .map(|user| user.sid.to_string().replace('"', ""))
        .collect();
    let names: Vec<&str> = users
        .iter()
        .flat_map(|user| [&user.email, &user.name])
        .flatten()
        .chain(&sids)
        .map(String::as_str)
        .collect();
    Ok(Submitter {
        variant: find_variant(set, &names),
        name: users.iter().find_map(|user| user.name.clone()),
    })
}
