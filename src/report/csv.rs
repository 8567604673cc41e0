//! The scores as CSV: a row for each student and a column for each question.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::gradebook::Gradebook;
use crate::text::printable;

pub(crate) fn write(gradebook: &Gradebook, out: impl Write) -> io::Result<()> {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(1 << 16).from_writer(out);
    let ids: Vec<Cow<str>> =
        gradebook.set.questions.iter().map(|question| as_text(question.id())).collect();
    writer
        .write_record(
            ["id", "name", "status", "score", "possible"]
                .into_iter()
                .chain(ids.iter().map(AsRef::as_ref)),
        )
        .map_err(to_io_error)?;
    let possible = gradebook.set.possible().to_points();
    let mut record = csv::ByteRecord::new();
    for student in &gradebook.students {
        record.clear();
        record.extend([
            &as_text(&student.id),
            &as_text(student.name().unwrap_or_default()),
            student.status.name(),
            &student.score.to_points(),
            &possible,
        ]);
        for answer in &student.answers {
            match answer.points().to_integer() {
                Some(digit @ 0..=9) => record.push_field(&[b'0' + digit as u8]),
                _ => record.push_field(answer.points().to_points().as_bytes()),
            }
        }
        writer.write_byte_record(&record).map_err(to_io_error)?;
    }
    writer.flush()
}

/// A spreadsheet would run a cell that starts like a formula; an apostrophe makes it text.
pub(crate) fn as_text(cell: &str) -> Cow<'_, str> {
    let cell = printable(cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{cell}").into()
    } else {
        cell
    }
}

/// Converts the error without losing its `io::ErrorKind`, so that the caller can still recognise a
/// closed pipe.
fn to_io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
