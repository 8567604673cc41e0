//! The files that a run writes, and what it then tells the instructor.

use std::collections::HashSet;
use std::path::PathBuf;

use rayon::prelude::*;

use super::ResultsError;
use super::adopt::BACKUP_FOLDER;
use super::changes::EarlierScores;
use super::folder::Locked;
use super::names::{
    REPORT, RESULTS, REVIEW, SCORES, STATE_FOLDER, UPLOADS, feedback_files, number_of,
};
use super::staging::Staging;
use crate::gradebook::enrol::Missing;
use crate::gradebook::{Gradebook, Status, Student};
use crate::report::feedback::{self, Reveal};
use crate::report::text::Paint;
use crate::report::{csv, feedback_zip, html, json, review, upload};
use crate::roster::{Column, Roster};

/// The column of an LMS's export that is to be filled in.
#[derive(Clone, Copy)]
pub(crate) struct Upload<'a> {
    pub(crate) roster: &'a Roster,
    pub(crate) column: &'a Column,
    pub(crate) missing: Missing,
}

/// What to tell the instructor after the results are written.
#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) folder: PathBuf,
    /// A note that says whose scores differ from the last run's.
    pub(crate) changes: Option<String>,
    pub(crate) notes: Vec<String>,
    /// What the instructor should do next.
    pub(crate) next: Vec<String>,
}

impl Locked<'_> {
    /// `tick` is called once for each student.
    pub(crate) fn write(
        &self,
        gradebook: &Gradebook,
        upload: Option<Upload>,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Written, ResultsError> {
        let upload = upload
            .map(|target| upload::render(gradebook, target.roster, target.column, target.missing));
        let staging = Staging::begin(self, upload.as_ref().map(|upload| upload.file_name))?;
        let scores = staging.old.keys().find(|name| number_of(SCORES, name).is_some());
        let changes =
            EarlierScores::read(scores.map(|name| self.root.join(name))).changes(gradebook);
        let folder = self.folder.path().to_owned();
        let written = Written { folder, changes, notes: Vec::new(), next: Vec::new() };
        let mut writer = Writer { gradebook, staging, written };
        writer.scores()?;
        writer.feedback(tick)?;
        writer.review()?;
        match upload {
            Some(upload) => writer.upload(upload)?,
            None => writer.note_old_uploads(),
        }
        writer.feedback_zip()?;
        writer.finish()
    }
}

struct Writer<'a> {
    gradebook: &'a Gradebook<'a>,
    staging: Staging<'a>,
    written: Written,
}

impl Writer<'_> {
    fn scores(&mut self) -> Result<(), ResultsError> {
        let [scores, results, report] =
            [SCORES, RESULTS, REPORT].map(|name| self.choose_name(name));
        self.staging.stream(&scores, |out| csv::write(self.gradebook, out))?;
        self.staging.stream(&results, |out| json::write_results(self.gradebook, true, out))?;
        self.staging.stream(&report, |out| html::write(self.gradebook, out))?;
        self.written.next.push(format!("open {}", self.display_path(&report)));
        Ok(())
    }

    fn feedback(&mut self, tick: &(dyn Fn() + Sync)) -> Result<(), ResultsError> {
        let names = feedback_files(self.gradebook.students.iter().map(Student::id));
        let reserved: HashSet<&str> = names.iter().map(String::as_str).collect();
        let write = |(student, name): (&Student, &String)| {
            tick();
            // A student who has not handed in yet must not be sent the answers.
            let reveal =
                if student.status == Status::Missing { Reveal::Nothing } else { Reveal::Answer };
            let text = feedback::render(self.gradebook, student, reveal, Paint::Plain);
            let free = self.staging.free_name(name, |other| reserved.contains(other));
            self.staging.add(&free, text.as_bytes())?;
            Ok(self.renaming_note(name, &free))
        };
        let notes: Result<Vec<Option<String>>, ResultsError> =
            self.gradebook.students.par_iter().zip(&names).map(write).collect();
        self.written.notes.extend(notes?.into_iter().flatten());
        Ok(())
    }

    fn review(&mut self) -> Result<(), ResultsError> {
        let name = self.staging.free_name(REVIEW, |_| false);
        match review::render(self.gradebook) {
            Some(text) => {
                let step =
                    format!("decide what {} lists, and grade again", self.display_path(&name));
                self.written.next.push(step);
                self.written.next.push("or run the same with `review` in place of `grade`".into());
                self.staging.add(&name, text.as_bytes())
            }
            None if name == REVIEW => self.staging.add(&name, review::nothing().as_bytes()),
            None => Ok(()),
        }
    }

    fn upload(&mut self, upload: upload::UploadFile) -> Result<(), ResultsError> {
        let name = self.choose_name(upload.file_name);
        self.written.notes.extend(upload.notes);
        self.written.next.push(format!("give {} to the LMS", self.display_path(&name)));
        self.staging.add(&name, &upload.bytes)
    }

    fn note_old_uploads(&mut self) {
        for name in UPLOADS.into_iter().filter(|name| self.written.folder.join(name).exists()) {
            let fate = if self.staging.old.contains_key(name) { ", and is taken away" } else { "" };
            self.written.notes.push(format!(
                "{} is from an earlier run{fate}; give --roster an export to renew it",
                self.display_path(name)
            ));
        }
    }

    fn feedback_zip(&mut self) -> Result<(), ResultsError> {
        let path = self.written.folder.join(feedback_zip::FILE_NAME);
        let zip = feedback_zip::render(self.gradebook).map_err(ResultsError::writing(&path))?;
        let Some(zip) = zip else { return Ok(()) };
        let name = self.choose_name(feedback_zip::FILE_NAME);
        self.written.notes.extend(zip.notes);
        self.written.next.push(format!("return the hints with {}", self.display_path(&name)));
        self.staging.add(&name, &zip.bytes)
    }

    fn finish(mut self) -> Result<Written, ResultsError> {
        if self.staging.is_adopted {
            let backups = self.written.folder.join(STATE_FOLDER).join(BACKUP_FOLDER);
            self.written.notes.push(format!(
                "nothing shows whether the earlier results were edited, so copies are in {}",
                backups.display()
            ));
        }
        self.staging.commit().map(|()| self.written)
    }

    /// The name that the file gets in this run. If the instructor's file has the usual name, this
    /// also adds a note that says so.
    fn choose_name(&mut self, name: &str) -> String {
        let free = self.staging.free_name(name, |_| false);
        self.written.notes.extend(self.renaming_note(name, &free));
        free
    }

    fn renaming_note(&self, name: &str, free: &str) -> Option<String> {
        (free != name).then(|| {
            let (name, free) = (self.display_path(name), self.display_path(free));
            format!("{name} is yours or has your edits, and stays; this run's is {free}")
        })
    }

    fn display_path(&self, name: &str) -> String {
        self.written.folder.join(name).display().to_string()
    }
}
