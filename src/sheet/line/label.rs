//! The label at the start of a line: `A1.`, `Q3`, `(b)`, `1.)`, `Part 2:`.

use smol_str::SmolStr;

use super::runs::{label_key, push_run, runs};
use crate::expr::{fold_letter, read_value};
use crate::sheet::Paper;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum Numeral {
    Digits,
    Lower,
    Upper,
    Roman,
}

#[derive(Clone, Debug)]
pub(in crate::sheet) struct Label {
    /// The question whose id it is.
    pub(in crate::sheet) question: Option<usize>,
    /// Its last numeral as a key, and as a count from 1.
    pub(in crate::sheet) key: SmolStr,
    pub(in crate::sheet) number: usize,
    pub(in crate::sheet) numeral: Numeral,
    /// The `2` of `2b` or `2.1`, likewise.
    pub(in crate::sheet) outer: Option<(SmolStr, usize)>,
    /// The first letter of `Question` or `Part`, in lower case.
    pub(in crate::sheet) keyword: Option<char>,
    /// The sign that ends it.
    pub(in crate::sheet) closer: Option<char>,
    /// Whether punctuation ends it, so that a dash after it is a minus.
    pub(super) is_closed: bool,
    /// Whether it could as well be the start of an expression: `1 4 5 +`, `1.11`.
    pub(super) is_doubtful: bool,
}

impl Label {
    /// Whether the label with these numbers comes straight after this one.
    pub(super) fn is_before(&self, outer: Option<usize>, number: usize) -> bool {
        self.outer.as_ref().map(|(_, own)| *own) == outer && self.number + 1 == number
    }
}

const KEYWORDS: [&str; 37] = [
    "questão",
    "esercizio",
    "opgave",
    "zadanie",
    "soal",
    "soalan",
    "nomor",
    "bài",
    "câu",
    "задача",
    "q",
    "qn",
    "qs",
    "que",
    "ques",
    "question",
    "part",
    "section",
    "problem",
    "prob",
    "exercise",
    "ex",
    "task",
    "item",
    "no",
    "number",
    "table",
    "aufgabe",
    "teil",
    "ejercicio",
    "pregunta",
    "exercice",
    "answer",
    "ans",
    "solution",
    "sol",
    "for",
];

/// The label and what follows it. `last` tells `i)` the ninth from `i)` the first.
pub(super) fn read_label<'t>(
    text: &'t str,
    last: Option<&Label>,
    paper: &Paper,
) -> Option<(Label, &'t str)> {
    let mut text = text.trim_start();
    let mut keyword = None;
    for _ in 0..5 {
        if let Some(found) = id(text, keyword, paper) {
            return Some(found);
        }
        let (gap, word, rest) = runs(text).next()?;
        let is_keyword = KEYWORDS
            .iter()
            .chain(keyword.map(|_| &"to"))
            .any(|known| known.eq_ignore_ascii_case(word));
        // Where `q` is an operand, `q 1 +` is an answer.
        let is_section = keyword.is_some() && paper.section_by_key(&label_key(word)).is_some();
        if !matches!(gap, "" | "(")
            || !is_keyword
            || is_section
            || paper.has_name(word) && rest.starts_with(' ')
        {
            break;
        }
        keyword = word.chars().next().map(fold_letter);
        text = rest.strip_prefix(['.', '-']).unwrap_or(rest).trim_start_matches([' ', '#']);
        text = if keyword == Some('s') && text.starts_with("(Q") { &text[1..] } else { text };
    }
    numerals(text, keyword, last).filter(|(label, rest)| {
        // `Answer 11` and `Ans. 11` give a value; `Answer 1: 11` has a label.
        !matches!(keyword, Some('a' | 'f'))
            || label.is_closed && !label.is_doubtful && !rest.trim().is_empty()
            || label.closer == Some(':')
    })
}

fn id<'t>(text: &'t str, keyword: Option<char>, paper: &Paper) -> Option<(Label, &'t str)> {
    let mut key = String::new();
    let mut is_spaced = false;
    for (gap, run, after) in runs(text).take(8) {
        let fits = if key.is_empty() {
            matches!(gap, "" | "(" | "[" | "#")
        } else {
            gap.len() <= 3 && gap.chars().all(|sign| " .-_(:,\t".contains(sign))
        };
        if !fits || run.len() > 40 {
            return None;
        }
        is_spaced |= !key.is_empty()
            && (gap.contains([' ', '-']) || run.len() > 1 && run.starts_with(char::is_alphabetic));
        push_run(&mut key, run);
        let Some(question) = paper.question_by_key(&key) else { continue };
        let (closer, rest) = close(after);
        let ends_word = rest.starts_with([' ', '\t']) || rest.is_empty() && closer != Some('.');
        // `a 1 +` is an answer, and so is `a1 b +` where `a1` is an operand.
        let is_operand = || {
            paper
                .prompts
                .iter()
                .any(|prompt| prompt.vocabulary.find(&text[..text.len() - after.len()]).is_some())
        };
        let is_label = match closer {
            // `Q4 (A=8, B=2)` gives values.
            None if is_spaced
                && (gap.contains(['(', ':'])
                    || gap.len() > 1 && keyword.is_none()
                    || after.trim_start().starts_with('=')
                        && run.starts_with(char::is_alphabetic)) =>
            {
                false
            }
            Some(_) => {
                !is_spaced
                    || ends_word
                    || !text.contains(". ") && !text.starts_with(char::is_lowercase)
            }
            None if is_spaced => {
                (paper.knows(after)
                    || gap == "-"
                        && after.starts_with(' ')
                        && !read_value(after).is_empty()
                        && !after.trim_start().starts_with("- ")
                        && !after.trim_start().starts_with('+'))
                    && !paper.knows(text)
                    || keyword.is_some()
                    || after.starts_with('\t')
                    || !paper.has_name(&key[..key.ceil_char_boundary(1)])
                        && text.starts_with(char::is_uppercase)
            }
            None => {
                after.starts_with('\t')
                    || !after
                        .starts_with(|sign: char| sign.is_alphanumeric() || "+*/^".contains(sign))
                        && !is_operand()
            }
        };
        let section = &paper.sections[paper.section_of(question)];
        let number = question - section.range.start + 1;
        let numeral =
            if run.starts_with(char::is_numeric) { Numeral::Digits } else { Numeral::Lower };
        let label = Label {
            question: Some(question),
            key: key.into(),
            number,
            numeral,
            outer: None,
            keyword,
            closer,
            is_closed: closer.is_some(),
            is_doubtful: false,
        };
        return is_label.then_some((label, rest));
    }
    None
}

fn numerals<'t>(
    text: &'t str,
    keyword: Option<char>,
    last: Option<&Label>,
) -> Option<(Label, &'t str)> {
    let mut all = runs(text);
    let (opener, run, after) =
        all.next().filter(|(gap, ..)| matches!(*gap, "" | "(" | "[" | "#"))?;
    let first = count(run, last)?;
    let second = all.next().and_then(|(gap, run, after)| {
        let second = count(run, last)?;
        let (closer, rest) = close(after);
        let is_mixed = (first.1 == Numeral::Digits) != (second.1 == Numeral::Digits);
        let is_ended = closer.is_some()
            && (rest.starts_with([' ', '\t'])
                || rest.is_empty() && (is_mixed || keyword.is_some())
                || closer != Some('.'));
        let is_open_ended = matches!(gap, "" | ".") && after.starts_with([' ', '\t'])
            || after.is_empty()
                && (keyword.is_some()
                    || gap == "."
                        && last.is_some_and(|last| last.is_before(Some(first.0), second.0)));
        let is_joined = match gap {
            // `(8-3) * 2` and `a(b)` are infix.
            "-" => is_ended && closer != Some(')') && first.1 == Numeral::Digits,
            _ if first.1 != Numeral::Digits && !is_mixed && second.1 != Numeral::Roman => false,
            "" | "." | "(" => is_ended || is_open_ended,
            " " | " (" | ". " | ". (" | ") " | ": " => {
                is_mixed && (closer == Some(')') || is_ended && !rest.trim().is_empty())
            }
            _ => false,
        };
        is_joined.then_some((second, run, after))
    });
    let outer = second.is_some().then(|| (label_key(run).into(), first.0));
    let ((number, numeral), run, after) = second.unwrap_or((first, run, after));
    let (closer, rest) = close(after);
    let is_announced = keyword.is_some() || opener == "#";
    let is_tight = closer == Some('.')
        && rest.starts_with(|next: char| {
            next.is_alphanumeric() && next.is_numeric() == (numeral == Numeral::Digits)
        });
    let is_paired = !matches!(opener, "(" | "[")
        || matches!(after.chars().next(), Some(')' | ']')) && !rest.starts_with(['^', ')']);
    let is_ended = closer.is_some()
        || rest.is_empty() && (is_announced || outer.is_some())
        || rest.starts_with([' ', '\t'])
        || is_announced && rest.starts_with(['=', '-'])
        || rest == "-"
        || rest.starts_with("- ");
    let is_doubtful = !is_announced && (closer.is_none() || is_tight);
    let label = Label {
        question: None,
        key: label_key(run).into(),
        number,
        numeral,
        outer,
        keyword,
        closer,
        is_closed: closer.is_some(),
        is_doubtful,
    };
    (is_paired && is_ended).then_some((label, rest))
}

fn count(run: &str, last: Option<&Label>) -> Option<(usize, Numeral)> {
    const ROMAN: [&str; 20] = [
        "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv",
        "xv", "xvi", "xvii", "xviii", "xix", "xx",
    ];
    let roman = ROMAN
        .iter()
        .position(|own| own.eq_ignore_ascii_case(run))
        .map(|at| (at + 1, Numeral::Roman));
    let mut letters = run.chars();
    match (letters.next().map(fold_letter)?, letters.next()) {
        ('0'..='9', _) => run
            .parse()
            .ok()
            .filter(|number| (1..1000).contains(number))
            .map(|number| (number, Numeral::Digits)),
        (letter @ 'a'..='z', None) => {
            let number = letter as usize - 'a' as usize + 1;
            let follows = last.is_some_and(|last| {
                matches!(last.numeral, Numeral::Lower | Numeral::Upper)
                    && (2..number).contains(&last.number)
                    && number - last.number < 4
            });
            let numeral =
                if run.starts_with(char::is_uppercase) { Numeral::Upper } else { Numeral::Lower };
            roman.filter(|_| !follows).or(Some((number, numeral)))
        }
        _ => roman,
    }
}

/// Takes off the punctuation that ends a label. The point of `B2 .5` stays.
fn close(text: &str) -> (Option<char>, &str) {
    let spaced = text.trim_start_matches(' ');
    let is_closer = spaced.starts_with([':', ')']) || spaced.starts_with(". ");
    let text = if is_closer { spaced } else { text };
    let Some(closer) = text.chars().next().filter(|sign| ".):]".contains(*sign)) else {
        return (None, text);
    };
    let rest = text[1..].trim_start_matches([')', ':']);
    let is_point =
        closer != '.' && rest.starts_with('.') && !rest[1..].starts_with(char::is_numeric);
    (Some(closer), &rest[usize::from(is_point)..])
}
