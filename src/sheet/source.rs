//! The lines of a submission, each with its possible readings. The readings are cached, so a line
//! that many students write is parsed only once.

use rustc_hash::FxHashMap;

use super::line::{self, LineReadings};
use super::{Header, Paper, Place};
use crate::extract::Document;

const MAX_LINES: usize = 200_000;
/// Once a thread has cached this many distinct lines, it clears the cache before the next sheet.
const MAX_CACHED_LINES: usize = 16_384;
/// The index of the empty readings, which are used for header lines such as `Name: Ada`.
const NO_READINGS: usize = 0;

pub(super) struct SourceLine<'a> {
    pub(super) place: Place,
    pub(super) text: &'a str,
    pub(super) readings: &'a LineReadings,
}

#[derive(Default)]
pub(super) struct LineCache {
    index_of: FxHashMap<Box<str>, usize>,
    readings: Vec<LineReadings>,
}

impl LineCache {
    /// Reads the header and every line. Returns `None` if there are more than `MAX_LINES` lines.
    pub(super) fn source_lines<'a>(
        &'a mut self,
        documents: &'a [Document],
        paper: &Paper,
    ) -> Option<(Header, Vec<SourceLine<'a>>)> {
        if !(1..MAX_CACHED_LINES).contains(&self.readings.len()) {
            *self =
                Self { index_of: FxHashMap::default(), readings: vec![LineReadings::default()] };
        }
        let (mut header, mut source_lines) = (Header::default(), Vec::with_capacity(64));
        for (document, file) in (0..).zip(documents) {
            // While we are in a table that is headed by a row of labels, this holds that row's
            // cells and whether they are question ids.
            let mut labels: Option<(Vec<String>, bool)> = None;
            for (line, text) in (1..).zip(file.text.lines()) {
                let (place, index) =
                    (Place { document, line }, self.read_line(text, &mut header, paper));
                let readings = &self.readings[index];
                match &labels {
                    _ if readings.is_row_of_labels() => {
                        labels = Some((cells(text, paper), readings.has_id()))
                    }
                    Some((labels, are_ids))
                        if text.contains(['\t', '|'])
                            && !readings.usual.is_empty()
                            && !readings.has_id() =>
                    {
                        for cell_line in cells_under_labels(labels, *are_ids, &cells(text, paper)) {
                            source_lines.push((
                                place,
                                text,
                                self.read_line(&cell_line, &mut header, paper),
                            ));
                        }
                    }
                    Some(_) if !readings.usual.is_empty() => labels = None,
                    _ => {}
                }
                if source_lines.last().is_none_or(|(last, ..)| *last != place) {
                    source_lines.push((place, text, index));
                }
                if source_lines.len() > MAX_LINES {
                    return None;
                }
            }
        }
        let source_line = |(place, text, index): (Place, &'a str, usize)| SourceLine {
            place,
            text,
            readings: &self.readings[index],
        };
        Some((header, source_lines.into_iter().map(source_line).collect()))
    }

    /// Returns the index of the line's readings. A header line is never cached, because the
    /// student's name has to be read from it each time.
    fn read_line(&mut self, text: &str, header: &mut Header, paper: &Paper) -> usize {
        match self.index_of.get(text) {
            Some(index) => *index,
            None if line::read_header(text, header) => NO_READINGS,
            None => {
                self.index_of.insert(text.into(), self.readings.len());
                self.readings.push(line::read(text, paper));
                self.readings.len() - 1
            }
        }
    }
}

fn cells(text: &str, paper: &Paper) -> Vec<String> {
    line::clean(text, paper).0.split('\t').map(str::to_owned).collect()
}

/// Turns each cell of a row into a line that starts with its column's label. If the labels are
/// sections and not ids, the row's first cell gives the question's number.
fn cells_under_labels(labels: &[String], are_ids: bool, cells: &[String]) -> Vec<String> {
    match cells.split_first() {
        Some((number, answers)) if !are_ids => {
            let each = labels.iter().skip(1).zip(answers);
            each.map(|(section, cell)| format!("{section}\t{number}) {cell}")).collect()
        }
        _ => labels.iter().zip(cells).map(|(id, cell)| format!("{id}\t{cell}")).collect(),
    }
}
