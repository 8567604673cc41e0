//! Tells the operands and operators of a line from its words and punctuation.

use std::ops::Range;

use crate::expr::{Class, Lexeme, Op, fold_letter, lex, read_truth};
use crate::extract::PARAGRAPH_IN_CELL;
use crate::sheet::Paper;
use crate::words::Meanings;

/// This many spaces in a row separate two cells, as a tab does.
const CELL_GAP: &str = "   ";
/// At most this many dashes or equals signs are read as the shaft of an arrow.
const MAX_ARROW_CHARS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Math,
    Word(Meanings),
    /// It could be operands or a word, such as `a`, or `bad` when the operands are `a` to `d`. The
    /// tokens next to it decide which.
    MathOrWord,
    /// `=` or an arrow.
    Link,
    Colon,
    /// A sign that starts a comment, such as `//`, `--` or `<-`.
    CommentStart,
    /// This and `RemarkEnd` are the brackets around a remark.
    RemarkStart,
    RemarkEnd,
    Bullet,
    Comma,
    CellGap,
    /// The end of a sentence or a paragraph.
    Stop,
}

#[derive(Clone, Debug)]
pub(super) struct LineToken {
    pub(super) range: Range<usize>,
    pub(super) kind: TokenKind,
}

pub(super) fn is_cell_gap(gap: &str) -> bool {
    gap.contains('\t') || gap.contains(CELL_GAP)
}

/// Counts the cell boundaries in a text. Each tab is one, and so is a wide gap that has no tab.
pub(super) fn count_cells(text: &str) -> usize {
    let gaps =
        text.split(|character: char| !character.is_whitespace()).filter(|gap| is_cell_gap(gap));
    gaps.map(|gap| gap.matches('\t').count().max(1)).sum()
}

pub(super) fn tokens(text: &str, paper: &Paper) -> Vec<LineToken> {
    let lexemes: Vec<Lexeme> = lex(text, &paper.method.table, &paper.vocabulary).collect();
    let mut tokens: Vec<LineToken> = Vec::with_capacity(lexemes.len());
    let mut done = 0;
    for (index, Lexeme { span, class }) in lexemes.iter().enumerate() {
        if span.start < done {
            continue;
        }
        if is_cell_gap(&text[done..span.start]) {
            tokens.push(LineToken { range: done..span.start, kind: TokenKind::CellGap });
        }
        let (kind, end) = match class {
            Class::Word => classify_word(text, &lexemes[index..], paper),
            Class::Number | Class::Open | Class::Close => (TokenKind::Math, span.end),
            Class::Comma => (TokenKind::Comma, span.end),
            Class::Operator(_) | Class::Other => classify_sign(text, span, *class),
        };
        tokens.push(LineToken { range: span.start..end, kind });
        done = end;
    }
    if is_cell_gap(&text[done..]) {
        tokens.push(LineToken { range: done..text.len(), kind: TokenKind::CellGap });
    }
    join_phrases(text, &mut tokens);
    resolve_by_neighbours(text, &mut tokens);
    mark_remarks(text, &mut tokens);
    tokens
}

/// Decides whether a sign is an arrow, the start of a comment, other punctuation or an operator.
/// Returns the kind of token and where it ends.
fn classify_sign(text: &str, span: &Range<usize>, class: Class) -> (TokenKind, usize) {
    let (before, rest) = text.split_at(span.start);
    let offset_of = |rest: &str| text.len() - rest.len();
    let follows_space = before.chars().next_back().is_none_or(char::is_whitespace);
    let shaft =
        rest.chars().take(MAX_ARROW_CHARS).take_while(|character| "-=–—".contains(*character));
    let after_shaft = &rest[shaft.map(char::len_utf8).sum()..];
    // In `ab--->`, the first dash belongs to the expression.
    let is_arrow =
        after_shaft.len() < rest.len() && (follows_space || rest.len() - after_shaft.len() <= 2);
    let opens_comment = |mark: &&str| {
        follows_space && rest.strip_prefix(*mark).is_some_and(|after| after.starts_with(' '))
    };
    match &text[span.clone()] {
        _ if is_arrow && after_shaft.starts_with('>') => {
            (TokenKind::Link, offset_of(after_shaft.trim_start_matches('>')))
        }
        _ if let Some(mark) =
            ["//", "--", "#", "<-", "<--", "←"].into_iter().find(opens_comment) =>
        {
            (TokenKind::CommentStart, span.start + mark.len())
        }
        "-" if follows_space
            && !before.trim().is_empty()
            && rest.starts_with("---")
            && after_shaft.starts_with(' ') =>
        {
            (TokenKind::Link, offset_of(after_shaft))
        }
        ":" if rest.starts_with(":- ") => (TokenKind::Colon, span.end + 1),
        "." if rest.starts_with("..") => (TokenKind::Link, offset_of(rest.trim_start_matches('.'))),
        "=" | "→" | "⇒" | "⟶" | "⟹" | "➔" | "➜" | "↦" | "∴" => {
            (TokenKind::Link, span.end)
        }
        _ if class != Class::Other => (TokenKind::Math, span.end),
        "!" if rest.starts_with("!=") => (TokenKind::Word(Meanings::NOT), span.end + 1),
        ">" if rest.starts_with(">>") => (TokenKind::Link, offset_of(rest.trim_start_matches('>'))),
        ">" if rest.len() > MAX_ARROW_CHARS || rest[1..].trim().parse::<f64>().is_err() => {
            (TokenKind::Link, span.end)
        }
        "<" | ">" | "≠" | "≤" | "≥" => (TokenKind::Word(Meanings::NOT), span.end),
        "≈" => (TokenKind::Word(Meanings::REMARK | Meanings::LINK), span.end),
        ":" => (TokenKind::Colon, span.end),
        ";" => (TokenKind::Comma, span.end),
        "'" | "‘" | "’" => (TokenKind::Word(Meanings::FILLER), span.end),
        "." | "?" | "!" | "#" | PARAGRAPH_IN_CELL => (TokenKind::Stop, span.end),
        // A stray sign stays in the expression, so that the marker can point it out. The bar over a
        // repeating digit stays too.
        other if other.is_ascii() || ["\u{304}", "\u{305}"].contains(&other) => {
            (TokenKind::Math, span.end)
        }
        _ => (TokenKind::Stop, span.end),
    }
}

/// Classifies the word at the start of `lexemes`, and returns where it ends. A prose word includes
/// the pieces that are attached to it: `Base-2`, `didn't`.
fn classify_word(text: &str, lexemes: &[Lexeme], paper: &Paper) -> (TokenKind, usize) {
    let span = lexemes[0].span.clone();
    let (word, before, after) = (&text[span.clone()], &text[..span.start], &text[span.end..]);
    let is_attached = |two: &&[Lexeme]| {
        let (joiner, next) = (&two[0].span, &two[1]);
        "-'’./".contains(&text[joiner.clone()])
            && text[..joiner.start].ends_with(char::is_alphanumeric)
            && joiner.end == next.span.start
            && matches!(next.class, Class::Word | Class::Number)
    };
    let end = lexemes[1..]
        .chunks_exact(2)
        .take(4)
        .take_while(is_attached)
        .last()
        .map_or(span.end, |two| two[1].span.end);
    let folded: String = word.chars().map(fold_letter).collect();
    let letters = || folded.chars().filter(|character| character.is_alphabetic());
    let is_operand = |letter: &char| {
        *letter == 'x' || paper.names.contains(letter.encode_utf8(&mut [0; 4]) as &str)
    };
    let foreign = letters().filter(|character| !is_operand(character)).count();
    let is_operator = |sign: char| Op::of_sign(sign).is_some_and(|op| op != Op::ASSIGN);
    let touches_operator = before.ends_with(is_operator) || after.starts_with(is_operator);
    let prose = TokenKind::Word(Meanings::PROSE);
    let kind = match Meanings::of_word(word) {
        _ if end > span.end
            && let Some(whole) = Meanings::of_word(&text[span.start..end]) =>
        {
            return (TokenKind::Word(whole), end);
        }
        _ if after.starts_with(['\'', '’']) && end > span.end => return (prose, end),
        _ if before.trim().is_empty() && word.len() == 1 && after.starts_with(':') => {
            TokenKind::Word(Meanings::FILLER)
        }
        _ if Meanings::ONE_LETTER.matches(word) && !touches_operator => TokenKind::MathOrWord,
        _ if paper.names.contains(&folded) || read_truth(word).is_some() => TokenKind::Math,
        _ if letters().count() == 1
            && folded.is_ascii()
            && (word.len() == 1 || foreign == 0 || touches_operator) =>
        {
            TokenKind::Math
        }
        Some(meanings) if foreign > 0 || !touches_operator => TokenKind::Word(meanings),
        _ if foreign == 0 => {
            if touches_operator {
                TokenKind::Math
            } else {
                TokenKind::MathOrWord
            }
        }
        // One stray letter among operands is a typo. And an ordinary word is not followed directly
        // by operators such as `*+`.
        _ if foreign == 1 && touches_operator && end == span.end => TokenKind::Math,
        _ if after.starts_with(['*', '+', '^']) && !after.starts_with("++") => TokenKind::Math,
        _ if foreign == 1 && word.chars().all(char::is_uppercase) => TokenKind::MathOrWord,
        _ => return (prose, end),
    };
    (kind, span.end)
}

fn join_phrases(text: &str, tokens: &mut Vec<LineToken>) {
    tokens.dedup_by(|second, first| {
        let are_words =
            matches!((first.kind, second.kind), (TokenKind::Word(_), TokenKind::Word(_)));
        let range = first.range.start..second.range.end;
        if are_words && let Some(meanings) = Meanings::of_word(&text[range.clone()]) {
            *first = LineToken { range, kind: TokenKind::Word(meanings) };
            return true;
        }
        false
    });
}

/// Uses the neighbouring tokens to decide three things: whether a `MathOrWord` is a word, whether a
/// number only names or counts something (`page 4`, `2 points`), and whether a dash is a bullet.
fn resolve_by_neighbours(text: &str, tokens: &mut [LineToken]) {
    for index in (0..tokens.len()).rev() {
        let kind_at = |index: Option<usize>| tokens.get(index?).map(|token| token.kind);
        let (before, after) = (kind_at(index.checked_sub(1)), kind_at(Some(index + 1)));
        let means = |kind: Option<TokenKind>, meaning: Meanings| matches!(kind, Some(TokenKind::Word(meanings)) if meanings.has(meaning));
        let (token_text, rest) =
            (&text[tokens[index].range.clone()], &text[tokens[index].range.end..]);
        let is_math =
            |kind: Option<TokenKind>| matches!(kind, Some(TokenKind::Math | TokenKind::MathOrWord));
        let is_name = means(before, Meanings::NUMBERED) && !is_math(after);
        let is_count = means(after, Meanings::COUNTED)
            && (!is_math(before) || text[..tokens[index].range.start].ends_with(['(', '[']));
        let is_dash = ["-", "–", "—"].contains(&token_text);
        let follows_word = matches!(before, Some(TokenKind::Word(_)));
        tokens[index].kind = match tokens[index].kind {
            TokenKind::MathOrWord
                if matches!(after, Some(TokenKind::Word(_)))
                    || means(before, Meanings::PROSE)
                        && !is_math(after)
                        && after != Some(TokenKind::Link) =>
            {
                TokenKind::Word(Meanings::of_word(token_text).unwrap_or(Meanings::FILLER))
            }
            TokenKind::MathOrWord => TokenKind::Math,
            TokenKind::Math if token_text == ")" && index == 1 && follows_word => TokenKind::Colon,
            TokenKind::Math
                if token_text.starts_with(char::is_numeric) && (is_name || is_count) =>
            {
                TokenKind::Word(Meanings::PROSE)
            }
            // The dash is a bullet in `Ans - 11` and `Ans-11`, but a minus in `is -11`.
            TokenKind::Math
                if is_dash
                    && follows_word
                    && (rest.starts_with(' ')
                        || tokens[index - 1].range.end == tokens[index].range.start) =>
            {
                TokenKind::Bullet
            }
            TokenKind::Math
                if is_dash
                    && rest.starts_with(' ')
                    && matches!(after, Some(TokenKind::Word(_)))
                    && text[..tokens[index].range.start].ends_with(' ') =>
            {
                TokenKind::Bullet
            }
            kind => kind,
        };
    }
}

/// Marks brackets as a remark if they contain words or a link such as `=`: `11 (3 * 2 = 6)`.
fn mark_remarks(text: &str, tokens: &mut [LineToken]) {
    // Each bracket that is still open, and whether a word or a link has come after it.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for index in 0..tokens.len() {
        match (&text[tokens[index].range.clone()], tokens[index].kind) {
            ("(" | "[", _) => open.push((index, false)),
            (")" | "]", _) if let Some((start, true)) = open.pop() => {
                (tokens[start].kind, tokens[index].kind) =
                    (TokenKind::RemarkStart, TokenKind::RemarkEnd);
            }
            (_, TokenKind::Word(meanings))
                if meanings == Meanings::FILLER && tokens[index].range.len() == 1 => {}
            (_, TokenKind::Word(_) | TokenKind::Link) => {
                open.last_mut().into_iter().for_each(|last| last.1 = true)
            }
            (_, TokenKind::CellGap) => open.clear(),
            _ => {}
        }
    }
}
