//! `key`: prints the right answers, and warns about mistakes that the set cannot detect.

use super::sheet::{self, Papers};
use super::{Failure, Outcome, shared, terminal};
use crate::generate::survey;
use crate::mark::KeyEntry;
use crate::report::text::Paint;
use crate::report::{json, key};
use crate::set::Set;
use crate::worksheet::{Filling, Worksheet};

/// Print the answers, and what each question exposes
#[derive(clap::Args)]
#[command(after_help = "Examples:
  yardstick key exercises/practice.toml
  yardstick key exercises/practice.toml --steps --format html > key.html")]
pub(super) struct Arguments {
    /// What to print; the last four are the worksheet, filled in
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Show how each answer comes about
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    papers: Papers,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Text,
    Markdown,
    Html,
    Latex,
}

pub(super) fn run(Arguments { format, steps, papers }: Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&papers.set)?;
    let paint = if papers.out.is_some() { Paint::Plain } else { terminal::paint() };
    let filling = if steps { Filling::Steps } else { Filling::Answers };
    let emit_worksheet = |format: sheet::Format| {
        papers.emit(&set, "key", format.extension(), |variant| {
            format.render(&Worksheet::new(&set, variant, filling))
        })
    };
    let emit_list = |extension: &str, render: &dyn Fn(&[KeyEntry]) -> String| {
        papers.emit(&set, "key", extension, |variant| {
            render(&set.paper_uncached(variant).iter().map(KeyEntry::new).collect::<Vec<_>>())
        })
    };
    let outcome = match format {
        Format::Table => emit_list("txt", &|entries| key::render(&set, entries, steps, paint)),
        Format::Json => emit_list("json", &|entries| json::key(&set, entries, steps)),
        Format::Text => emit_worksheet(sheet::Format::Text),
        Format::Markdown => emit_worksheet(sheet::Format::Markdown),
        Format::Html => emit_worksheet(sheet::Format::Html),
        Format::Latex => emit_worksheet(sheet::Format::Latex),
    }?;
    let questions = set.paper(shared::variant(&set, papers.student.as_deref())?);
    survey(&set, questions).iter().for_each(|warning| terminal::warn(warning));
    Ok(outcome)
}
