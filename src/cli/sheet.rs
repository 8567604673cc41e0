//! `sheet`: the blank worksheet.

use std::path::{Path, PathBuf};

use super::output_folder::OutputFolder;
use super::{Failure, Outcome, shared, terminal};
use crate::report::text::file_names;
use crate::report::worksheet::{self};
use crate::set::Set;
use crate::text::count;
use crate::worksheet::{Filling, KEY_MARK, Worksheet};

/// Print the blank worksheet
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick sheet exercises/practice.toml --format latex > sheet.tex
  yardstick sheet variants.toml --format html --out sheets")]
pub(super) struct Arguments {
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    papers: Papers,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    Text,
    Markdown,
    Html,
    Latex,
}

/// Whose papers to print, and where.
#[derive(clap::Args)]
pub(super) struct Papers {
    /// The exercise set
    pub(super) set: PathBuf,
    /// Whose questions, in a set with a variant for each student
    #[arg(long, value_name = "ID")]
    pub(super) student: Option<String>,
    /// Write a file for each student into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
}

pub(super) fn run(Arguments { format, papers }: Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&papers.set)?;
    papers.emit(&set, "sheet", format.extension(), |variant| {
        format.render(&Worksheet::new(&set, variant, Filling::Blank))
    })
}

impl Format {
    pub(super) fn render(self, sheet: &Worksheet) -> String {
        match self {
            Self::Text => worksheet::plain::render(sheet),
            Self::Markdown => worksheet::markdown::render(sheet),
            Self::Html => worksheet::html::render(sheet),
            Self::Latex => worksheet::latex::render(sheet),
        }
    }

    pub(super) fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Html => "html",
            Self::Latex => "tex",
        }
    }
}

impl Papers {
    /// Prints one paper, or with `--out` writes a file for each variant that is asked for. `name`
    /// is the file name to use if the set has no variants.
    pub(super) fn emit(
        &self,
        set: &Set,
        name: &str,
        extension: &str,
        render: impl Fn(Option<usize>) -> String,
    ) -> Result<Outcome, Failure> {
        let chosen = shared::variant(set, self.student.as_deref())?;
        let Some(out) = self.out.as_deref() else {
            if chosen.is_none() && !set.variants.is_empty() {
                terminal::note(
                    "each student has their own questions: give --student ID for one's, or --out DIR for all",
                );
            }
            terminal::print(&render(chosen))?;
            return Ok(Outcome::Done);
        };
        let names = file_names(set.variants.iter().map(|variant| variant.id.as_str()), extension)
            .into_iter()
            .enumerate();
        let mut files: Vec<(Option<usize>, String)> = names
            .map(|(variant_index, name)| (Some(variant_index), name))
            .filter(|(variant_index, _)| chosen.is_none() || *variant_index == chosen)
            .collect();
        if files.is_empty() {
            files.push((None, format!("{name}.{extension}")));
        }
        // A folder of worksheets gets handed out, so a key must never replace a worksheet in it.
        let is_sheet = |name: &String| {
            std::fs::read_to_string(out.join(name))
                .is_ok_and(|old| old.contains("Name:") && !old.contains(KEY_MARK))
        };
        if let Some((_, sheet)) =
            files.iter().find(|(_, file_name)| name == "key" && is_sheet(file_name))
        {
            return Err(Failure::Usage(format!(
                "{} is a worksheet; write the keys into another folder",
                out.join(sheet).display()
            )));
        }
        self.write(out, &files, render)?;
        terminal::note(&format!("wrote {} into {}", count(files.len(), "file"), out.display()));
        Ok(Outcome::Done)
    }

    fn write(
        &self,
        out: &Path,
        files: &[(Option<usize>, String)],
        render: impl Fn(Option<usize>) -> String,
    ) -> Result<(), Failure> {
        let folder = OutputFolder::open(out, std::slice::from_ref(&self.set))?;
        for (variant, name) in files {
            folder.check_name(name)?;
            folder.add(name, render(*variant).as_bytes())?;
        }
        folder.commit()
    }
}
