//! Each line is cleaned of markup, and taken apart into a label and expressions with their cues.

mod clean;
mod cue;
mod header;
mod label;
mod marker;
mod part;
mod remark;
mod sequence;
mod table;
mod topic;
mod word;

pub(super) use cue::Cue;
pub(super) use header::read_header;
pub(super) use label::{Label, Numeral, label_key};
pub(super) use part::Part;
pub(super) use topic::Topic;

use super::{Header, Paper, Place};
use crate::extract::{Document, PICTURE};
use sequence::Sequence;
use table::Table;

#[derive(Debug, Default)]
pub(super) struct Line {
    pub(super) place: Place,
    /// All after the label, for showing to a person.
    pub(super) text: String,
    pub(super) label: Option<Label>,
    pub(super) parts: Vec<Part>,
    /// What the words after the last part announce, as `Answer:` does for the next line.
    pub(super) tail: Option<Cue>,
    /// What its words say that the questions are about.
    pub(super) topic: Topic,
    pub(super) indent: usize,
    pub(super) is_heading: bool,
    /// Whether it is a table's row with several cells filled.
    pub(super) is_row: bool,
    pub(super) follows_gap: bool,
    /// Whether a dash before the first part was taken for punctuation, and could be a minus.
    pub(super) lost_dash: bool,
    /// Whether it has words that are neither a cue nor a way to say "no answer".
    pub(super) has_prose: bool,
    pub(super) has_picture: bool,
}

pub(super) fn read_lines(documents: &[Document], paper: &Paper) -> (Header, Vec<Line>) {
    let mut header = Header::default();
    let mut lines = Vec::new();
    for (document, Document { text, .. }) in documents.iter().enumerate() {
        let mut reader = LineReader::new(paper, Sequence::survey(text, paper));
        for (number, raw) in text.lines().enumerate() {
            if !read_header(raw, &mut header) {
                reader.read(
                    raw,
                    Place { document: document as u32, line: number as u32 + 1 },
                    &mut lines,
                );
            }
        }
    }
    (header, lines)
}

/// A line as it reads with nothing before it.
pub(super) fn read_alone(raw: &str, paper: &Paper) -> Vec<Line> {
    let mut lines = Vec::new();
    LineReader::new(paper, Sequence::default()).read(raw, Place::default(), &mut lines);
    lines
}

/// What one line leaves for the next.
struct LineReader<'a> {
    paper: &'a Paper<'a>,
    table: Table,
    sequence: Sequence,
    follows_gap: bool,
}

impl<'a> LineReader<'a> {
    fn new(paper: &'a Paper<'a>, sequence: Sequence) -> Self {
        Self { paper, table: Table::default(), sequence, follows_gap: false }
    }

    fn read(&mut self, raw: &str, place: Place, lines: &mut Vec<Line>) {
        let clean::Cleaned { text, indent, is_heading } = clean::clean(raw, self.paper);
        if text.trim().is_empty() {
            self.follows_gap |= raw.trim().is_empty();
            return;
        }
        for row in self.table.rows(&text, self.paper) {
            let mut rest = row.text.as_ref();
            while !rest.trim().is_empty() {
                let follows_gap = std::mem::take(&mut self.follows_gap);
                let mut line = Line { place, indent, is_heading, follows_gap, ..Line::default() };
                let column = row.text[..row.text.len() - rest.len()].matches('\t').count();
                let mut body = self.strip_label(rest, &mut line, row.is_trace);
                let column = column + rest[..rest.len() - body.len()].matches('\t').count();
                let columns = row.columns.as_deref().and_then(|columns| columns.get(column..));
                (body, rest) =
                    body.split_at(self.sequence.next_label(body, line.label.as_ref(), self.paper));
                line.has_picture = body.contains(PICTURE);
                line.text = body.trim().replace('\t', " | ");
                part::read_parts(body, columns.unwrap_or_default(), self.paper, &mut line);
                line.topic = line.topic.or(row.topic);
                if row.is_trace && line.label.is_none() {
                    let worded = line.parts.iter_mut().filter(|part| part.cue != Cue::Link);
                    worded.for_each(|part| part.cue = Cue::Working);
                    (line.tail, line.topic) = (None, Topic::default());
                }
                lines.push(line);
            }
        }
    }

    /// Takes off the bullet and the label.
    fn strip_label<'t>(&mut self, text: &'t str, line: &mut Line, is_trace: bool) -> &'t str {
        let (text, lost_dash) = marker::strip_bullet(text, self.paper);
        line.lost_dash = lost_dash;
        let Some((label, rest)) = self
            .sequence
            .label(text, self.paper)
            .filter(|(label, _)| !is_trace || label.question.is_some())
        else {
            return text;
        };
        let (rest, lost_dash) = marker::strip_separator(rest, label.is_closed, self.paper);
        line.lost_dash = lost_dash;
        if self.sequence.answers_last(&label) {
            line.tail = Some(Cue::Answer);
        } else {
            line.label = Some(label.clone());
        }
        self.sequence.note(label);
        rest
    }
}
