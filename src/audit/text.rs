//! All the text of a submission, line by line, and which question each line is under.
//!
//! The lines under a question run from its id, or from a line that restates it, to the next
//! question's id or restatement. Questions that are listed one after another, with nothing between
//! them, share the lines that follow the list.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::PlacedAnswer;
use super::index::Index;
use super::pieces::JOIN_MARK;
use super::scan::{LineLabel, LineScan};
use crate::extract::Document;
use crate::mark::Verdict;
use crate::sheet::{Place, Quote};

/// When a thread has cached this many distinct lines, it forgets those that it has seen only once.
const MAX_CACHED_LINES: usize = 6144;
/// Lines of tokens are joined only until they reach this length.
const MAX_WRAPPED_BYTES: usize = 400;
/// In a longer list of questions, only those in this many last lines share what follows the list.
const MAX_LIST_LINES: usize = 400;
/// An item may have a passage for its label and another for its question.
const MAX_PASSAGES_PER_ITEM: usize = 2;
const MAX_QUOTE_CHARS: usize = 80;

/// Each text's scan, and whether the text has been seen more than once.
type ScansByText = FxHashMap<SmolStr, (Arc<LineScan>, bool)>;

/// Students in a class write the same lines again and again, so each distinct line is scanned once.
#[derive(Default)]
pub(super) struct ScanCache {
    lines: ScansByText,
    wrapped: ScansByText,
}

pub(super) struct ScannedText<'a> {
    documents: &'a [Document],
    answers: &'a [PlacedAnswer<'a>],
    lines: Vec<ScannedLine>,
    passages: Vec<Passage>,
    /// For each question, the passage in which its answer was read.
    read_in: Vec<Option<usize>>,
    /// For each question, whether some passage starts with its id or restates it.
    is_named: OnceCell<Vec<bool>>,
    pub(super) has_picture: bool,
}

pub(super) struct ScannedLine {
    pub(super) place: Place,
    pub(super) scan: Arc<LineScan>,
    /// The scan of this line's last tokens joined to the first tokens of the following lines.
    pub(super) wrapped: Option<Arc<LineScan>>,
    /// Its index in `ScannedText::lines`.
    position: usize,
    passage: usize,
}

/// The lines from one label, restatement or beginning of a file to the next.
struct Passage {
    first: usize,
    /// The line with the id that this passage is under.
    id: Option<usize>,
    /// The first and the last line of the restatements that this passage is under.
    restatements: Option<(usize, usize)>,
    /// Whether a correct answer was read in it.
    has_right_answer: bool,
    /// How many answers were read in it.
    answer_count: usize,
}

/// Whether a line is under the question being audited, another question, or none. The order
/// matters: if a line's id and restatement disagree, the later variant wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Under {
    Nothing,
    OtherQuestion,
    ThisQuestion,
}

fn cached_scan(
    cache: &mut ScansByText,
    text: &str,
    scan: impl FnOnce() -> LineScan,
) -> Arc<LineScan> {
    if let Some((scan, is_reused)) = cache.get_mut(text) {
        *is_reused = true;
        return Arc::clone(scan);
    }
    if cache.len() >= MAX_CACHED_LINES {
        cache.retain(|_, (_, is_reused)| *is_reused);
        if 4 * cache.len() > 3 * MAX_CACHED_LINES {
            cache.clear();
        }
    }
    Arc::clone(&cache.entry(text.into()).or_insert((Arc::new(scan()), false)).0)
}

impl<'a> ScannedText<'a> {
    pub(super) fn of(
        documents: &'a [Document],
        answers: &'a [PlacedAnswer<'a>],
        index: &Index,
        scans: &mut ScanCache,
    ) -> Self {
        let mut text = Self {
            documents,
            answers,
            lines: Vec::with_capacity(4 * answers.len()),
            passages: Vec::with_capacity(answers.len() + 1),
            read_in: Vec::new(),
            is_named: OnceCell::new(),
            has_picture: false,
        };
        for (document, Document { text: body, asides, .. }) in (0..).zip(documents) {
            let mut push = |(line, words): (usize, &str)| {
                if !words.trim_start().is_empty() {
                    let scan = cached_scan(&mut scans.lines, words, || LineScan::of(words, index));
                    text.push(Place { document, line: line as u32 }, scan);
                }
            };
            let lines = (1..).zip(body.split('\n'));
            if asides.is_empty() {
                lines.for_each(push);
                continue;
            }
            let mut lines: Vec<_> =
                lines.chain(asides.iter().map(|aside| (aside.line, aside.text.as_str()))).collect();
            lines.sort_by_key(|(line, _)| *line);
            lines.into_iter().for_each(&mut push);
        }
        text.join_wrapped(index, scans);
        let passage = |answer: &PlacedAnswer| text.line_at(answer.place).map(|line| line.passage);
        text.read_in = answers.iter().map(passage).collect();
        for (answer, passage) in answers.iter().zip(&text.read_in) {
            if let Some(passage) = passage.map(|passage| &mut text.passages[passage]) {
                passage.answer_count += 1;
                passage.has_right_answer |= answer.verdict() == Verdict::Correct;
            }
        }
        text
    }

    fn push(&mut self, place: Place, scan: Arc<LineScan>) {
        let position = self.lines.len();
        let above = self.lines.last().filter(|above| above.place.document == place.document);
        let before = above.map(|above| &self.passages[above.passage]);
        if before.is_none() || scan.label != LineLabel::None || !scan.restated.is_empty() {
            let mut id = before.and_then(|before| before.id);
            let mut restatements = before.and_then(|before| before.restatements);
            if !scan.ids().is_empty() {
                (id, restatements) = (Some(position), None);
            } else if !scan.restated.is_empty() {
                let is_list = |(_, last): &(usize, usize)| {
                    self.lines[*last..].iter().all(|line| line.scan.states_nothing())
                };
                let first = restatements.filter(is_list).map_or(position, |(first, _)| first);
                restatements = Some((first, position));
            }
            let first = position;
            self.passages.push(Passage {
                first,
                id,
                restatements,
                has_right_answer: false,
                answer_count: 0,
            });
        }
        self.has_picture |= scan.has_picture;
        let passage = self.passages.len() - 1;
        self.lines.push(ScannedLine { place, scan, wrapped: None, position, passage });
    }

    /// Searches across line ends, for an answer that is wrapped or has one token a line.
    fn join_wrapped(&mut self, index: &Index, scans: &mut ScanCache) {
        let mut position = 0;
        while let Some(line) = self.lines.get(position) {
            let (first, mut joined) = (position, String::new());
            position += 1;
            let Some(tail) = line.scan.tail.as_ref() else { continue };
            while let Some(next) =
                self.lines.get(position).filter(|_| joined.len() < MAX_WRAPPED_BYTES)
                && let (LineLabel::None, Some((head, is_whole))) =
                    (&next.scan.label, &next.scan.head)
            {
                joined.extend([JOIN_MARK, head]);
                if !is_whole {
                    break;
                }
                position += 1;
            }
            if !joined.is_empty() {
                joined.insert_str(0, tail);
                let scan = || LineScan::of_tokens(&joined, index);
                self.lines[first].wrapped = Some(cached_scan(&mut scans.wrapped, &joined, scan));
            }
        }
    }

    /// Whether the line is under this question, another one, or none.
    pub(super) fn locate(&self, line: &ScannedLine, question: usize) -> Under {
        let list = self.passages[line.passage].restatements;
        let is_restated = list.is_some_and(|(first, last)| {
            let listed = &self.lines[first..=last];
            listed
                .iter()
                .rev()
                .take(MAX_LIST_LINES)
                .any(|line| line.scan.restated.contains(&question))
        });
        let passage_index = line.passage;
        let passage = &self.passages[passage_index];
        let head = &self.lines[passage.first].scan;
        let this_or_other = |is_this_question: bool| {
            if is_this_question { Under::ThisQuestion } else { Under::OtherQuestion }
        };
        let by_id =
            passage.id.map(|id| this_or_other(self.lines[id].scan.ids().contains(&question)));
        let by_text = passage.restatements.map(|_| this_or_other(is_restated));
        let under = by_id.max(by_text).unwrap_or(Under::Nothing);
        let is_read_here = self.read_in[question] == Some(passage_index);
        let is_unanswered = self.read_in[question].is_none() && under == Under::OtherQuestion;
        let is_list_end = passage.restatements.is_some_and(|(first, last)| first < last);
        match head.label {
            _ if head.names(question) => Under::ThisQuestion,
            // A bare `3.` is the label of whichever question was answered under it.
            LineLabel::Number if is_read_here && head.restated.is_empty() => Under::ThisQuestion,
            LineLabel::Number if passage.has_right_answer && head.restated.is_empty() => {
                Under::OtherQuestion
            }
            // It may be the number of a question that is not named anywhere.
            LineLabel::Number
                if passage.answer_count == 0 && head.restated.is_empty() && is_unanswered =>
            {
                Under::Nothing
            }
            _ if passage.has_right_answer && !head.restated.is_empty() && !is_list_end => {
                Under::OtherQuestion
            }
            // The text above the first label is the sheet's header.
            LineLabel::None if passage_index == 0 && self.is_numbered(question) => {
                Under::OtherQuestion
            }
            _ => under,
        }
    }

    pub(super) fn lines(&self) -> &[ScannedLine] {
        &self.lines
    }

    /// The line at a place. If it also has a comment or other aside, this is the body's line.
    pub(super) fn line_at(&self, place: Place) -> Option<&ScannedLine> {
        let key = |place: Place| (place.document, place.line);
        let first = self.lines.partition_point(|line| key(line.place) < key(place));
        self.lines.get(first).filter(|line| line.is_at(place))
    }

    fn is_numbered(&self, question: usize) -> bool {
        let head = self.read_in[question].map(|passage| &self.lines[self.passages[passage].first]);
        head.is_some_and(|head| head.scan.label == LineLabel::Number)
    }

    /// Whether the line is a number alone, such as `2.`, next to `1.` or `3.` in a list.
    pub(super) fn is_empty_item(&self, line: &ScannedLine) -> bool {
        let number = |passage: usize| self.lines[self.passages.get(passage)?.first].scan.number;
        let mut before = (0..line.passage).rev().take(MAX_PASSAGES_PER_ITEM).filter_map(number);
        let mut after = (line.passage + 1..).take(MAX_PASSAGES_PER_ITEM).filter_map(number);
        line.scan
            .number
            .filter(|_| line.scan.is_only_label() && line.scan.restated.is_empty())
            .is_some_and(|item_number| {
                item_number > 1 && before.next() == Some(item_number - 1)
                    || after.next() == item_number.checked_add(1)
            })
    }

    pub(super) fn is_in_last_passage(&self, line: &ScannedLine) -> bool {
        line.passage + 1 == self.passages.len()
    }

    pub(super) fn has_lines_under(&self, question: usize) -> bool {
        let all = self.is_named.get_or_init(|| {
            let mut all = vec![false; self.answers.len()];
            for scan in self.passages.iter().map(|passage| &self.lines[passage.first].scan) {
                scan.named().iter().for_each(|&named| all[named] = true);
            }
            all
        });
        all[question]
    }

    /// The lines from the question's id or restatement to the next label of any kind, even a bare
    /// `3.`.
    pub(super) fn directly_under(&self, question: usize) -> impl Iterator<Item = &ScannedLine> {
        self.lines.iter().filter(move |line| self.is_directly_under(line, question))
    }

    fn is_directly_under(&self, line: &ScannedLine, question: usize) -> bool {
        self.lines[self.passages[line.passage].first].scan.names(question)
    }

    /// Whether the line has the question's id. A line with no id counts if it restates the
    /// question, or if the line above it is directly under the question.
    pub(super) fn is_on_or_below(&self, line: &ScannedLine, question: usize) -> bool {
        match line.scan.ids() {
            [] => {
                line.scan.restated.contains(&question)
                    || self.above(line).is_some_and(|above| self.is_directly_under(above, question))
            }
            ids => ids.contains(&question),
        }
    }

    /// Whether the question's answer was read from this line, or is the only answer that was read
    /// from this line's passage.
    pub(super) fn is_near_answer(&self, line: &ScannedLine, question: usize) -> bool {
        line.is_at(self.answers[question].place)
            || self.read_in[question] == Some(line.passage)
                && self.passages[line.passage].answer_count == 1
    }

    /// Whether some question's right answer was read from the line, which suggests a row of
    /// answers.
    pub(super) fn has_right_answer(&self, line: &ScannedLine) -> bool {
        let is_right = |answer: &&PlacedAnswer| answer.verdict() == Verdict::Correct;
        self.answers.iter().filter(is_right).any(|answer| line.is_at(answer.place))
    }

    pub(super) fn above(&self, line: &ScannedLine) -> Option<&ScannedLine> {
        self.lines.get(line.position.checked_sub(1)?)
    }

    /// Whether any line restates a question, or has exactly the operands and operators of one.
    pub(super) fn has_expression_of_set(&self) -> bool {
        let mut scans = self.lines.iter().map(|line| &line.scan);
        scans.any(|scan| {
            !scan.restated.is_empty()
                || scan.sightings.iter().any(|sighting| sighting.question.is_some())
        })
    }

    pub(super) fn file_names(&self) -> Vec<&str> {
        self.documents.iter().map(|document| document.name.as_str()).collect()
    }

    /// Cites a text with its place, and shortens it first if it is long.
    pub(super) fn cite(&self, quote: &Quote) -> String {
        let text = match quote.text.char_indices().nth(MAX_QUOTE_CHARS) {
            Some((end, _)) => format!("{}…", &quote.text[..end]).into(),
            None => quote.text.clone(),
        };
        Quote { text, place: quote.place }.cite(self.documents)
    }

    pub(super) fn describe_place(&self, place: Place) -> String {
        place.describe(self.documents)
    }
}

impl ScannedLine {
    pub(super) fn is_at(&self, place: Place) -> bool {
        self.place == place && place.line > 0
    }

    pub(super) fn quote(&self, text: &SmolStr) -> Quote {
        Quote { text: text.clone(), place: self.place }
    }
}
