//! What `grade` and `review` share: the arguments that name a class, and loading it.

use std::path::{Path, PathBuf};

use super::terminal::with_progress;
use super::{Failure, Outcome, terminal};
use crate::decisions::Overrides;
use crate::gradebook::enrol::Missing;
use crate::gradebook::{Class, Gradebook, Status};
use crate::results::{Folder, Upload, Written};
use crate::roster::{Column, Roster};
use crate::set::Set;

#[derive(clap::Args)]
#[group(id = "class")]
pub(super) struct Arguments {
    /// The exercise set
    set: PathBuf,
    /// Folders, zips or LMS downloads, with a file or a folder for each student
    #[arg(required = true)]
    submissions: Vec<PathBuf>,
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

/// The inputs that can be loaded and checked before any submission is read.
pub(super) struct Inputs {
    pub(super) set: Set,
    pub(super) roster: Option<Roster>,
    pub(super) missing: Missing,
    pub(super) folder: Option<Folder>,
    column: Option<Column>,
    arguments: Arguments,
}

impl Arguments {
    /// The set, the roster and the overrides. They are never read as submissions, and never
    /// overwritten.
    fn instructor_files(&self) -> Vec<PathBuf> {
        [&self.set].into_iter().chain(&self.roster).chain(&self.overrides).cloned().collect()
    }
}

impl Inputs {
    pub(super) fn load(arguments: Arguments, out: Option<&Path>) -> Result<Self, Failure> {
        let set = Set::load(&arguments.set)?;
        let roster = arguments.roster.as_deref().map(Roster::load).transpose()?;
        let column = (roster.as_ref())
            .filter(|roster| arguments.column.is_some() || roster.is_export() && out.is_some())
            .map(|roster| roster.column(arguments.column.as_deref()))
            .transpose()?;
        let open =
            |out: &Path| Folder::open(out, &arguments.instructor_files(), &arguments.submissions);
        let folder = out.map(open).transpose()?;
        let missing = if arguments.missing_zero { Missing::Zero } else { Missing::Leave };
        Ok(Self { set, roster, missing, folder, column, arguments })
    }

    pub(super) fn overrides_file(&self) -> Option<&Path> {
        self.arguments.overrides.as_deref()
    }

    /// Loads the overrides from `--overrides` and from the results folder's review files.
    pub(super) fn overrides(&self) -> Result<Overrides, Failure> {
        let input_file = self.overrides_file();
        let paths = match &self.folder {
            Some(folder) => folder.override_files(input_file),
            None => input_file.map(Path::to_owned).into_iter().collect(),
        };
        let mut overrides = Overrides::default();
        paths.iter().try_for_each(|path| overrides.load(path, &self.set))?;
        Ok(overrides)
    }

    /// Reads and marks the submissions. The roster and the overrides are not applied yet.
    pub(super) fn grade(&self) -> Result<Gradebook<'_>, Failure> {
        let mut skip = self.arguments.instructor_files();
        skip.extend(self.folder.as_ref().map(|folder| folder.path().to_owned()));
        let class =
            Class::collect(&self.set, &self.arguments.submissions, &skip, self.roster.as_ref())?;
        Ok(with_progress("Grading", class.size(), |tick| class.grade(tick)))
    }

    pub(super) fn upload(&self) -> Option<Upload<'_>> {
        let (roster, column) = self.roster.as_ref().zip(self.column.as_ref())?;
        Some(Upload { roster, column, missing: self.missing })
    }

    /// Prints the warnings and notes for the instructor, and returns the run's outcome.
    pub(super) fn conclude(&self, gradebook: &Gradebook, written: Option<&Written>) -> Outcome {
        gradebook.notes.iter().for_each(|note| terminal::warn(note));
        for student in gradebook.unmatched() {
            let label = student.label();
            terminal::warn(&format!(
                "the submission of {label} matches no one person on the roster"
            ));
        }
        if let Some(Written { changes, notes, folder, next }) = written {
            changes.iter().chain(notes).for_each(|note| terminal::note(note));
            let (folder, next) = (folder.display(), next.join("\n  "));
            terminal::note(&format!("the results are in {folder}. Next:\n  {next}"));
        }
        let needs_review =
            gradebook.students.iter().any(|student| student.status == Status::Review);
        if self.arguments.strict && needs_review { Outcome::FellShort } else { Outcome::Done }
    }
}
