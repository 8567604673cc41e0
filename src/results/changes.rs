//! Compares the scores with those of the last run into the folder, which are read from its
//! `scores.csv`.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::gradebook::Gradebook;
use crate::report::csv::as_text;

/// Each student's id, status and score in the last run, or `None` if there was no earlier run.
pub(super) struct EarlierScores(Option<Vec<[String; 3]>>);

impl EarlierScores {
    pub(super) fn read(path: Option<PathBuf>) -> Self {
        let rows = |mut reader: csv::Reader<std::fs::File>| {
            let cells = |row: csv::StringRecord| {
                Some([row.get(0)?, row.get(2)?, row.get(3)?].map(str::to_owned))
            };
            reader.records().map_while(Result::ok).filter_map(cells).collect()
        };
        Self(path.and_then(|path| csv::Reader::from_path(path).ok()).map(rows))
    }

    /// A note that says whose scores have changed, or `None` if there was no earlier run.
    pub(super) fn changes(&self, gradebook: &Gradebook) -> Option<String> {
        let show = |status: &str, score: &str| match status {
            "graded" => score.to_owned(),
            "missing" => status.to_owned(),
            _ => format!("{score} ({status})"),
        };
        let mut old: HashMap<&str, String> = self
            .0
            .as_ref()?
            .iter()
            .map(|[id, status, score]| (id.as_str(), show(status, score)))
            .collect();
        let mut lines: Vec<String> = Vec::new();
        for student in &gradebook.students {
            let new = show(student.status.name(), &student.score.to_points());
            match old.remove(&*as_text(&student.id)) {
                Some(old) if old == new => {}
                Some(old) => lines.push(format!("{}: {old} -> {new}", student.label())),
                None => lines.push(format!("{}: new, with {new}", student.label())),
            }
        }
        let mut gone: Vec<String> = old
            .into_iter()
            .map(|(id, old)| format!("{id}: had {old}, and is no longer there"))
            .collect();
        gone.sort();
        lines.append(&mut gone);
        Some(if lines.is_empty() {
            "no score has changed since the last run".to_owned()
        } else {
            format!("changed since the last run:\n  {}", lines.join("\n  "))
        })
    }
}
