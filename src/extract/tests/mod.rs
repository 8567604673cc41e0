//! Tests that extract whole files and check the resulting lines.

mod asides;
mod damage;
mod data;
mod documents;
mod latex;
mod limits;
mod pdf;
mod pdf_pages;
mod text;

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::error::ExtractError;
use super::{Document, Extracted, extract};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/extract");

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FIXTURES}/{name}")).unwrap()
}

fn extracted(name: &str, bytes: impl AsRef<[u8]>) -> Extracted {
    let mut into = Extracted::default();
    extract(name, bytes.as_ref().to_vec(), &mut into);
    into
}

#[track_caller]
fn document(name: &str, bytes: impl AsRef<[u8]>) -> Document {
    let mut all = extracted(name, bytes);
    assert!(all.unread.is_empty(), "{:?}", all.unread);
    all.documents.pop().unwrap()
}

/// The lines that are not blank.
#[track_caller]
fn lines(name: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    document(name, bytes).text.lines().filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

#[track_caller]
fn doubtful_lines(name: &str, bytes: impl AsRef<[u8]>) -> Vec<usize> {
    document(name, bytes).doubtful_lines.iter().map(|doubtful| doubtful.line).collect()
}

/// Why the file was not read. If there are several unread parts, this is the last reason.
#[track_caller]
fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    extracted(name, bytes).unread.pop().expect("the file is refused").reason
}

impl PartialEq<ExtractError> for String {
    fn eq(&self, error: &ExtractError) -> bool {
        self.as_str() == error.to_string()
    }
}

fn zip(members: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(name.as_ref(), SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
