//! Every graded student's feedback in one zip. The files are named so that the LMS can hand each
//! one to its student.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Write};

use rayon::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::feedback::{self, Reveal};
use super::text::Paint;
use crate::collect::Origin;
use crate::gradebook::{Gradebook, Status, Student};
use crate::text::count;

pub(crate) const FILE_NAME: &str = "feedback.zip";

pub(crate) struct FeedbackZip {
    pub(crate) bytes: Vec<u8>,
    /// Says which students get no file in the zip.
    pub(crate) notes: Vec<String>,
}

/// Returns `None` unless some work came from an LMS that accepts feedback files in bulk.
pub(crate) fn render(gradebook: &Gradebook) -> io::Result<Option<FeedbackZip>> {
    let takes_files = |student: &&Student| {
        matches!(student.origin, Origin::Moodle | Origin::Canvas | Origin::Brightspace)
    };
    // The members of a Moodle team share an address.
    let mut addresses: BTreeMap<Option<&str>, Vec<&Student>> = BTreeMap::new();
    for student in gradebook.students.iter().filter(takes_files) {
        addresses.entry(student.delivery.return_address.as_deref()).or_default().push(student);
    }
    if addresses.is_empty() {
        return Ok(None);
    }
    let is_graded = |student: &&Student| student.status == Status::Graded;
    let mut unreached = addresses.remove(&None).unwrap_or_default();
    addresses.retain(|_, members| members.iter().any(is_graded));
    let texts: Vec<Option<String>> =
        addresses.par_iter().map(|(_, members)| shared_text(gradebook, members)).collect();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for ((address, members), text) in addresses.into_iter().zip(texts) {
        let Some((address, text)) = address.zip(text) else {
            unreached.extend(members);
            continue;
        };
        zip.start_file(format!("{address}feedback.txt"), SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    unreached.retain(is_graded);
    let notes = Vec::from_iter(unreached_note(&unreached));
    Ok(Some(FeedbackZip { bytes: zip.finish()?.into_inner(), notes }))
}

/// The feedback for everyone at one address. Returns `None` if the members of a team have different
/// marks, since they must not see each other's.
fn shared_text(gradebook: &Gradebook, members: &[&Student]) -> Option<String> {
    let text =
        |student: &Student| feedback::render(gradebook, student, Reveal::Answer, Paint::Plain);
    let mut texts = members.iter().map(|&member| match &member.delivery.team {
        Some(team) => text(&Student { id: team.to_string(), name: None, ..member.clone() }),
        None => text(member),
    });
    let first = texts.next()?;
    texts.all(|other| other == first).then_some(first)
}

fn unreached_note(students: &[&Student]) -> Option<String> {
    let labels: Vec<String> = students.iter().map(|student| student.label()).collect();
    (!labels.is_empty()).then(|| {
        format!(
            "{FILE_NAME} cannot reach {}, with a text entry, no group, or marks unlike their \
             team's. Their files are in feedback/:\n  {}",
            count(labels.len(), "student"),
            labels.join("\n  ")
        )
    })
}
