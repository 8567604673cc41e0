//! Each line is cleaned of markup, and taken apart into a label and expressions with their cues.

mod clean;
mod cue;
mod header;
mod label;
mod marker;
mod part;
mod remark;
mod runs;
mod sequence;
mod split;
mod table;
mod topic;
mod word;

pub(super) use cue::Cue;
pub(super) use header::{is_date, read_header};
pub(super) use label::{Label, Numeral};
pub(super) use marker::is_dashed;
pub(super) use part::Part;
pub(super) use runs::label_key;
pub(super) use topic::Topic;

use super::{Header, Paper, Place};
use crate::extract::{Document, PICTURE};
use sequence::Sequence;
use table::{Row, Table};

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
    /// Whether it is one entry of a list such as `11, 25, 16`, which in an item would be a stack.
    pub(super) is_entry: bool,
    /// Whether it starts a question, though it has no label.
    pub(super) opens_item: bool,
    pub(super) follows_gap: bool,
    /// Whether a dash or a point before the first part was taken for punctuation, and may be its own.
    pub(super) lost_dash: bool,
    /// Whether it has words that are neither a cue nor a way to say "no answer".
    pub(super) has_prose: bool,
    pub(super) has_picture: bool,
}

/// Each line takes some hundreds of bytes, so a sheet of very short ones must stop somewhere.
pub(super) const MAX_LINES: usize = 200_000;

/// Stops once there are more lines than the limit.
pub(super) fn read_lines(documents: &[Document], paper: &Paper) -> (Header, Vec<Line>) {
    let mut header = Header::default();
    let mut lines = Vec::new();
    for (document, Document { text, .. }) in documents.iter().enumerate() {
        let mut reader = LineReader::new(paper, Sequence::survey(text, paper));
        for (number, raw) in text.lines().enumerate() {
            if lines.len() + reader.beside.len() <= MAX_LINES && !read_header(raw, &mut header) {
                reader.read(
                    raw,
                    Place { document: document as u32, line: number as u32 + 1 },
                    &mut lines,
                );
            }
        }
        lines.append(&mut reader.beside);
    }
    (header, lines)
}

/// A line as it reads with nothing before it.
pub(super) fn read_alone(raw: &str, paper: &Paper) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut reader = LineReader::new(paper, Sequence::default());
    reader.read(raw, Place::default(), &mut lines);
    lines.append(&mut reader.beside);
    lines
}

/// What one line leaves for the next.
struct LineReader<'a> {
    paper: &'a Paper<'a>,
    table: Table,
    sequence: Sequence,
    /// The lines of a second column, which wait until the first has ended.
    beside: Vec<Line>,
    follows_gap: bool,
}

impl<'a> LineReader<'a> {
    fn new(paper: &'a Paper<'a>, sequence: Sequence) -> Self {
        Self { paper, table: Table::default(), sequence, beside: Vec::new(), follows_gap: false }
    }

    fn read(&mut self, raw: &str, place: Place, lines: &mut Vec<Line>) {
        let clean::Cleaned { text, indent, is_heading } = clean::clean(raw, self.paper);
        if text.trim().is_empty() {
            self.follows_gap |= raw.trim().is_empty();
            return;
        }
        if !text.contains('\t') {
            lines.append(&mut self.beside);
        }
        let stripped = marker::strip_colon_dash(&text, self.sequence.has_colon_dashes, self.paper);
        let (text, lost_dash) =
            stripped.map_or((text, false), |(text, lost_dash)| (text.into(), lost_dash));
        let first = lines.len();
        for row in self.table.rows(&text, self.paper) {
            self.read_row(
                &row,
                &|| Line { place, indent, is_heading, lost_dash, ..Line::default() },
                lines,
            );
        }
        if let Some(line) = lines.get_mut(first) {
            line.follows_gap = std::mem::take(&mut self.follows_gap);
            self.sequence.end_line(line);
        }
    }

    fn read_row(&mut self, row: &Row, blank: &dyn Fn() -> Line, lines: &mut Vec<Line>) {
        let (mut rest, mut column, mut is_beside) = (row.text.as_ref(), 0, false);
        while !rest.trim_start().is_empty() {
            let mut line = blank();
            let after_label = self.strip_label(rest, &mut line, row.is_trace);
            let tabs = |text: &str| text.matches('\t').count();
            column += tabs(&rest[..rest.len() - after_label.len()]);
            let split = split::next_item(after_label, line.label.as_ref(), self.paper)
                .filter(|_| !row.is_trace);
            let (body, after) =
                after_label.split_at(split.as_ref().map_or(after_label.len(), |split| split.at));
            let own = if is_beside { &mut self.beside } else { &mut *lines };
            let is_list = line.label.as_ref().is_none_or(|label| {
                label.question.is_none() && self.paper.section_by_key(&label.key).is_some()
            });
            match split::entries(body, self.paper).filter(|_| is_list && !row.is_trace) {
                Some(entries) => {
                    own.extend(line.label.is_some().then_some(line));
                    let entry = |entry: &str| {
                        fill(Line { is_entry: true, ..blank() }, entry, row, 0, self.paper)
                    };
                    own.extend(entries.into_iter().map(entry));
                }
                None => {
                    let mut next = Some(fill(line, body, row, column, self.paper));
                    while let Some(mut line) = next {
                        next = split::second_question(&mut line, self.paper);
                        own.push(line);
                    }
                }
            }
            column += tabs(body);
            is_beside |= split.is_some_and(|split| split.is_beside);
            if is_beside && self.beside.is_empty() {
                // The first column's heading does not hold for the second.
                self.beside.push(Line { is_heading: true, tail: Some(Cue::Prose), ..blank() });
            }
            rest = after;
        }
    }

    /// Takes off the bullet and the label.
    fn strip_label<'t>(&mut self, text: &'t str, line: &mut Line, is_trace: bool) -> &'t str {
        let (text, lost_dash) = marker::strip_bullet(text, self.paper);
        line.lost_dash |= lost_dash;
        if let Some((cue, rest)) = self.sequence.dialogue(text, self.paper) {
            (line.tail, line.opens_item) = (cue, cue.is_none());
            return rest;
        }
        let Some((label, rest)) = self
            .sequence
            .label(text, self.paper)
            .filter(|(label, _)| !is_trace || label.question.is_some())
        else {
            return text;
        };
        let (rest, lost_dash) =
            marker::strip_separator(rest, label.is_closed, self.sequence.has_dashes, self.paper);
        line.lost_dash |= lost_dash;
        if self.sequence.answers_last(&label) {
            line.tail = Some(Cue::Answer);
        } else {
            line.label = Some(label.clone());
        }
        self.sequence.note(label);
        rest
    }
}

/// Reads what follows a line's label, which starts in that column of its row.
fn fill(mut line: Line, body: &str, row: &Row, column: usize, paper: &Paper) -> Line {
    let columns = row.columns.as_deref().and_then(|columns| columns.get(column..));
    line.has_picture = body.contains(PICTURE);
    line.text = body.trim().replace('\t', " | ");
    part::read_parts(body, columns.unwrap_or_default(), paper, &mut line);
    line.parts.shrink_to_fit();
    line.topic = line.topic.or(row.topic);
    if row.is_trace && line.label.is_none() {
        let worded = line.parts.iter_mut().filter(|part| part.cue != Cue::Link);
        worded.for_each(|part| part.cue = Cue::Working);
        (line.tail, line.topic) = (None, Topic::default());
    }
    line
}
