//! Knows the files of an earlier run by their look, in a folder that has no record.
//!
//! A look cannot show every edit, so each such file is copied aside before a run may replace it.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;

use serde::Deserialize;

use super::names::{FEEDBACK, REPORT, RESULTS, REVIEW, SCORES, STATE, feedback_files};
use super::record::{Files, fingerprint};
use crate::report::csv::as_text;

pub(super) const COPIES: &str = "earlier";

/// Whether a text is what a run would write in that file.
type Look<'a> = &'a dyn Fn(&str) -> bool;

/// As much of `results.json` as tells that a run wrote it, and for whom.
#[derive(Deserialize)]
struct Results {
    #[serde(rename = "format")]
    _format: u32,
    students: Vec<Student>,
}

#[derive(Deserialize)]
struct Student {
    id: String,
}

/// An upload has the look of the instructor's export, so only the one about to be renewed counts.
pub(super) fn adopt(folder: &Path, upload: Option<&str>) -> io::Result<Files> {
    let Some(Results { students, .. }) = results(folder) else { return Ok(Files::new()) };
    let ids = || students.iter().map(|student| student.id.as_str());
    let looks: [(Vec<String>, Look); 5] = [
        ([RESULTS].into_iter().chain(upload).map(str::to_owned).collect(), &|_| true),
        (vec![SCORES.into()], &|text| is_scores_of(text, ids())),
        (vec![REPORT.into()], &|text| text.starts_with("<!DOCTYPE html>")),
        (vec![REVIEW.into()], &is_empty_review),
        (feedback_files(ids()), &is_feedback),
    ];
    let copies = folder.join(STATE).join(COPIES);
    fs::create_dir_all(copies.join(FEEDBACK))?;
    let mut files = Files::new();
    for (names, has_the_look) in looks {
        for name in names {
            let path = folder.join(&name);
            let Ok(fingerprint) = fingerprint(&path) else { continue };
            if has_the_look(&String::from_utf8_lossy(&fs::read(&path)?)) {
                fs::copy(path, copies.join(&name))?;
                files.insert(name, fingerprint);
            }
        }
    }
    Ok(files)
}

fn results(folder: &Path) -> Option<Results> {
    serde_json::from_reader(BufReader::new(File::open(folder.join(RESULTS)).ok()?)).ok()
}

fn is_scores_of<'a>(text: &str, ids: impl Iterator<Item = &'a str>) -> bool {
    let rows = csv::Reader::from_reader(text.as_bytes()).into_records();
    let found = rows.map(|row| Some(row.ok()?.get(0)?.to_owned()));
    text.starts_with("id,name,status,score,possible")
        && found.eq(ids.map(|id| Some(as_text(id).into_owned())))
}

/// Any other may have been edited in its comments, and stays: the preface and one line.
fn is_empty_review(text: &str) -> bool {
    let is_comment = |line: &str| line.is_empty() || line.starts_with("## ");
    text.ends_with("\n\n## Nothing needs review.\n")
        && text.lines().count() == crate::report::review::nothing().lines().count()
        && text.lines().all(is_comment)
}

fn is_feedback(text: &str) -> bool {
    let last = text.rsplit("\n\n").next().unwrap_or_default();
    // Only a score that is still under review takes two lines.
    last.starts_with("Score: ") && (last.lines().count() == 1 || last.ends_with("review\n"))
}
