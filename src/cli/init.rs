//! `init`: a course folder with the example sets and the example class.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Failure, Outcome, terminal};
use crate::report::bundle::examples;
use crate::text::{count, printable};

/// Write the example sets and a made-up class into a folder
#[derive(clap::Args)]
#[command(after_help = "Example:
  yardstick init course")]
pub(super) struct Arguments {
    /// The folder; files that are already in it are left as they are
    dir: PathBuf,
}

pub(super) fn run(Arguments { dir }: Arguments) -> Result<Outcome, Failure> {
    let mut written = 0;
    for (name, bytes) in examples() {
        let path = dir.join(name);
        fs::create_dir_all(path.parent().unwrap_or(&dir)).map_err(Failure::writing(&path))?;
        match fs::File::create_new(&path).and_then(|mut file| file.write_all(bytes)) {
            Ok(()) => written += 1,
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                terminal::note(&format!("kept {} as it is", path.display()))
            }
            Err(error) => return Err(Failure::Write(path, error)),
        }
    }
    let [set, class] =
        [dir.join("exercises").join("practice.toml"), dir.join("submissions-example")]
            .map(|path| shell_argument(&path));
    terminal::print(&format!(
        "Wrote {} into {}. Next:\n\n    yardstick grade {set} {class}\n",
        count(written, "file"),
        shell_argument(&dir)
    ))?;
    Ok(Outcome::Done)
}

/// A path as it would be typed in a shell, in quotes if it needs them.
fn shell_argument(path: &Path) -> String {
    let text = printable(&path.display().to_string()).into_owned();
    if text.chars().all(|character| character.is_alphanumeric() || "/\\._-:".contains(character)) {
        text
    } else {
        format!("\"{text}\"")
    }
}
