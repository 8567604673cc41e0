//! Reads labels such as `A1.`, `Q3`, `(b)`, `1.)`, `Part 2:` and `4(ii)`.

mod later;

pub(super) use later::{at_end, next_in_line};

use super::LineStyle;
use super::token::is_cell_gap;
use crate::expr::fold_letter;
use crate::sheet::Paper;
use crate::sheet::path::{LabelPath, NumeralStyle, Ordinal, id_key, paths};
use crate::words::Meanings;

/// A number above this is a label only if it is part of a question's id.
const MAX_LABEL_NUMBER: usize = 200;
/// How much text is examined when looking for a free-form id, or for a label later in a line.
const MAX_ID_BYTES: usize = 60;

#[derive(Clone, Copy, Debug)]
pub(in crate::sheet) struct Label {
    pub(in crate::sheet) path: LabelPath,
    pub(in crate::sheet) keyword: Option<Keyword>,
    /// The sign that ends the label. It is a tab if the label ends a cell, and a space if there is
    /// no sign.
    pub(in crate::sheet) closer: char,
    /// If the label is the id of a task, this is that task.
    pub(in crate::sheet) task: Option<usize>,
    pub(in crate::sheet) certainty: Certainty,
}

/// What comes before a label's number. The labels of one list all have the same keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum Keyword {
    /// A word such as `Question` or `Exercise`. Only its first letter is kept, in lower case, so
    /// that `Q1` and `Question 2` belong to one list.
    Question(char),
    /// `#3`
    Hash,
    /// `Ans 1:`
    Answer,
    /// `Part 2` or `Section B`
    Part,
    /// The whole label is an id that has no number, such as `warm-up`.
    FreeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum Certainty {
    Sure,
    /// It is a label if some question's tokens follow it: `2.83-2*`.
    Likely,
    /// It could equally be the first operand of an expression: `1 4 5 +`.
    Doubtful,
}

impl Label {
    /// Whether the two labels could belong to the same list.
    pub(in crate::sheet) fn has_same_style(&self, other: &Self) -> bool {
        let style =
            |label: &Self| (label.path.last.numeral, label.path.outer.is_some(), label.keyword);
        style(self) == style(other)
    }

    /// Whether `next` could follow this label in its list. One skipped number is allowed.
    pub(in crate::sheet) fn leads_to(&self, next: &Self) -> bool {
        let outer = |label: &Self| label.path.outer.map(|outer| outer.number);
        let is_next = match outer(self) == outer(next) {
            true => (self.number() + 1..=self.number() + 2).contains(&next.number()),
            false => outer(self).map(|number| number + 1) == outer(next) && next.number() == 1,
        };
        is_next
            && self.has_same_style(next)
            && self.is_closed() == next.is_closed()
            && (self.closer == ')') == (next.closer == ')')
    }

    pub(in crate::sheet) fn is_part(&self) -> bool {
        self.keyword == Some(Keyword::Part)
    }

    pub(in crate::sheet) fn number(&self) -> usize {
        self.path.last.number
    }

    /// Whether the label ends with punctuation or a cell gap. If it does, a dash after it is a
    /// minus and not a bullet.
    pub(in crate::sheet) fn is_closed(&self) -> bool {
        self.closer != ' '
    }
}

/// The labels that a line could begin with, each with the text after it.
pub(super) fn possible_labels<'t>(
    text: &'t str,
    style: LineStyle,
    paper: &Paper,
) -> Vec<(Label, &'t str)> {
    let mut text = text.trim_start();
    while let Some((bullet, rest)) = text.split_once([' ', '\t'])
        && bullet.chars().all(|sign| "-–*+•◦▪/=".contains(sign))
    {
        text = rest;
    }
    let mut options = at_start(text.trim_start_matches("//"), paper);
    // In the heading `## 4`, the 4 is a question's number and not a value.
    if let Some((label, "")) = options.first_mut().filter(|_| style == LineStyle::Title) {
        label.certainty = Certainty::Sure;
    }
    options
}

fn at_start<'t>(text: &'t str, paper: &Paper) -> Vec<(Label, &'t str)> {
    let (keyword, body) = keywords(text);
    if let Some(found) = free_id(text, paper).or_else(|| free_id(body, paper)) {
        return vec![found];
    }
    let inner = body.strip_prefix('(');
    let label = |(path, separator, rest): (LabelPath, &str, &'t str)| {
        let task = path.outer.and(paper.ids.get(&path.folded()).copied());
        let is_open = inner.is_some() && separator != ")(" || separator.ends_with('(');
        let (closer, after) = closer(rest).filter(|(closer, _)| !is_open || *closer == ')')?;
        let label = Label { path, keyword, closer, task, certainty: Certainty::Sure };
        let certainty = certainty(&label, separator, after)?;
        let is_expression = (closer == ' ' || is_open)
            && paper.matches_a_question(text)
            && !paper.matches_a_question(after);
        // `(a-b)` is a subtraction, and not a label.
        (!(is_expression || is_open && separator == "-"))
            .then_some((Label { certainty, ..label }, after))
    };
    paths(inner.unwrap_or(body)).into_iter().filter_map(label).collect()
}

fn certainty(label: &Label, separator: &str, after: &str) -> Option<Certainty> {
    let Label { path: LabelPath { outer, last }, keyword, closer, task, .. } = *label;
    let is_number = last.numeral == NumeralStyle::Digits;
    let is_dotted = outer.is_some_and(|outer| outer.numeral == last.numeral);
    let is_attached = after.starts_with(char::is_alphanumeric);
    let continues_in_words = || {
        after.split(' ').find(|word| !["", "-"].contains(word)).is_none_or(|word| word.len() > 2)
    };
    Some(match (closer, separator) {
        // `1 | 2 | 3` is a row of numbers, even if a question has the id `1.2`.
        (_, " " | "\t") if is_dotted => return None,
        (' ', " ") if task.is_some() && keyword.is_none() => Certainty::Likely,
        (',' | '-', _) if is_attached && keyword.is_none() => return None,
        _ if task.is_some() => Certainty::Sure,
        (_, " " | "\t") | (' ', "-") => return None,
        _ if last.number > MAX_LABEL_NUMBER
            || last.number == 0
                && !(".)".contains(closer) && after.starts_with(' ') && outer.is_none()) =>
        {
            return None;
        }
        // `Ans 1:` is a label, but `ans 9` is an answer.
        (' ' | '.' | '\t' | ',', _) if keyword == Some(Keyword::Answer) => return None,
        _ if keyword.is_some() && (is_number || closer != ' ' || continues_in_words()) => {
            Certainty::Sure
        }
        // `Q:` and `A:` are cues, and not labels.
        (':', _) if last.numeral == NumeralStyle::Upper && outer.is_none() => return None,
        ('.' | ':', _) if is_attached && after.starts_with(char::is_numeric) == is_number => {
            Certainty::Likely
        }
        (')' | '.' | ':', _) => Certainty::Sure,
        (' ' | '\t', _) if outer.is_some() && !is_dotted => Certainty::Sure,
        ('=', _) => return None,
        (' ' | ',', _) if outer.is_none() && (closer == ' ' || after.contains(',')) => {
            Certainty::Doubtful
        }
        _ => Certainty::Likely,
    })
}

/// Skips keywords such as `Question`, `Q.`, `#` and `Ans to Q no.`. Returns the kind of keyword and
/// the text after it.
fn keywords(mut text: &str) -> (Option<Keyword>, &str) {
    let mut keyword = text.starts_with('#').then_some(Keyword::Hash);
    loop {
        text = text.trim_start_matches(['#', ' ']);
        let (word, rest) = text.split_at(
            text.find(|character: char| !character.is_alphabetic()).unwrap_or(text.len()),
        );
        // A lone `Q` is a keyword only if a digit, a space or a full stop follows it. Otherwise it
        // is an operand or the letter of a label.
        let is_letter = word.len() == 1
            && !rest
                .starts_with(|character: char| character.is_numeric() || " .".contains(character));
        match Meanings::of_word(word).filter(|_| !is_letter) {
            Some(meanings) if meanings.has(Meanings::PART) => keyword = Some(Keyword::Part),
            Some(meanings) if meanings.has(Meanings::QUESTION) => {
                keyword = keyword.filter(|keyword| *keyword != Keyword::Answer).or(word
                    .chars()
                    .next()
                    .map(fold_letter)
                    .map(Keyword::Question));
            }
            Some(meanings) if meanings.has(Meanings::ANSWER) => keyword = Some(Keyword::Answer),
            Some(meanings)
                if meanings.has(Meanings::LINK)
                    && keyword == Some(Keyword::Answer)
                    && Meanings::ANSWER_TO.words().any(|to| to == word) => {}
            _ => return (keyword, text),
        }
        text = if keyword == Some(Keyword::Answer) {
            rest
        } else {
            rest.trim_start_matches(['.', '-'])
        };
    }
}

/// The sign that ends a label, and the text after it.
fn closer(text: &str) -> Option<(char, &str)> {
    let spaced = text.strip_prefix(' ').filter(|rest| rest.starts_with([':', ')']));
    let text =
        spaced.or(text.strip_prefix('-').filter(|rest| rest.starts_with(')'))).unwrap_or(text);
    let rest = text.trim_start_matches(['.', ')', ':']);
    let signs = &text[..text.len() - rest.len()];
    let gap = &text[..text.len() - text.trim_start().len()];
    Some(match text.chars().next() {
        Some('.' | ')' | ':') if signs.contains(')') => (')', rest),
        Some(':') if rest.starts_with("- ") => (':', &rest[1..]),
        Some(sign @ ('.' | ':')) => (sign, rest),
        Some(sign @ (',' | '-' | '=')) => (sign, &text[1..]),
        Some(' ' | '\t') if is_cell_gap(gap) => ('\t', text),
        Some(character) if !character.is_whitespace() && !character.is_control() => return None,
        _ => (' ', text),
    })
}

fn free_id<'t>(text: &'t str, paper: &Paper) -> Option<(Label, &'t str)> {
    let ends = text
        .char_indices()
        .take(MAX_ID_BYTES)
        .filter(|(_, character)| !character.is_alphanumeric());
    let ends = ends.map(|(end, _)| end).chain([text.len()]).filter(|end| *end <= MAX_ID_BYTES);
    let found = ends.take_while(|_| !paper.free_ids.is_empty()).filter_map(|end| {
        let id = Some(&text[..end]).filter(|id| id.ends_with(char::is_alphanumeric))?;
        Some((*paper.free_ids.get(&id_key(id))?, closer(&text[end..])?))
    });
    let (task, (closer, rest)) = found.last()?;
    let path = LabelPath {
        outer: None,
        last: Ordinal { numeral: NumeralStyle::Digits, number: task + 1 },
    };
    Some((
        Label {
            path,
            keyword: Some(Keyword::FreeId),
            closer,
            task: Some(task),
            certainty: Certainty::Sure,
        },
        rest,
    ))
}
