//! Times commands in turn, so that a busy moment on the machine affects all of them equally.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::Instant;

pub(crate) struct TimedCommand {
    name: String,
    words: Vec<String>,
    folder: &'static str,
    /// A folder to remove before each run.
    output_folder: Option<&'static str>,
}

impl TimedCommand {
    pub(crate) fn new<'a>(name: &str, words: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            name: name.to_owned(),
            words: words.into_iter().map(str::to_owned).collect(),
            folder: ".",
            output_folder: None,
        }
    }

    pub(crate) fn within(self, folder: &'static str) -> Self {
        Self { folder, ..self }
    }

    pub(crate) fn removing(self, output_folder: &'static str) -> Self {
        Self { output_folder: Some(output_folder), ..self }
    }

    fn command(&self, wrapper: &[&str]) -> Result<Command, Box<dyn Error>> {
        self.output_folder
            .filter(|folder| std::path::Path::new(folder).exists())
            .map(std::fs::remove_dir_all)
            .transpose()?;
        let mut words = wrapper.iter().copied().chain(self.words.iter().map(String::as_str));
        let mut command = Command::new(words.next().ok_or("no command")?);
        command
            .args(words)
            .current_dir(self.folder)
            .env("PYTHONDONTWRITEBYTECODE", "1")
            .stderr(Stdio::null());
        Ok(command)
    }

    fn seconds(&self) -> Result<f64, Box<dyn Error>> {
        let mut command = self.command(&[])?;
        let start = Instant::now();
        let status = command.stdout(Stdio::null()).status()?;
        // Status 1 only means that a sheet got less than full marks.
        match status.code() {
            Some(0 | 1) => Ok(start.elapsed().as_secs_f64()),
            _ => Err(format!("{} ended with {status}", self.name).into()),
        }
    }

    /// Processor time and peak memory, as cells of the table.
    fn usage(&self) -> Result<String, Box<dyn Error>> {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/speed/usage.py");
        Ok(String::from_utf8(self.command(&["python3", "-S", script])?.output()?.stdout)?
            .trim()
            .to_owned())
    }
}

/// Prints a row for each command, with its median time.
pub(crate) fn compare(rounds: usize, commands: &[TimedCommand]) -> Result<(), Box<dyn Error>> {
    // Measuring usage first also brings the files into the cache.
    let usages = commands.iter().map(TimedCommand::usage).collect::<Result<Vec<_>, _>>()?;
    let mut times = vec![Vec::new(); commands.len()];
    for _ in 0..rounds {
        for (timed, times) in commands.iter().zip(&mut times) {
            times.push(timed.seconds()?);
        }
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    for ((timed, sorted_times), usage) in commands.iter().zip(&times).zip(usages) {
        let median = sorted_times[rounds / 2];
        println!(
            "| {} | {:.1} ms | {usage} | {:.2} |",
            timed.name,
            median * 1000.0,
            median / times[0][rounds / 2]
        );
    }
    Ok(())
}
