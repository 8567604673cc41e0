//! Tells the operands and operators of a line from its words and punctuation.

use std::ops::Range;

use crate::expr::{Class, Lexeme, Op, fold_letter, lex, read_truth};
use crate::extract::PARAGRAPH_IN_CELL;
use crate::sheet::Paper;
use crate::sheet::words::Meanings;

/// So many spaces part two cells, as a tab does.
const CELL_GAP: &str = "   ";
const LONGEST_ARROW: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Math,
    Word(Meanings),
    /// `a`, or `bad` where the operands are `a` to `d`: its neighbours decide.
    Either,
    /// `=` or an arrow.
    Link,
    Colon,
    /// `//`, `--` or `<-`, after which comes a comment.
    Note,
    /// The parentheses round a remark.
    Aside,
    AsideEnd,
    Bullet,
    Comma,
    Cell,
    /// The end of a sentence or a paragraph.
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) range: Range<usize>,
    pub(super) kind: Kind,
}

pub(super) fn is_cell_gap(gap: &str) -> bool {
    gap.contains('\t') || gap.contains(CELL_GAP)
}

/// How many cells end in a text.
pub(super) fn count_cells(text: &str) -> usize {
    let gaps =
        text.split(|character: char| !character.is_whitespace()).filter(|gap| is_cell_gap(gap));
    gaps.map(|gap| gap.matches('\t').count().max(1)).sum()
}

pub(super) fn tokens(text: &str, paper: &Paper) -> Vec<Token> {
    let lexemes: Vec<Lexeme> = lex(text, &paper.method.table, &paper.vocabulary).collect();
    let mut tokens: Vec<Token> = Vec::with_capacity(lexemes.len());
    let mut done = 0;
    for (index, Lexeme { span, class }) in lexemes.iter().enumerate() {
        if span.start < done {
            continue;
        }
        if is_cell_gap(&text[done..span.start]) {
            tokens.push(Token { range: done..span.start, kind: Kind::Cell });
        }
        let (kind, end) = match class {
            Class::Word => word(text, &lexemes[index..], paper),
            Class::Number | Class::Open | Class::Close => (Kind::Math, span.end),
            Class::Comma => (Kind::Comma, span.end),
            Class::Operator(_) | Class::Other => sign(text, span, *class),
        };
        tokens.push(Token { range: span.start..end, kind });
        done = end;
    }
    if is_cell_gap(&text[done..]) {
        tokens.push(Token { range: done..text.len(), kind: Kind::Cell });
    }
    join_phrases(text, &mut tokens);
    settle_by_neighbours(text, &mut tokens);
    mark_asides(text, &mut tokens);
    tokens
}

/// An arrow, a comment's opening or other punctuation; else an operator.
fn sign(text: &str, span: &Range<usize>, class: Class) -> (Kind, usize) {
    let (before, rest) = text.split_at(span.start);
    let through = |rest: &str| text.len() - rest.len();
    let is_apart = before.chars().next_back().is_none_or(char::is_whitespace);
    let shaft =
        rest.chars().take(LONGEST_ARROW).take_while(|character| "-=–—".contains(*character));
    let shaft = &rest[shaft.map(char::len_utf8).sum()..];
    // In `ab--->`, the first dash is the expression's.
    let is_arrow = shaft.len() < rest.len() && (is_apart || rest.len() - shaft.len() <= 2);
    let opens_note = |mark: &&str| {
        is_apart && rest.strip_prefix(*mark).is_some_and(|after| after.starts_with(' '))
    };
    match &text[span.clone()] {
        _ if is_arrow && shaft.starts_with('>') => {
            (Kind::Link, through(shaft.trim_start_matches('>')))
        }
        _ if let Some(mark) = ["//", "--", "#", "<-", "<--", "←"].into_iter().find(opens_note) => {
            (Kind::Note, span.start + mark.len())
        }
        "-" if is_apart
            && !before.trim().is_empty()
            && rest.starts_with("---")
            && shaft.starts_with(' ') =>
        {
            (Kind::Link, through(shaft))
        }
        ":" if rest.starts_with(":- ") => (Kind::Colon, span.end + 1),
        "." if rest.starts_with("..") => (Kind::Link, through(rest.trim_start_matches('.'))),
        "=" | "→" | "⇒" | "⟶" | "⟹" | "➔" | "➜" | "↦" | "∴" => {
            (Kind::Link, span.end)
        }
        _ if class != Class::Other => (Kind::Math, span.end),
        "!" if rest.starts_with("!=") => (Kind::Word(Meanings::NOT), span.end + 1),
        ">" if rest.starts_with(">>") => (Kind::Link, through(rest.trim_start_matches('>'))),
        ">" if rest.len() > LONGEST_ARROW || rest[1..].trim().parse::<f64>().is_err() => {
            (Kind::Link, span.end)
        }
        "<" | ">" | "≠" | "≤" | "≥" => (Kind::Word(Meanings::NOT), span.end),
        "≈" => (Kind::Word(Meanings::REMARK | Meanings::LINK), span.end),
        ":" => (Kind::Colon, span.end),
        ";" => (Kind::Comma, span.end),
        "'" | "‘" | "’" => (Kind::Word(Meanings::FILLER), span.end),
        "." | "?" | "!" | "#" | PARAGRAPH_IN_CELL => (Kind::Stop, span.end),
        // A stray sign is kept for the marker to point at, and so is the bar over a repeating digit.
        other if other.is_ascii() || ["\u{304}", "\u{305}"].contains(&other) => {
            (Kind::Math, span.end)
        }
        _ => (Kind::Stop, span.end),
    }
}

/// The word that the lexemes begin with. Prose takes in what clings to it: `Base-2`, `didn't`.
fn word(text: &str, lexemes: &[Lexeme], paper: &Paper) -> (Kind, usize) {
    let span = lexemes[0].span.clone();
    let (word, before, after) = (&text[span.clone()], &text[..span.start], &text[span.end..]);
    let clings = |two: &&[Lexeme]| {
        let (joint, next) = (&two[0].span, &two[1]);
        "-'’./".contains(&text[joint.clone()])
            && text[..joint.start].ends_with(char::is_alphanumeric)
            && joint.end == next.span.start
            && matches!(next.class, Class::Word | Class::Number)
    };
    let end = lexemes[1..]
        .chunks_exact(2)
        .take(4)
        .take_while(clings)
        .last()
        .map_or(span.end, |two| two[1].span.end);
    let folded: String = word.chars().map(fold_letter).collect();
    let letters = || folded.chars().filter(|character| character.is_alphabetic());
    let is_operand = |letter: &char| {
        *letter == 'x' || paper.names.contains(letter.encode_utf8(&mut [0; 4]) as &str)
    };
    let foreign = letters().filter(|character| !is_operand(character)).count();
    let is_operator = |sign: char| Op::of_sign(sign).is_some_and(|op| op != Op::ASSIGN);
    let touches = before.ends_with(is_operator) || after.starts_with(is_operator);
    let is_prose = Kind::Word(Meanings::PROSE);
    let kind = match Meanings::of_word(word) {
        _ if end > span.end
            && let Some(whole) = Meanings::of_word(&text[span.start..end]) =>
        {
            return (Kind::Word(whole), end);
        }
        _ if after.starts_with(['\'', '’']) && end > span.end => return (is_prose, end),
        _ if before.trim().is_empty() && word.len() == 1 && after.starts_with(':') => {
            Kind::Word(Meanings::FILLER)
        }
        _ if Meanings::ONE_LETTER.matches(word) && !touches => Kind::Either,
        _ if paper.names.contains(&folded) || read_truth(word).is_some() => Kind::Math,
        _ if letters().count() == 1
            && folded.is_ascii()
            && (word.len() == 1 || foreign == 0 || touches) =>
        {
            Kind::Math
        }
        Some(meanings) if foreign > 0 || !touches => Kind::Word(meanings),
        _ if foreign == 0 => {
            if touches {
                Kind::Math
            } else {
                Kind::Either
            }
        }
        // One stray letter among operands is a slip, and no word ends in `*+`.
        _ if foreign == 1 && touches && end == span.end => Kind::Math,
        _ if after.starts_with(['*', '+', '^']) && !after.starts_with("++") => Kind::Math,
        _ if foreign == 1 && word.chars().all(char::is_uppercase) => Kind::Either,
        _ => return (is_prose, end),
    };
    (kind, span.end)
}

fn join_phrases(text: &str, tokens: &mut Vec<Token>) {
    tokens.dedup_by(|second, first| {
        let are_words = matches!((first.kind, second.kind), (Kind::Word(_), Kind::Word(_)));
        let phrase =
            are_words.then(|| Meanings::of_word(&text[first.range.start..second.range.end]));
        phrase
            .flatten()
            .map(|meanings| {
                *first =
                    Token { range: first.range.start..second.range.end, kind: Kind::Word(meanings) }
            })
            .is_some()
    });
}

/// Settles the words that could be operands, the numbers that only name or count, and bullets.
fn settle_by_neighbours(text: &str, tokens: &mut [Token]) {
    for index in (0..tokens.len()).rev() {
        let kind_at = |index: Option<usize>| tokens.get(index?).map(|token| token.kind);
        let (before, after) = (kind_at(index.checked_sub(1)), kind_at(Some(index + 1)));
        let means = |kind: Option<Kind>, meaning: Meanings| matches!(kind, Some(Kind::Word(meanings)) if meanings.has(meaning));
        let (token_text, rest) =
            (&text[tokens[index].range.clone()], &text[tokens[index].range.end..]);
        let is_math = |kind: Option<Kind>| matches!(kind, Some(Kind::Math | Kind::Either));
        let is_name = means(before, Meanings::NUMBERED) && !is_math(after);
        let is_count = means(after, Meanings::COUNTED)
            && (!is_math(before) || text[..tokens[index].range.start].ends_with(['(', '[']));
        let is_dash = ["-", "–", "—"].contains(&token_text);
        let follows_word = matches!(before, Some(Kind::Word(_)));
        tokens[index].kind = match tokens[index].kind {
            Kind::Either
                if matches!(after, Some(Kind::Word(_)))
                    || means(before, Meanings::PROSE)
                        && !is_math(after)
                        && after != Some(Kind::Link) =>
            {
                Kind::Word(Meanings::of_word(token_text).unwrap_or(Meanings::FILLER))
            }
            Kind::Either => Kind::Math,
            Kind::Math if token_text == ")" && index == 1 && follows_word => Kind::Colon,
            Kind::Math if token_text.starts_with(char::is_numeric) && (is_name || is_count) => {
                Kind::Word(Meanings::PROSE)
            }
            // `Ans - 11` and `Ans-11`, but not `is -11`.
            Kind::Math
                if is_dash
                    && follows_word
                    && (rest.starts_with(' ')
                        || tokens[index - 1].range.end == tokens[index].range.start) =>
            {
                Kind::Bullet
            }
            Kind::Math
                if is_dash
                    && rest.starts_with(' ')
                    && matches!(after, Some(Kind::Word(_)))
                    && text[..tokens[index].range.start].ends_with(' ') =>
            {
                Kind::Bullet
            }
            kind => kind,
        };
    }
}

/// Parentheses round words or a sum hold a remark: `11 (3 * 2 = 6)`.
fn mark_asides(text: &str, tokens: &mut [Token]) {
    // Each `(` that is still open, and whether there has been a word or a link since.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for index in 0..tokens.len() {
        match (&text[tokens[index].range.clone()], tokens[index].kind) {
            ("(" | "[", _) => open.push((index, false)),
            (")" | "]", _) if let Some((start, true)) = open.pop() => {
                (tokens[start].kind, tokens[index].kind) = (Kind::Aside, Kind::AsideEnd);
            }
            (_, Kind::Word(meanings))
                if meanings == Meanings::FILLER && tokens[index].range.len() == 1 => {}
            (_, Kind::Word(_) | Kind::Link) => {
                open.last_mut().into_iter().for_each(|last| last.1 = true)
            }
            (_, Kind::Cell) => open.clear(),
            _ => {}
        }
    }
}
