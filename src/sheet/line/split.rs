//! Where one line holds several items: `1) 11  2) 25`, `11, 25, 16`, or two tables side by side.

use super::label::{Label, read_label};
use super::{Cue, Line, Part};
use crate::expr::read_value;
use crate::sheet::{Paper, Shape};

/// A second item is not looked for past this many bytes.
const REACH: usize = 4000;

/// Where the next item starts.
pub(super) struct Split {
    pub(super) at: usize,
    /// Whether it is in a column of its own, which is read from top to bottom after this one.
    pub(super) is_beside: bool,
}

/// `body` is what follows the label `own`.
pub(super) fn next_item(body: &str, own: Option<&Label>, paper: &Paper) -> Option<Split> {
    let body = &body[..body.floor_char_boundary(REACH)];
    if !body.contains(['.', ':', ')', '\t', '=', ';', ',']) && !body.contains("  ") {
        return None;
    }
    let opens_list = own
        .is_none_or(|own| own.question.is_none())
        .then(|| first_of_list(body, own, paper))
        .flatten();
    opens_list.or_else(|| next_label(body, own?, paper)).or_else(|| next_question(body, paper))
}

/// The `(a)` of `3. (a) 6`, and the `1)` of `Evaluate: 1) 11`.
fn first_of_list(body: &str, own: Option<&Label>, paper: &Paper) -> Option<Split> {
    let is_heading = |words: &str| {
        words.len() > 3
            && words.chars().all(|letter| letter.is_alphabetic() || " -()".contains(letter))
    };
    let after_words = body
        .split_once(": ")
        .filter(|(words, _)| is_heading(words))
        .map(|(words, _)| words.len() + 2);
    let at = after_words.or(own.map(|_| 0))?;
    let (label, rest) = read_label(&body[at..], None, paper)?;
    let is_inner = own
        .is_none_or(|own| own.numeral != label.numeral || own.keyword != label.keyword || at > 0);
    let is_clear = label.is_closed
        && !label.is_doubtful
        && rest.starts_with([' ', '\t'])
        && rest.contains(char::is_alphanumeric);
    // `(a) * b` is infix, and `Answer: 1. I multiplied` is a value.
    let is_first = label.number == 1
        && !paper.knows(&body[at..])
        && (at == 0 || label.closer == Some(')') || next_label(rest, &label, paper).is_some());
    (is_inner && is_clear && (is_first || label.question.is_some()))
        .then_some(Split { at, is_beside: false })
}

fn next_label(body: &str, own: &Label, paper: &Paper) -> Option<Split> {
    // The item itself may be blank: `7)  8) 11`.
    let is_next = |(next, rest): (Label, &str)| {
        next.is_closed
            && !next.is_doubtful
            && next.closer == own.closer
            && own.is_before(None, next.number)
            && next.numeral == own.numeral
            && rest.starts_with(' ')
            && rest.contains(char::is_alphanumeric)
    };
    if own.closer == Some(')') && read_label(body, Some(own), paper).is_some_and(is_next) {
        return Some(Split { at: 0, is_beside: false });
    }
    let mut depth = 0;
    body.char_indices().find_map(|(at, letter)| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        let (before, rest) = (&body[..at], &body[at + letter.len_utf8()..]);
        if depth > 0
            || !matches!(letter, ' ' | '\t' | ';')
            || !rest.starts_with(|next: char| next.is_alphanumeric() || next == '(')
        {
            return None;
        }
        let (next, after) =
            read_label(rest, Some(own), paper).filter(|(next, _)| !next.is_doubtful)?;
        let is_set_off =
            letter != ' ' || before.ends_with([' ', ',', ';']) || before.trim().is_empty();
        let has_body = !after.trim().is_empty();
        let follows = next.numeral == own.numeral && next.number == own.number + 1;
        let is_item = match (next.question, own.question) {
            // `the same as A2.` only speaks of a question.
            (Some(next_id), own_id) => {
                let is_plain = own_id.is_some_and(|own| next_id == own + 1)
                    || !before.ends_with(char::is_lowercase);
                own_id != Some(next_id) && (is_set_off || next.is_closed && has_body && is_plain)
            }
            (None, Some(_)) => {
                follows
                    && has_body
                    && next.closer == own.closer
                    && (is_set_off || next.closer == Some(')'))
            }
            (None, None) => {
                let is_alike = (next.numeral, next.closer, next.keyword)
                    == (own.numeral, own.closer, own.keyword);
                is_alike
                    && has_body
                    && (follows || letter == '\t' && next.is_closed)
                    && !paper.knows(body)
            }
        };
        is_item.then_some(Split { at: at + 1, is_beside: letter == '\t' && !follows })
    })
}

/// A cell that writes out another question than the row's first cell does.
fn next_question(row: &str, paper: &Paper) -> Option<Split> {
    let is_question = |shape: &Shape| shape.signs != 0 && paper.restated(*shape).next().is_some();
    let first = Shape::of(row.trim_start().split_once('\t')?.0);
    let starts = row.match_indices('\t').map(|(at, _)| at + 1).filter(|_| is_question(&first));
    let mut later = starts.filter(|&at| row[..at].trim_start().matches('\t').count() > 1);
    let at = later.find(|&at| {
        let shape = Shape::of(row[at..].split('\t').next().unwrap_or_default());
        is_question(&shape) && shape.operands != first.operands && !shape.is_part_of(&first)
    })?;
    Some(Split { at, is_beside: true })
}

/// The entries of `11, 25, 16` or `2 3 +; 4 5 *`, if each could be an answer by itself.
pub(super) fn entries<'t>(body: &'t str, paper: &Paper) -> Option<Vec<&'t str>> {
    let gap = ["; ", ", "].into_iter().find(|gap| body.len() < REACH && body.contains(gap))?;
    let entries: Vec<&str> = body.trim_end_matches(['.', ' ']).split(gap).map(str::trim).collect();
    entries
        .iter()
        .all(|entry| !read_value(entry).is_empty() || paper.knows(entry))
        .then_some(entries)
}

/// The rest of a sentence that goes on to another question: `8 2 / is 4, and 7 3 - is 4`.
pub(super) fn second_question(line: &mut Line, paper: &Paper) -> Option<Line> {
    let is_question = |part: &Part| {
        !part.is_value && part.shape.signs != 0 && paper.restated(part.shape).next().is_some()
    };
    let first =
        line.parts.first().filter(|first| is_question(first) && line.parts.len() < 100)?.shape;
    let is_another = |part: &Part| {
        matches!(part.cue, Cue::Start | Cue::Prose)
            && part.shape.operands != first.operands
            && !part.shape.is_part_of(&first)
            && is_question(part)
    };
    let at = line.parts.iter().position(is_another).filter(|&at| at > 1)?;
    Some(Line {
        parts: line.parts.split_off(at),
        place: line.place,
        text: line.text.clone(),
        opens_item: true,
        ..Line::default()
    })
}
