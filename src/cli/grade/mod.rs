//! `grade`: a class's submissions become a score table, and a folder of results.

mod changes;
mod results;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::{Failure, Outcome, terminal};
use crate::gradebook::overrides::Overrides;
use crate::gradebook::roster::Roster;
use crate::gradebook::{Class, Gradebook, Status};
use crate::report::{csv, json, scores, summary};
use crate::set::Set;
use results::{Results, UploadPlan};

/// Grade a class, and print its scores
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick grade exercises/practice.toml submissions-example
  yardstick grade hw3.toml submissions.zip --roster export.csv --out results")]
pub(super) struct Arguments {
    /// The exercise set
    set: PathBuf,
    /// Folders, zips or LMS downloads, with a file or a folder for each student
    #[arg(required = true)]
    submissions: Vec<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also write scores, a report, feedback, the review list and an upload into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// End with status 1 if anything is left to review
    #[arg(long)]
    strict: bool,
    /// The LMS's export of its gradebook, or a list with an id or a name column
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The start of the name of the export's column to fill in
    #[arg(long, value_name = "NAME", requires = "roster")]
    column: Option<String>,
    /// In the upload, put 0 in the empty cells of those who handed in nothing
    #[arg(long, requires = "roster")]
    missing_zero: bool,
    /// A file of your own decisions, as [[override]] entries
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
}

pub(super) fn run(arguments: Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&arguments.set)?;
    let roster = arguments.roster.as_deref().map(Roster::load).transpose()?;
    let needs_column = |roster: &&Roster| {
        arguments.column.is_some() || roster.is_export() && arguments.out.is_some()
    };
    let plan = |roster| {
        Ok::<_, Failure>(UploadPlan {
            roster,
            column: roster.column(arguments.column.as_deref())?,
            missing_zero: arguments.missing_zero,
        })
    };
    let upload = roster.as_ref().filter(needs_column).map(plan).transpose()?;
    let mut overrides = Overrides::default();
    if let Some(path) = &arguments.overrides {
        overrides.load(path, &set)?;
    }
    let own_files: Vec<PathBuf> = [&arguments.set]
        .into_iter()
        .chain(&arguments.roster)
        .chain(&arguments.overrides)
        .cloned()
        .collect();
    let reviews = arguments
        .out
        .as_deref()
        .map(|out| results::load_reviews(out, &own_files, &set, &mut overrides))
        .transpose()?;
    let skip: Vec<PathBuf> = own_files.iter().chain(&arguments.out).cloned().collect();
    let class = Class::collect(&set, &arguments.submissions, &skip, roster.as_ref(), overrides)?;
    let open = |(out, reviews): (&PathBuf, _)| {
        Results::open(out, &own_files, &arguments.submissions, reviews, upload)
    };
    let results = arguments.out.as_ref().zip(reviews).map(open).transpose()?;

    let gradebook = with_progress("Grading", class.size(), |tick| class.grade(tick))?;
    let unmatched: Vec<String> = gradebook.unmatched().map(|student| student.label()).collect();
    if arguments.missing_zero && !unmatched.is_empty() {
        let mend = "They may be the work of those who seem missing. Give each a `roster_id` in an override, or grade without --missing-zero.";
        return Err(Failure::Usage(format!(
            "--missing-zero is refused while these submissions match nobody on the roster:\n  {}\n{mend}",
            unmatched.join("\n  ")
        )));
    }
    let notes = results.map(|results| results.write(&gradebook)).transpose()?;
    print(&gradebook, arguments.format)?;
    gradebook.notes.iter().for_each(|note| terminal::warn(note));
    unmatched.iter().for_each(|label| {
        terminal::warn(&format!("the submission of {label} matches no one person on the roster"))
    });
    notes.iter().flatten().for_each(|note| terminal::note(note));
    let is_open = gradebook.students.iter().any(|student| student.status == Status::Review);
    let outcome = if arguments.strict && is_open { Outcome::FellShort } else { Outcome::Done };
    // The process is about to end, and freeing a large class piece by piece only takes time.
    std::mem::forget(gradebook);
    Ok(outcome)
}

fn print(gradebook: &Gradebook, format: Format) -> std::io::Result<()> {
    match format {
        Format::Table => {
            let paint = terminal::paint();
            terminal::print(&scores::render(gradebook, paint))
                .and_then(|()| terminal::print(&summary::render(gradebook, paint)))
        }
        Format::Csv => terminal::stream(|out| csv::write(gradebook, out)),
        Format::Json => terminal::stream(|out| json::write_results(gradebook, true, out)),
    }
}

/// Shows a bar on a terminal once the work has taken long enough to want one.
fn with_progress<T>(
    message: &'static str,
    total: usize,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
) -> T {
    const PATIENCE: Duration = Duration::from_millis(300);
    if ProgressDrawTarget::stderr().is_hidden() {
        return work(&|| ());
    }
    let style = ProgressStyle::with_template("{msg} [{bar:40}] {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style.progress_chars("=> ")).with_message(message);
    bar.set_length(total as u64);
    let (start, shown) = (Instant::now(), std::sync::Once::new());
    let result = work(&|| {
        if start.elapsed() > PATIENCE {
            shown.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    result
}
