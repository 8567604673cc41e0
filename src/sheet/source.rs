//! A submission's lines, each with its readings. A line that a class has in common is read once.

use rustc_hash::FxHashMap;

use super::line::{self, LineReadings};
use super::{Header, Paper, Place};
use crate::extract::Document;

const MAX_LINES: usize = 200_000;
/// How many distinct lines a thread remembers before it starts anew.
const MAX_CACHED_LINES: usize = 16_384;
/// The readings of a line that says nothing of the questions.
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
    /// None if there are too many.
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
            // The cells of a row of labels, and whether they are ids, while its table lasts.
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

    /// Where the line's readings are kept. A header has the student's name, so it is not kept.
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

/// Each cell as a line under its column's label. Under sections, the first cell has the row's number.
fn cells_under_labels(labels: &[String], are_ids: bool, cells: &[String]) -> Vec<String> {
    match cells.split_first() {
        Some((number, answers)) if !are_ids => {
            let each = labels.iter().skip(1).zip(answers);
            each.map(|(section, cell)| format!("{section}\t{number}) {cell}")).collect()
        }
        _ => labels.iter().zip(cells).map(|(id, cell)| format!("{id}\t{cell}")).collect(),
    }
}
