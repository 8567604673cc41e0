//! A table's header says what its columns hold. Rows are rewritten as the lines that they stand for.

use std::borrow::Cow;
use std::rc::Rc;

use super::label::read_label;
use super::remark::prepare;
use super::word::{Class, classify};
use super::{Cue, Topic};
use crate::extract::PARAGRAPH_IN_CELL;
use crate::sheet::Paper;

#[derive(Default)]
pub(super) struct Table {
    columns: Option<Rc<[Option<Cue>]>>,
    is_trace: bool,
    topic: Topic,
    /// The labels of a table that runs across, whose next row has the answers.
    across: Vec<String>,
}

pub(super) struct Row<'t> {
    pub(super) text: Cow<'t, str>,
    pub(super) columns: Option<Rc<[Option<Cue>]>>,
    pub(super) is_trace: bool,
    pub(super) topic: Topic,
}

impl Table {
    pub(super) fn rows<'t>(&mut self, text: &'t str, paper: &Paper) -> Vec<Row<'t>> {
        let plain = |text: Cow<'t, str>| Row {
            text,
            columns: None,
            is_trace: false,
            topic: Topic::default(),
        };
        if let Some(row) = self.spaced_trace(text, paper) {
            return row;
        }
        if !text.trim_start().contains('\t') && (self.columns.is_none() || !text.starts_with('\t'))
        {
            *self = Self::default();
            return text.split(PARAGRAPH_IN_CELL).map(|line| plain(line.into())).collect();
        }
        let cells: Vec<&str> = text.split('\t').map(str::trim).collect();
        let is_id = |cell: &str| {
            read_label(cell, None, paper).is_some_and(|(label, rest)| {
                rest.is_empty() && (label.question.is_some() || label.keyword.is_some())
            })
        };
        let ids = cells.iter().filter(|cell| is_id(cell)).count();
        if ids > 1
            && cells.iter().all(|cell| is_id(cell) || words(cell, paper).is_some())
            && cells.windows(2).any(|two| is_id(two[0]) && is_id(two[1]))
        {
            self.across = cells
                .iter()
                .map(|cell| if is_id(cell) { (*cell).to_owned() } else { String::new() })
                .collect();
            return Vec::new();
        }
        if !self.across.is_empty() {
            // Under `Part A | Part B`, a row's own number says which question of each it is.
            let is_number = |cell: &&&str| {
                self.across[0].is_empty()
                    && cell.trim_end_matches(['.', ')']).chars().count() < 3
                    && !cell.is_empty()
            };
            let number = cells
                .first()
                .filter(is_number)
                .map(|cell| format!(" ({})", cell.trim_end_matches(['.', ')'])));
            let line = |(label, cell): (&String, &&str)| {
                let is_section = read_label(label, None, paper)
                    .is_some_and(|(label, _)| label.question.is_none());
                let number = number.as_deref().filter(|_| is_section).unwrap_or_default();
                plain(format!("{label}{number}\t{}", cell.replace(PARAGRAPH_IN_CELL, " ")).into())
            };
            return self
                .across
                .iter()
                .zip(&cells)
                .filter(|(label, _)| !label.is_empty())
                .map(line)
                .collect();
        }
        if ids == 0 && self.read_header(&cells, paper) {
            return Vec::new();
        }
        let row = |text: String| Row {
            text: text.into(),
            columns: self.columns.clone(),
            is_trace: self.is_trace,
            topic: self.topic,
        };
        // A cell's later paragraphs follow as lines of their own, each in its column.
        let firsts: Vec<&str> = cells
            .iter()
            .map(|cell| cell.split(PARAGRAPH_IN_CELL).next().unwrap_or_default())
            .collect();
        let later = cells.iter().enumerate().flat_map(|(column, cell)| {
            cell.split(PARAGRAPH_IN_CELL)
                .skip(1)
                .map(move |paragraph| "\t".repeat(column.min(64)) + paragraph)
        });
        [firsts.join("\t")].into_iter().chain(later).map(row).collect()
    }

    /// A trace whose columns are lined up with spaces. Other tables need no header to be read.
    fn spaced_trace(&mut self, text: &str, paper: &Paper) -> Option<Vec<Row<'static>>> {
        if text.contains('\t') || !text.trim().contains("  ") {
            return None;
        }
        let cells: Vec<&str> =
            text.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect();
        let mut table = Self::default();
        if table.read_header(&cells, paper) && table.is_trace {
            *self = table;
            return Some(Vec::new());
        }
        let is_item = read_label(text, None, paper)
            .is_some_and(|(label, _)| label.question.is_some() || label.keyword.is_some());
        let is_answer = words(cells.first()?, paper)
            .is_some_and(|words| Cue::of_words(&words, true, false).is_naming());
        let row = Row {
            text: cells.join("\t").into(),
            columns: self.columns.clone(),
            is_trace: true,
            topic: self.topic,
        };
        (self.is_trace && !is_item && !is_answer).then(|| vec![row])
    }

    fn read_header(&mut self, cells: &[&str], paper: &Paper) -> bool {
        let Some(headings) =
            cells.iter().map(|cell| words(cell, paper)).collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        if headings.iter().filter(|words| !words.is_empty()).count() < 2 {
            return false;
        }
        let all = headings.concat();
        let has = |words: &[&str]| all.iter().any(|word| words.contains(&word.as_str()));
        self.is_trace = has(&["stack", "token", "symbol", "scanned", "action"])
            && !has(&["question", "answer", "problem"]);
        let cue = |words: &Vec<String>| match Cue::of_words(words, true, false) {
            _ if self.is_trace => Some(Cue::Working),
            cue => Some(cue).filter(|cue| cue.is_naming() || *cue == Cue::Working),
        };
        let mut columns: Vec<Option<Cue>> = headings.iter().map(cue).collect();
        // Whatever stands after the answer's column is about the answer.
        let answer = columns.iter().rposition(|cue| cue.is_some_and(Cue::is_naming));
        let answer = answer.filter(|&at| {
            !matches!(columns[at], Some(Cue::Notation(_))) || columns.iter().flatten().count() > 1
        });
        columns
            .iter_mut()
            .skip(answer.map_or(usize::MAX, |at| at + 1))
            .for_each(|cue| *cue = Some(Cue::Working));
        self.columns = Some(columns.into());
        self.topic = if self.is_trace { Topic::default() } else { Topic::of_words(&all) };
        true
    }
}

/// A cell's words in lower case, if it has nothing else.
fn words(cell: &str, paper: &Paper) -> Option<Vec<String>> {
    let text = prepare(cell, paper).replace(PARAGRAPH_IN_CELL, " ");
    let words = classify(&text, paper);
    let is_math = |(word, class): &(&str, Class)| {
        *class == Class::Math && word.contains(char::is_alphanumeric) && *word != "Q"
    };
    let lower = words
        .iter()
        .map(|(word, _)| word.trim_matches(|sign: char| !sign.is_alphanumeric()).to_lowercase());
    (!words.iter().any(is_math)).then(|| lower.filter(|word| !word.is_empty()).collect())
}
