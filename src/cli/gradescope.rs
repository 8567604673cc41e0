//! `gradescope`: an autograder, with which students check themselves in a browser.

use std::io;
use std::path::{Path, PathBuf};

use super::output_folder::OutputFolder;
use super::{Failure, Outcome, terminal};
use crate::report::autograder::{self, starts_on_image};
use crate::set::Set;

/// Make a Gradescope autograder that shows hints and no answers
#[derive(clap::Args)]
#[command(after_help = "Example:
  yardstick gradescope exercises/practice.toml --out autograder.zip")]
pub(super) struct Arguments {
    /// The exercise set
    set: PathBuf,
    /// The zip to write
    #[arg(long, value_name = "FILE.zip")]
    out: PathBuf,
}

pub(super) fn run(Arguments { set: path, out }: Arguments) -> Result<Outcome, Failure> {
    let set = Set::load(&path)?;
    let failed = Failure::writing(&out);
    let name = out
        .file_name()
        .and_then(|name| name.to_str())
        .ok_or_else(|| failed(io::Error::other("it is no file's name")))?;
    let folder = OutputFolder::open(out.parent().unwrap_or(Path::new(".")), &[path])?;
    folder.check_name(name)?;
    let program = std::env::current_exe()
        .and_then(std::fs::read)
        .ok()
        .filter(|program| starts_on_image(program));
    folder.add(
        name,
        &autograder::render(&set, program.as_deref()).map_err(|error| failed(error.into()))?,
    )?;
    folder.commit()?;
    if program.is_none() {
        terminal::note(
            "this program cannot start on Gradescope's image, so setup.sh builds one from source; \
             that takes some minutes and about 1 GB of memory",
        );
    }
    terminal::note(&format!(
        "upload {} as the autograder of a programming assignment worth {} points",
        out.display(),
        set.possible().to_points()
    ));
    Ok(Outcome::Done)
}
