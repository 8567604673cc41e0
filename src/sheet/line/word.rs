//! Tells the words of an expression from the words of a sentence.

use super::cue::is_known;
use crate::expr::{Op, fold_letter};
use crate::sheet::{Paper, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Math,
    Prose,
    /// `a`, or `add` where the operands are `a` to `d`: its neighbours decide.
    Either,
    /// A tick, a question mark, the number of `week 3`.
    Ornament,
    Arrow,
    About,
    Colon,
}

pub(super) const ARROW: &str = "→";

/// Words that a number names, and words that it counts. Such a number is no value.
const NUMBERED: [&str; 16] = [
    "homework",
    "hw",
    "assignment",
    "lab",
    "quiz",
    "week",
    "lecture",
    "chapter",
    "page",
    "slide",
    "step",
    "question",
    "problem",
    "part",
    "rule",
    "figure",
];
const COUNTED: [&str; 6] = ["pt", "pts", "point", "points", "mark", "marks"];

/// The words of a cell in which arrows, `≈` and colons stand apart.
pub(super) fn classify<'t>(text: &'t str, paper: &Paper) -> Vec<(&'t str, Class)> {
    let mut words: Vec<(&str, Class)> = Vec::with_capacity(16);
    for word in text.split_whitespace() {
        // `Answer=11` is a cue and a value.
        let joint =
            word.find('=').filter(|&at| at > 1 && class(&word[..at], paper) == Class::Prose);
        let (first, second) = word.split_at(joint.unwrap_or(0));
        words.extend(
            [first, second]
                .into_iter()
                .filter(|word| !word.is_empty())
                .map(|word| (word, class(word, paper))),
        );
    }
    // `is +` is all of the answer to `i + s`.
    for stretch in words.split_mut(|(_, class)| matches!(class, Class::Arrow | Class::Colon)) {
        if stretch.iter().any(|(_, class)| *class == Class::Prose)
            && paper.knows(&stretch.iter().map(|(word, _)| *word).collect::<String>())
        {
            stretch.iter_mut().for_each(|(_, class)| *class = Class::Math);
        }
    }
    for at in 0..words.len() {
        let is_among = |at: Option<usize>, list: &[&str]| {
            let word = at.and_then(|at| words.get(at)).filter(|(_, class)| *class == Class::Prose);
            word.is_some_and(|(word, _)| {
                list.iter().any(|own| own.eq_ignore_ascii_case(word.trim_end_matches(['.', ','])))
            })
        };
        let is_course = at > 0
            && words[at].0.len() == 3
            && words[at - 1].1 == Class::Prose
            && words[at - 1].0.len() < 5
            && words[at - 1].0.bytes().all(|letter| letter.is_ascii_uppercase())
            && !is_known(&words[at - 1].0.to_lowercase());
        if (is_course || is_among(at.checked_sub(1), &NUMBERED))
            && words[at].0.trim_end_matches(['.', ',']).parse::<u16>().is_ok()
            && words.get(at + 1).is_none_or(|(_, class)| *class != Class::Math)
            || is_among(Some(at + 1), &COUNTED) && words[at].0.parse::<f32>().is_ok()
        {
            words[at].1 = Class::Ornament;
        }
    }
    let mut start = 0;
    while let Some(offset) = words[start..].iter().position(|(_, class)| *class == Class::Either) {
        let first = start + offset;
        start =
            first + words[first..].iter().take_while(|(_, class)| *class == Class::Either).count();
        let from = words[..first]
            .iter()
            .rev()
            .take(200)
            .take_while(|(_, class)| *class == Class::Math)
            .count();
        let completes = || {
            let text: String = words[first - from..start].iter().map(|(word, _)| *word).collect();
            from > 0 && paper.sharing(&Shape::of(&text)).next().is_some()
        };
        let is_math = match words.get(start).map(|(_, class)| *class) {
            Some(Class::Math) => true,
            Some(Class::Prose | Class::Colon) => completes(),
            _ => from > 0 || first == 0 || words[first - 1].1 != Class::Prose,
        };
        words[first..start]
            .iter_mut()
            .for_each(|(_, class)| *class = if is_math { Class::Math } else { Class::Prose });
    }
    words
}

pub(super) fn class(word: &str, paper: &Paper) -> Class {
    let is_sign = |sign: char| Op::of_sign(sign).is_some();
    let runs = || {
        word.split(|letter: char| !letter.is_alphabetic() || is_sign(letter))
            .filter(|run| !run.is_empty())
    };
    match word {
        ARROW => return Class::Arrow,
        "≈" => return Class::About,
        ":" if !paper.has_sign(":") => return Class::Colon,
        _ if runs().next().is_some() => {}
        _ if paper.has_sign(word)
            || word.contains(|sign: char| {
                is_sign(sign) || sign.is_ascii_graphic() && !"?!.'".contains(sign)
            }) =>
        {
            return Class::Math;
        }
        _ => return Class::Ornament,
    }
    let core = word.trim_end_matches(['.', ',', ';', '!', '?']);
    let is_one_letter = |run: &str| {
        run.chars().nth(1).is_none()
            && (run.chars().all(|letter| fold_letter(letter).is_ascii()) || paper.has_name(run))
    };
    let is_bare = core.chars().all(char::is_alphabetic);
    let is_abbreviated = core.as_bytes().windows(3).any(|three| {
        b".'".contains(&three[1])
            && three[0].is_ascii_alphabetic()
            && three[2].is_ascii_alphabetic()
    });
    let foreign: usize =
        runs().filter(|run| !is_one_letter(run)).map(|run| paper.foreign_letters(run)).sum();
    let letters = runs().map(|run| run.chars().count()).max().unwrap_or(0);
    match foreign {
        _ if is_abbreviated || core.contains('’') => Class::Prose,
        0 if matches!(core, "a" | "A" | "I" | "i") => Class::Either,
        0 if !is_bare
            || letters == 1
            || paper.has_name(core)
            || paper.method.table.find(core).is_some() =>
        {
            Class::Math
        }
        _ if is_bare
            && (is_known(&core.to_lowercase())
                || NUMBERED.iter().any(|own| own.eq_ignore_ascii_case(core))) =>
        {
            Class::Prose
        }
        0 => Class::Either,
        // One stray letter among operands is a slip.
        1 if is_bare && letters > 2 => Class::Either,
        1 if letters > 1 && core.contains(is_sign) => Class::Math,
        _ if core.ends_with(['*', '+', '/', '^']) && !core.ends_with("++")
            || core.starts_with(['+', '^']) =>
        {
            Class::Math
        }
        _ => Class::Prose,
    }
}
