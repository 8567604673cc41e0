//! All that a submission says, line by line, and which question each line stands under.
//!
//! A question's **stretch** runs from its id or its restatement to the next question's. Questions
//! that are listed one under another, with nothing between, share what follows the list.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::PlacedAnswer;
use super::index::Index;
use super::pieces::SEAM;
use super::scan::{Label, Scan};
use crate::extract::Document;
use crate::mark::Verdict;
use crate::sheet::{Place, Quote};

/// How many distinct lines a thread remembers before it forgets those that it met once.
const MOST_REMEMBERED: usize = 6144;
/// In bytes. Lines of tokens are joined only so far.
const LONGEST_WRAPPED: usize = 400;
/// In lines. A longer list of questions shares what follows it only among its last.
const LONGEST_LIST: usize = 400;
/// An item may have a passage for its label and another for its question.
const NEIGHBOURS: usize = 2;
const LONGEST_QUOTE: usize = 80;

/// Each text's scan, and whether it was met again.
type Known = FxHashMap<SmolStr, (Arc<Scan>, bool)>;

/// A class writes the same lines again and again, and each is scanned once.
#[derive(Default)]
pub(super) struct Scans {
    lines: Known,
    wrapped: Known,
}

pub(super) struct Text<'a> {
    documents: &'a [Document],
    answers: &'a [PlacedAnswer<'a>],
    lines: Vec<Line>,
    passages: Vec<Passage>,
    /// For each question, the passage in which its answer was read.
    read_in: Vec<Option<usize>>,
    /// For each question, whether it has a stretch.
    stretches: OnceCell<Vec<bool>>,
    pub(super) has_picture: bool,
}

pub(super) struct Line {
    pub(super) place: Place,
    pub(super) scan: Arc<Scan>,
    /// Of its last tokens, together with those that open the next lines.
    pub(super) wrapped: Option<Arc<Scan>>,
    position: usize,
    passage: usize,
}

/// The lines from one label, restatement or beginning of a file to the next.
struct Passage {
    first: usize,
    /// The lines of the id and of the restatements in whose stretch it lies.
    id: Option<usize>,
    restatements: Option<(usize, usize)>,
    /// Whether an answer was read in it that earned points.
    has_earned: bool,
    answers: usize,
}

/// Whose stretch a line is in, as one question sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Nobody,
    Other,
    Own,
}

fn remembered(known: &mut Known, text: &str, scan: impl FnOnce() -> Scan) -> Arc<Scan> {
    if let Some((scan, is_common)) = known.get_mut(text) {
        *is_common = true;
        return Arc::clone(scan);
    }
    if known.len() >= MOST_REMEMBERED {
        known.retain(|_, (_, is_common)| *is_common);
        if 4 * known.len() > 3 * MOST_REMEMBERED {
            known.clear();
        }
    }
    Arc::clone(&known.entry(text.into()).or_insert((Arc::new(scan()), false)).0)
}

impl<'a> Text<'a> {
    pub(super) fn of(
        documents: &'a [Document],
        answers: &'a [PlacedAnswer<'a>],
        index: &Index,
        scans: &mut Scans,
    ) -> Self {
        let mut text = Self {
            documents,
            answers,
            lines: Vec::with_capacity(4 * answers.len()),
            passages: Vec::with_capacity(answers.len() + 1),
            read_in: Vec::new(),
            stretches: OnceCell::new(),
            has_picture: false,
        };
        for (document, Document { text: body, asides, .. }) in (0..).zip(documents) {
            let mut push = |(line, words): (usize, &str)| {
                if !words.trim_start().is_empty() {
                    let scan = remembered(&mut scans.lines, words, || Scan::of(words, index));
                    text.push(Place { document, line: line as u32 }, scan);
                }
            };
            let lines = (1..).zip(body.split('\n'));
            if asides.is_empty() {
                lines.for_each(push);
                continue;
            }
            let mut lines: Vec<_> =
                lines.chain(asides.iter().map(|own| (own.line, own.text.as_str()))).collect();
            lines.sort_by_key(|(line, _)| *line);
            lines.into_iter().for_each(&mut push);
        }
        text.join_wrapped(index, scans);
        let passage = |answer: &PlacedAnswer| text.line_at(answer.place).map(|line| line.passage);
        text.read_in = answers.iter().map(passage).collect();
        for (answer, passage) in answers.iter().zip(&text.read_in) {
            if let Some(passage) = passage.map(|at| &mut text.passages[at]) {
                passage.answers += 1;
                passage.has_earned |= answer.verdict() == Verdict::Correct;
            }
        }
        text
    }

    fn push(&mut self, place: Place, scan: Arc<Scan>) {
        let position = self.lines.len();
        let above = self.lines.last().filter(|above| above.place.document == place.document);
        let before = above.map(|above| &self.passages[above.passage]);
        if before.is_none() || scan.label != Label::None || !scan.restated.is_empty() {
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
            self.passages.push(Passage { first, id, restatements, has_earned: false, answers: 0 });
        }
        self.has_picture |= scan.has_picture;
        let passage = self.passages.len() - 1;
        self.lines.push(Line { place, scan, wrapped: None, position, passage });
    }

    /// Searches across line ends, for an answer that is wrapped or has one token a line.
    fn join_wrapped(&mut self, index: &Index, scans: &mut Scans) {
        let mut at = 0;
        while let Some(line) = self.lines.get(at) {
            let (first, mut joined) = (at, String::new());
            at += 1;
            let Some(tail) = line.scan.tail.as_ref() else { continue };
            while let Some(next) = self.lines.get(at).filter(|_| joined.len() < LONGEST_WRAPPED)
                && let (Label::None, Some((head, is_whole))) = (&next.scan.label, &next.scan.head)
            {
                joined.extend([SEAM, head]);
                if !is_whole {
                    break;
                }
                at += 1;
            }
            if !joined.is_empty() {
                joined.insert_str(0, tail);
                let scan = || Scan::of_tokens(&joined, index);
                self.lines[first].wrapped = Some(remembered(&mut scans.wrapped, &joined, scan));
            }
        }
    }

    /// Whose the line is, as the question sees it.
    pub(super) fn claim(&self, line: &Line, question: usize) -> Claim {
        let list = self.passages[line.passage].restatements;
        let is_restated = list.is_some_and(|(first, last)| {
            let listed = &self.lines[first..=last];
            listed.iter().rev().take(LONGEST_LIST).any(|own| own.scan.restated.contains(&question))
        });
        let at = line.passage;
        let passage = &self.passages[at];
        let head = &self.lines[passage.first].scan;
        let of = |is_own: bool| if is_own { Claim::Own } else { Claim::Other };
        let by_id = passage.id.map(|id| of(self.lines[id].scan.ids().contains(&question)));
        let by_text = passage.restatements.map(|_| of(is_restated));
        let claim = by_id.max(by_text).unwrap_or(Claim::Nobody);
        let is_read_here = self.read_in[question] == Some(at);
        let is_lost = self.read_in[question].is_none() && claim == Claim::Other;
        let is_list_end = passage.restatements.is_some_and(|(first, last)| first < last);
        match head.label {
            _ if head.names(question) => Claim::Own,
            // A bare `3.` is the label of whichever question was answered under it.
            Label::Number if is_read_here && head.restated.is_empty() => Claim::Own,
            Label::Number if passage.has_earned && head.restated.is_empty() => Claim::Other,
            // It may be the number of a question that is not named anywhere.
            Label::Number if passage.answers == 0 && head.restated.is_empty() && is_lost => {
                Claim::Nobody
            }
            _ if passage.has_earned && !head.restated.is_empty() && !is_list_end => Claim::Other,
            // What stands above the first label is the sheet's header.
            Label::None if at == 0 && self.is_numbered(question) => Claim::Other,
            _ => claim,
        }
    }

    pub(super) fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The line at a place. If it also has a comment or other aside, this is the body's line.
    pub(super) fn line_at(&self, place: Place) -> Option<&Line> {
        let key = |place: Place| (place.document, place.line);
        let first = self.lines.partition_point(|line| key(line.place) < key(place));
        self.lines.get(first).filter(|line| line.is_at(place))
    }

    fn is_numbered(&self, question: usize) -> bool {
        let head = self.read_in[question].map(|at| &self.lines[self.passages[at].first]);
        head.is_some_and(|head| head.scan.label == Label::Number)
    }

    /// Whether the line is a number alone, such as `2.`, next to `1.` or `3.` in a list.
    pub(super) fn is_empty_item(&self, line: &Line) -> bool {
        let number = |passage: usize| self.lines[self.passages.get(passage)?.first].scan.number;
        let mut before = (0..line.passage).rev().take(NEIGHBOURS).filter_map(number);
        let mut after = (line.passage + 1..).take(NEIGHBOURS).filter_map(number);
        line.scan
            .number
            .filter(|_| line.scan.is_only_label() && line.scan.restated.is_empty())
            .is_some_and(|own| {
                own > 1 && before.next() == Some(own - 1) || after.next() == own.checked_add(1)
            })
    }

    pub(super) fn is_in_last_passage(&self, line: &Line) -> bool {
        line.passage + 1 == self.passages.len()
    }

    pub(super) fn has_stretch(&self, question: usize) -> bool {
        let all = self.stretches.get_or_init(|| {
            let mut all = vec![false; self.answers.len()];
            for scan in self.passages.iter().map(|passage| &self.lines[passage.first].scan) {
                scan.named().iter().for_each(|&named| all[named] = true);
            }
            all
        });
        all[question]
    }

    /// The lines from the question's own id or restatement to the next label of any kind.
    pub(super) fn under_label(&self, question: usize) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(move |line| self.is_under(line, question))
    }

    fn is_under(&self, line: &Line, question: usize) -> bool {
        self.lines[self.passages[line.passage].first].scan.names(question)
    }

    /// Whether the line has the question's id, or has none and comes straight after its lines.
    pub(super) fn follows(&self, line: &Line, question: usize) -> bool {
        match line.scan.ids() {
            [] => {
                line.scan.restated.contains(&question)
                    || self.above(line).is_some_and(|above| self.is_under(above, question))
            }
            ids => ids.contains(&question),
        }
    }

    /// Whether the question's answer was read from this line, or alone from this passage.
    pub(super) fn is_beside_answer(&self, line: &Line, question: usize) -> bool {
        line.is_at(self.answers[question].place)
            || self.read_in[question] == Some(line.passage)
                && self.passages[line.passage].answers == 1
    }

    /// Whether the line also holds another question's right answer, as a row of values does.
    pub(super) fn is_row_of_answers(&self, line: &Line) -> bool {
        let is_right = |answer: &&PlacedAnswer| answer.verdict() == Verdict::Correct;
        self.answers.iter().filter(is_right).any(|answer| line.is_at(answer.place))
    }

    pub(super) fn above(&self, line: &Line) -> Option<&Line> {
        self.lines.get(line.position.checked_sub(1)?)
    }

    /// Whether a question is restated, or something has its very operands and operators.
    pub(super) fn has_expression_of_set(&self) -> bool {
        let mut scans = self.lines.iter().map(|line| &line.scan);
        scans.any(|scan| {
            !scan.restated.is_empty() || scan.sightings.iter().any(|own| own.question.is_some())
        })
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.documents.iter().map(|document| document.name.as_str()).collect()
    }

    /// Cites a text with its place, and shortens it first if it is long.
    pub(super) fn cite(&self, quote: &Quote) -> String {
        let text = match quote.text.char_indices().nth(LONGEST_QUOTE) {
            Some((end, _)) => format!("{}…", &quote.text[..end]).into(),
            None => quote.text.clone(),
        };
        Quote { text, place: quote.place }.cite(self.documents)
    }

    pub(super) fn whereabouts(&self, place: Place) -> String {
        place.describe(self.documents)
    }
}

impl Line {
    pub(super) fn is_at(&self, place: Place) -> bool {
        self.place == place && place.line > 0
    }

    pub(super) fn quote(&self, text: &SmolStr) -> Quote {
        Quote { text: text.clone(), place: self.place }
    }
}
