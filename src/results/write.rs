//! The files that a run writes, and what it then tells the instructor.

use std::collections::HashSet;
use std::path::PathBuf;

use rayon::prelude::*;

use super::ResultsError;
use super::adopt::COPIES;
use super::changes::Earlier;
use super::folder::Locked;
use super::names::{REPORT, RESULTS, REVIEW, SCORES, STATE, UPLOADS, feedback_files, rank_of};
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

/// What the instructor should hear.
#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) folder: PathBuf,
    /// Whose scores differ from the last run's.
    pub(crate) changes: Option<String>,
    pub(crate) notes: Vec<String>,
    /// The steps to take now.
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
        let upload =
            upload.map(|own| upload::render(gradebook, own.roster, own.column, own.missing));
        let staging = Staging::begin(self, upload.as_ref().map(|upload| upload.file_name))?;
        let scores = staging.old.keys().find(|name| rank_of(SCORES, name).is_some());
        let changes = Earlier::read(scores.map(|name| self.root.join(name))).changes(gradebook);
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
        let [scores, results, report] = [SCORES, RESULTS, REPORT].map(|name| self.name(name));
        self.staging.stream(&scores, |out| csv::write(self.gradebook, out))?;
        self.staging.stream(&results, |out| json::write_results(self.gradebook, true, out))?;
        self.staging.stream(&report, |out| html::write(self.gradebook, out))?;
        self.written.next.push(format!("open {}", self.shown(&report)));
        Ok(())
    }

    fn feedback(&mut self, tick: &(dyn Fn() + Sync)) -> Result<(), ResultsError> {
        let names = feedback_files(self.gradebook.students.iter().map(Student::id));
        let reserved: HashSet<&str> = names.iter().map(String::as_str).collect();
        let write = |(student, name): (&Student, &String)| {
            tick();
            // Whoever has yet to hand in must not be sent the key.
            let reveal =
                if student.status == Status::Missing { Reveal::Nothing } else { Reveal::Answer };
            let text = feedback::render(self.gradebook, student, reveal, Paint::Plain);
            let free = self.staging.free_name(name, |other| reserved.contains(other));
            self.staging.add(&free, text.as_bytes())?;
            Ok(self.note_of_name(name, &free))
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
                let step = format!("decide what {} lists, and grade again", self.shown(&name));
                self.written.next.push(step);
                self.written.next.push("or run the same with `review` in place of `grade`".into());
                self.staging.add(&name, text.as_bytes())
            }
            None if name == REVIEW => self.staging.add(&name, review::nothing().as_bytes()),
            None => Ok(()),
        }
    }

    fn upload(&mut self, upload: upload::Upload) -> Result<(), ResultsError> {
        let name = self.name(upload.file_name);
        self.written.notes.extend(upload.notes);
        self.written.next.push(format!("give {} to the LMS", self.shown(&name)));
        self.staging.add(&name, &upload.bytes)
    }

    fn note_old_uploads(&mut self) {
        for name in UPLOADS.into_iter().filter(|name| self.written.folder.join(name).exists()) {
            let fate = if self.staging.old.contains_key(name) { ", and is taken away" } else { "" };
            self.written.notes.push(format!(
                "{} is from an earlier run{fate}; give --roster an export to renew it",
                self.shown(name)
            ));
        }
    }

    fn feedback_zip(&mut self) -> Result<(), ResultsError> {
        let path = self.written.folder.join(feedback_zip::FILE_NAME);
        let zip = feedback_zip::render(self.gradebook).map_err(ResultsError::writing(&path))?;
        let Some(zip) = zip else { return Ok(()) };
        let name = self.name(feedback_zip::FILE_NAME);
        self.written.notes.extend(zip.notes);
        self.written.next.push(format!("return the hints with {}", self.shown(&name)));
        self.staging.add(&name, &zip.bytes)
    }

    fn finish(mut self) -> Result<Written, ResultsError> {
        if self.staging.is_adopted {
            let copies = self.written.folder.join(STATE).join(COPIES);
            self.written.notes.push(format!(
                "nothing shows whether the earlier results were edited, so copies are in {}",
                copies.display()
            ));
        }
        self.staging.commit().map(|()| self.written)
    }

    /// The name that the file gets in this run.
    fn name(&mut self, name: &str) -> String {
        let free = self.staging.free_name(name, |_| false);
        self.written.notes.extend(self.note_of_name(name, &free));
        free
    }

    fn note_of_name(&self, name: &str, free: &str) -> Option<String> {
        (free != name).then(|| {
            let (name, free) = (self.shown(name), self.shown(free));
            format!("{name} is yours or has your edits, and stays; this run's is {free}")
        })
    }

    fn shown(&self, name: &str) -> String {
        self.written.folder.join(name).display().to_string()
    }
}
