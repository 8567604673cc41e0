//! The folder that `grade --out` fills.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::changes::Earlier;
use super::with_progress;
use crate::cli::Failure;
use crate::cli::folder::Folder;
use crate::gradebook::overrides::Overrides;
use crate::gradebook::roster::{Column, Roster};
use crate::gradebook::{Gradebook, Status};
use crate::report::feedback::{self, Reveal};
use crate::report::text::{Paint, count, file_names};
use crate::report::upload::{self, Entry};
use crate::report::{csv, html, json, review};
use crate::set::Set;

const FILES: [&str; 3] = ["scores.csv", "results.json", "report.html"];
const UPLOADS: [&str; 2] = ["upload.csv", "upload.xls"];

pub(super) struct UploadPlan<'a> {
    pub(super) roster: &'a Roster,
    pub(super) column: Column,
    pub(super) missing_zero: bool,
}

/// The folder's review files.
pub(super) struct Reviews {
    /// The first that holds no decision, and so may be written.
    free: String,
    /// Later ones without a decision, which that one makes stale.
    stale: Vec<PathBuf>,
}

/// Adds the decisions that stand in `review.toml`, `review-new.toml`, `review-new-2.toml` and so on.
pub(super) fn load_reviews(
    out: &Path,
    inputs: &[PathBuf],
    set: &Set,
    overrides: &mut Overrides,
) -> Result<Reviews, Failure> {
    // Files may have been taken away, so the search goes on past a gap.
    const LONGEST_GAP: usize = 20;
    let names = ["review.toml", "review-new.toml"]
        .map(str::to_owned)
        .into_iter()
        .chain((2..).map(|number| format!("review-new-{number}.toml")));
    let inputs: Vec<PathBuf> =
        inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
    let (mut free, mut stale, mut gap) = (None, Vec::new(), 0);
    for name in names {
        let path = out.join(&name);
        let found = path.canonicalize().ok();
        gap = if found.is_some() { 0 } else { gap + 1 };
        match found {
            None if gap > LONGEST_GAP => break,
            Some(found) if inputs.contains(&found) || overrides.load(&path, set)? => {}
            Some(_) if free.is_some() => stale.push(path),
            _ => free = free.or(Some(name)),
        }
    }
    Ok(Reviews { free: free.unwrap_or_default(), stale })
}

pub(super) struct Results<'a> {
    folder: Folder,
    reviews: Reviews,
    upload: Option<UploadPlan<'a>>,
}

impl<'a> Results<'a> {
    /// Refuses, before any grading, a folder in which the results could not stand.
    pub(super) fn open(
        out: &Path,
        own_files: &[PathBuf],
        submissions: &[PathBuf],
        reviews: Reviews,
        upload: Option<UploadPlan<'a>>,
    ) -> Result<Self, Failure> {
        let canonical = out.canonicalize().ok();
        if canonical.is_some()
            && submissions.iter().any(|path| path.canonicalize().ok() == canonical)
        {
            return Err(Failure::OverInput(out.to_owned()));
        }
        // A folder of submissions may hold the results, which are then not read as a student's.
        let holds_results = |path: &&PathBuf| {
            path.canonicalize()
                .is_ok_and(|path| canonical.as_ref().is_none_or(|out| out.starts_with(path)))
        };
        let inputs: Vec<PathBuf> = own_files
            .iter()
            .chain(submissions.iter().filter(|path| !holds_results(path)))
            .cloned()
            .collect();
        let folder = Folder::open(out, &inputs)?;
        folder.sweep();
        FILES
            .iter()
            .chain(UPLOADS.iter().filter(|_| upload.is_some()))
            .try_for_each(|name| folder.reserve(name, false))?;
        folder.reserve("feedback", true)?;
        Ok(Self { folder, reviews, upload })
    }

    /// Writes everything, and gives back what the instructor should hear.
    pub(super) fn write(self, gradebook: &Gradebook) -> Result<Vec<String>, Failure> {
        let (folder, out) = (&self.folder, self.folder.path().to_owned());
        let earlier = Earlier::read(&out.join("scores.csv"));
        let mut notes: Vec<String> = earlier.changes(gradebook).into_iter().collect();
        folder.stream("scores.csv", |out| csv::write(gradebook, out))?;
        folder.stream("results.json", |out| json::write_results(gradebook, true, out))?;
        folder.stream("report.html", |out| html::write(gradebook, out))?;
        let names: HashSet<String> = write_feedback(folder, gradebook)?.into_iter().collect();
        let gone =
            file_names(earlier.ids(), "txt").into_iter().filter(|name| !names.contains(name));
        let mut stale: Vec<PathBuf> =
            gone.map(|name| out.join("feedback").join(name)).chain(self.reviews.stale).collect();
        let mut next = vec![format!("open {}", out.join("report.html").display())];
        let review = out.join(&self.reviews.free);
        match review::render(gradebook) {
            Some(text) => {
                folder.add(&self.reviews.free, text.as_bytes())?;
                next.push(format!("decide what {} lists, and grade again", review.display()));
            }
            None if self.reviews.free == "review.toml" => {
                folder.add("review.toml", review::nothing().as_bytes())?
            }
            None => stale.push(review),
        }
        if let Some(UploadPlan { roster, column, missing_zero }) = &self.upload {
            let upload = upload::upload(
                roster,
                column,
                &entries(gradebook, roster),
                &gradebook.set.possible(),
                *missing_zero,
            );
            folder.add(upload.file_name, &upload.bytes)?;
            notes.extend(upload.notes);
            let kept = gradebook
                .students
                .iter()
                .filter(|student| student.status == Status::Review && student.person.is_some())
                .count();
            notes.extend((kept > 0).then(|| {
                format!(
                    "the upload leaves the grade as it was for {} under review",
                    count(kept, "student")
                )
            }));
            next.push(format!("give {} to the LMS", out.join(upload.file_name).display()));
        } else if let Some(old) =
            UPLOADS.iter().map(|name| out.join(name)).find(|path| path.exists())
        {
            notes.push(format!(
                "{} is from an earlier run; give --roster an export to renew it",
                old.display()
            ));
        }
        self.folder.commit()?;
        // A stale file that is already gone, or cannot be taken away, spoils no result.
        stale.iter().for_each(|path| drop(std::fs::remove_file(path)));
        notes.push(format!("the results are in {}. Next:\n  {}", out.display(), next.join("\n  ")));
        Ok(notes)
    }
}

/// Gives back the names of the files.
fn write_feedback(folder: &Folder, gradebook: &Gradebook) -> Result<Vec<String>, Failure> {
    let names = file_names(gradebook.students.iter().map(|student| student.id()), "txt");
    folder.add_folder("feedback")?;
    with_progress("Writing", names.len(), |tick| {
        gradebook.students.par_iter().zip(&names).try_for_each(|(student, name)| {
            tick();
            // Whoever has yet to hand in must not be sent the key.
            let reveal =
                if student.status == Status::Missing { Reveal::Nothing } else { Reveal::Answer };
            folder.add(
                &format!("feedback/{name}"),
                feedback::render(gradebook, student, reveal, Paint::Plain).as_bytes(),
            )
        })
    })?;
    Ok(names)
}

/// What to do with the grade of each person on the roster.
fn entries(gradebook: &Gradebook, roster: &Roster) -> Vec<Entry> {
    let mut entries = vec![Entry::Keep; roster.people.len()];
    for student in &gradebook.students {
        let Some(entry) = student.person.and_then(|at| entries.get_mut(at)) else { continue };
        *entry = match student.status {
            Status::Graded => Entry::Graded {
                score: student.score.clone(),
                feedback: feedback::brief(gradebook, student),
            },
            Status::Missing => Entry::Missing,
            Status::Review => Entry::Keep,
        };
    }
    entries
}
