//! Hints, in the student's own tokens. They quote parts of the question or of the answer given,
//! and never the reference answer.

use std::cmp::Ordering;

use super::replay::Place;
use super::{Finding, Replay};
use crate::expr::{Family, Grouping, Mistake, Notation, Op, Syntax, Token, spell};
use crate::set::Question;

pub(super) fn replayed(question: &Question, replay: &Replay) -> Finding {
    let detail = match (replay.mistake, replay.place) {
        (Mistake::WrongDivision, Some(Place::Operator(at))) => {
            format!(
                "Here {}; look again at {}.",
                question.rules.division.meaning(),
                part(question, at)
            )
        }
        (_, Some(Place::Operator(at))) => sides(question, at),
        (_, place) => grouping(question, place),
    };
    let is_logic =
        |at: usize| question.tree.postfix()[at].op().map(Op::family) == Some(Family::Logic);
    match (replay.mistake, replay.place) {
        (Mistake::ReversedPrecedence, Some(Place::Edge { child, .. })) if is_logic(child) => {
            Finding {
                mistake: Some(replay.mistake),
                hint: format!("This takes OR before AND. {detail}"),
                span: None,
            }
        }
        _ => Finding::new(replay.mistake, &detail, None),
    }
}

/// Why a part of the question is finished before the operator above it.
pub(super) fn grouping(question: &Question, place: Option<Place>) -> String {
    let Some(Place::Edge { child, parent }) = place else { return String::new() };
    let (tokens, table, source) =
        (question.tree.postfix(), question.table(), question.kind().source());
    let (Some(inner), Some(outer)) = (tokens[child].op(), tokens[parent].op()) else {
        return String::new();
    };
    let (part, own, other) =
        (part(question, child), tokens[child].spelled(source), tokens[parent].spelled(source));
    if source != Notation::Infix || outer.syntax() == Syntax::Call {
        return format!(
            "In the question, {part} is finished first, and is one operand of `{other}`."
        );
    }
    let is_on_right = child + 1 == parent;
    let is_in_pair = if is_on_right {
        inner.syntax() == Syntax::Between && table.goes_first(outer, inner)
    } else {
        !table.goes_first(inner, outer)
    };
    let side = if table.row(outer).grouping == Grouping::Left { "left" } else { "right" };
    match table.on_stack(inner).cmp(&table.on_stack(outer)) {
        _ if is_in_pair => format!(
            "The parentheses make {part} one operand of `{other}`, so it is finished first."
        ),
        _ if inner.syntax() == Syntax::Call => {
            format!("`{own}` takes only what is in its parentheses, so {part} is finished first.")
        }
        Ordering::Greater => {
            format!("`{own}` binds tighter than `{other}`, so {part} is finished first.")
        }
        Ordering::Equal if inner == outer => {
            format!("`{own}` groups from the {side}, so {part} is finished first.")
        }
        Ordering::Equal => format!(
            "`{own}` and `{other}` are equals and group from the {side}, so {part} is finished first."
        ),
        Ordering::Less => format!("{part} is one operand of `{other}`, so it is finished first."),
    }
}

pub(super) fn sides(question: &Question, at: usize) -> String {
    let [left, .., right] = question.tree.children(at)[..] else { return String::new() };
    let sign = &question.tree.postfix()[at].text;
    let side = if question.tree.postfix()[at].op().is_some_and(|op| op.arity() == 2) {
        "left"
    } else {
        "first"
    };
    let popped = match question.kind() {
        kind if kind.source() == Notation::Prefix
            || kind.source() == Notation::Infix && kind.target().is_some() =>
        {
            ""
        }
        _ if side == "left" => ", though it is popped second",
        _ => ", though it is popped last",
    };
    format!(
        "{} is written before {}, so it is the {side} operand of `{sign}`{popped}.",
        part(question, left),
        part(question, right)
    )
}

/// `length` is how the answer's length compares with the right one's.
pub(super) fn slip(answer: &[Token], at: usize, length: Ordering, target: Notation) -> Finding {
    let place = if at == 0 {
        "at the start".to_owned()
    } else {
        format!("after {}", quote(&answer[..at], target))
    };
    let detail = match (length, answer.get(at)) {
        (Ordering::Equal, Some(token)) => {
            format!("Check the `{}` {place} against the question.", clip(&token.text))
        }
        (Ordering::Greater, Some(token)) => {
            format!("The `{}` {place} is one too many.", clip(&token.text))
        }
        _ => format!("Something is missing {place}."),
    };
    Finding::new(Mistake::Slip, &detail, answer.get(at).or(answer.last()).map(|token| token.span))
}

/// A subtree of the question, in the question's notation.
pub(super) fn part(question: &Question, root: usize) -> String {
    let source = question.kind().source();
    quote(&question.tree.subtree(root).tokens(source, question.table()), source)
}

pub(super) fn quote(tokens: &[Token], notation: Notation) -> String {
    format!("`{}`", clip(&spell(tokens, notation)))
}

pub(super) fn clip(text: &str) -> String {
    const END: usize = 24;
    if text.len() <= 2 * END + 3 {
        return text.to_owned();
    }
    format!(
        "{} … {}",
        &text[..text.floor_char_boundary(END)],
        &text[text.ceil_char_boundary(text.len() - END)..]
    )
}

/// A quoted part can happen to be the whole answer, and then the hint says less.
pub(super) fn hide(finding: &mut Finding, reference: &str) {
    let is_word = |letter: Option<char>| letter.is_some_and(char::is_alphanumeric);
    let hint = &finding.hint;
    let stands_alone = |(at, _): (usize, &str)| {
        !is_word(hint[..at].chars().next_back())
            && !is_word(hint[at + reference.len()..].chars().next())
    };
    if hint.match_indices(reference).any(stands_alone) {
        finding.hint = match finding.mistake {
            Some(mistake) => format!("{} Next time, {}.", mistake.remark(), mistake.advice()),
            None => {
                "No usual mistake gives this. Go through the question again, one token at a time."
                    .to_owned()
            }
        };
    }
}
