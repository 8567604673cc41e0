//! Recognises the files of an earlier run by their content, in a folder that has no record.
//!
//! The content does not reveal every edit, so each such file is backed up before a run may replace
//! it.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;

use serde::Deserialize;

use super::names::{FEEDBACK, REPORT, RESULTS, REVIEW, SCORES, STATE_FOLDER, feedback_files};
use super::record::{Files, fingerprint};
use crate::report::csv::as_text;

pub(super) const BACKUP_FOLDER: &str = "earlier";

/// Tests whether a text looks like what a run writes in a certain file.
type ContentCheck<'a> = &'a dyn Fn(&str) -> bool;

/// Just enough of `results.json` to tell that a run wrote it, and for which students.
#[derive(Deserialize)]
struct EarlierResults {
    #[serde(rename = "format")]
    _format: u32,
    students: Vec<EarlierStudent>,
}

#[derive(Deserialize)]
struct EarlierStudent {
    id: String,
}

/// Backs up and returns the files that an earlier run seems to have written. An upload file looks
/// just like the instructor's export, so it counts only if this run writes one with that name,
/// which is `upload`.
pub(super) fn adopt(folder: &Path, upload: Option<&str>) -> io::Result<Files> {
    let Some(EarlierResults { students, .. }) = read_results(folder) else {
        return Ok(Files::new());
    };
    let ids = || students.iter().map(|student| student.id.as_str());
    let checks: [(Vec<String>, ContentCheck); 5] = [
        ([RESULTS].into_iter().chain(upload).map(str::to_owned).collect(), &|_| true),
        (vec![SCORES.into()], &|text| is_scores_of(text, ids())),
        (vec![REPORT.into()], &|text| text.starts_with("<!DOCTYPE html>")),
        (vec![REVIEW.into()], &is_empty_review),
        (feedback_files(ids()), &is_feedback),
    ];
    let backups = folder.join(STATE_FOLDER).join(BACKUP_FOLDER);
    fs::create_dir_all(backups.join(FEEDBACK))?;
    let mut files = Files::new();
    for (names, looks_generated) in checks {
        for name in names {
            let path = folder.join(&name);
            let Ok(fingerprint) = fingerprint(&path) else { continue };
            if looks_generated(&String::from_utf8_lossy(&fs::read(&path)?)) {
                fs::copy(path, backups.join(&name))?;
                files.insert(name, fingerprint);
            }
        }
    }
    Ok(files)
}

fn read_results(folder: &Path) -> Option<EarlierResults> {
    serde_json::from_reader(BufReader::new(File::open(folder.join(RESULTS)).ok()?)).ok()
}

fn is_scores_of<'a>(text: &str, ids: impl Iterator<Item = &'a str>) -> bool {
    let rows = csv::Reader::from_reader(text.as_bytes()).into_records();
    let found = rows.map(|row| Some(row.ok()?.get(0)?.to_owned()));
    text.starts_with("id,name,status,score,possible")
        && found.eq(ids.map(|id| Some(as_text(id).into_owned())))
}

/// Whether this is the review file that lists nothing: the preface and one more line. Any other
/// review file is kept, because the instructor may have edited its comments.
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
