//! Runs commands in turn, so that a busy moment of the machine falls on all alike.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::Instant;

pub(crate) struct Contender {
    name: String,
    words: Vec<String>,
    folder: &'static str,
    /// A folder that each run should find gone.
    leftover: Option<&'static str>,
}

impl Contender {
    pub(crate) fn new<'a>(name: &str, words: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            name: name.to_owned(),
            words: words.into_iter().map(str::to_owned).collect(),
            folder: ".",
            leftover: None,
        }
    }

    pub(crate) fn within(self, folder: &'static str) -> Self {
        Self { folder, ..self }
    }

    pub(crate) fn removing(self, leftover: &'static str) -> Self {
        Self { leftover: Some(leftover), ..self }
    }

    fn command(&self, before: &[&str]) -> Result<Command, Box<dyn Error>> {
        self.leftover
            .filter(|folder| std::path::Path::new(folder).exists())
            .map(std::fs::remove_dir_all)
            .transpose()?;
        let mut words = before.iter().copied().chain(self.words.iter().map(String::as_str));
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
        // Status 1 is a sheet with less than full marks.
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

/// Prints a row for each contender, with the median of its times.
pub(crate) fn race(rounds: usize, contenders: &[Contender]) -> Result<(), Box<dyn Error>> {
    // Measuring usage first also brings the files into the cache.
    let usages = contenders.iter().map(Contender::usage).collect::<Result<Vec<_>, _>>()?;
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, times) in contenders.iter().zip(&mut times) {
            times.push(contender.seconds()?);
        }
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    for ((contender, own), usage) in contenders.iter().zip(&times).zip(usages) {
        let median = own[rounds / 2];
        println!(
            "| {} | {:.1} ms | {usage} | {:.2} |",
            contender.name,
            median * 1000.0,
            median / times[0][rounds / 2]
        );
    }
    Ok(())
}
