//! Writes hints. They quote parts of the question or of the student's answer, and never the right
//! answer.

use std::cmp::Ordering;

use super::replay::FaultSite;
use super::{Finding, Replay};
use crate::expr::{Family, Grouping, Mistake, Notation, Op, Syntax, Token, spell};
use crate::set::Question;

pub(super) fn from_replay(question: &Question, replay: &Replay) -> Finding {
    let detail = match (replay.mistake, replay.site) {
        (Mistake::WrongDivision, Some(FaultSite::Operator(node))) => {
            format!(
                "Here {}; look again at {}.",
                question.rules.division.meaning(),
                part(question, node)
            )
        }
        (_, Some(FaultSite::Operator(node))) => sides(question, node),
        (_, site) => grouping(question, site),
    };
    let is_logic =
        |node: usize| question.tree.postfix()[node].op().map(Op::family) == Some(Family::Logic);
    match (replay.mistake, replay.site) {
        (Mistake::ReversedPrecedence, Some(FaultSite::Edge { child, .. })) if is_logic(child) => {
            Finding {
                mistake: Some(replay.mistake),
                hint: format!("This takes OR before AND. {detail}"),
                span: None,
            }
        }
        _ => Finding::new(replay.mistake, &detail, None),
    }
}

/// Explains why a part of the question is finished before the operator that uses its result.
pub(super) fn grouping(question: &Question, site: Option<FaultSite>) -> String {
    let Some(FaultSite::Edge { child, parent }) = site else { return String::new() };
    let (tokens, table, source) =
        (question.tree.postfix(), question.table(), question.kind().source());
    let (Some(inner), Some(outer)) = (tokens[child].op(), tokens[parent].op()) else {
        return String::new();
    };
    let (part, inner_text, outer_text) =
        (part(question, child), tokens[child].spelled(source), tokens[parent].spelled(source));
    if source != Notation::Infix || outer.syntax() == Syntax::Call {
        return format!(
            "In the question, {part} is finished first, and is one operand of `{outer_text}`."
        );
    }
    let is_on_right = child + 1 == parent;
    let needs_parentheses = if is_on_right {
        inner.syntax() == Syntax::Between && table.goes_first(outer, inner)
    } else {
        !table.goes_first(inner, outer)
    };
    let side = if table.row(outer).grouping == Grouping::Left { "left" } else { "right" };
    match table.on_stack(inner).cmp(&table.on_stack(outer)) {
        _ if needs_parentheses => format!(
            "The parentheses make {part} one operand of `{outer_text}`, so it is finished first."
        ),
        _ if inner.syntax() == Syntax::Call => {
            format!(
                "`{inner_text}` takes only what is in its parentheses, so {part} is finished first."
            )
        }
        Ordering::Greater => {
            format!(
                "`{inner_text}` binds tighter than `{outer_text}`, so {part} is finished first."
            )
        }
        Ordering::Equal if inner == outer => {
            format!("`{inner_text}` groups from the {side}, so {part} is finished first.")
        }
        Ordering::Equal => format!(
            "`{inner_text}` and `{outer_text}` are equals and group from the {side}, so {part} is finished first."
        ),
        Ordering::Less => {
            format!("{part} is one operand of `{outer_text}`, so it is finished first.")
        }
    }
}

/// Explains which operand of the operator at `node` comes first.
pub(super) fn sides(question: &Question, node: usize) -> String {
    let [left, .., right] = question.tree.children(node)[..] else { return String::new() };
    let operator = &question.tree.postfix()[node].text;
    let side = if question.tree.postfix()[node].op().is_some_and(|op| op.arity() == 2) {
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
        "{} is written before {}, so it is the {side} operand of `{operator}`{popped}.",
        part(question, left),
        part(question, right)
    )
}

/// The hint for one wrong, extra or missing token at index `at`. `length` is how the answer's
/// length compares with that of the right answer.
pub(super) fn slip(answer: &[Token], at: usize, length: Ordering, target: Notation) -> Finding {
    let place = if at == 0 {
        "at the start".to_owned()
    } else {
        format!("after {}", quote(&answer[..at], target))
    };
    let detail = match (length, answer.get(at)) {
        (Ordering::Equal, Some(token)) => {
            format!("Check the `{}` {place} against the question.", shorten(&token.text))
        }
        (Ordering::Greater, Some(token)) => {
            format!("The `{}` {place} is one too many.", shorten(&token.text))
        }
        _ => format!("Something is missing {place}."),
    };
    Finding::new(Mistake::Slip, &detail, answer.get(at).or(answer.last()).map(|token| token.span))
}

/// Quotes a subtree of the question, in the question's notation.
pub(super) fn part(question: &Question, root: usize) -> String {
    let source = question.kind().source();
    quote(&question.tree.subtree(root).tokens(source, question.table()), source)
}

pub(super) fn quote(tokens: &[Token], notation: Notation) -> String {
    format!("`{}`", shorten(&spell(tokens, notation)))
}

/// Replaces the middle of a long text with `…`.
pub(super) fn shorten(text: &str) -> String {
    const BYTES_AT_EACH_END: usize = 24;
    if text.len() <= 2 * BYTES_AT_EACH_END + 3 {
        return text.to_owned();
    }
    format!(
        "{} … {}",
        &text[..text.floor_char_boundary(BYTES_AT_EACH_END)],
        &text[text.ceil_char_boundary(text.len() - BYTES_AT_EACH_END)..]
    )
}

/// Replaces the hint with a general one if a part that it quotes happens to be the right answer.
pub(super) fn hide_answer(finding: &mut Finding, right_answer: &str) {
    let is_word = |character: Option<char>| character.is_some_and(char::is_alphanumeric);
    let hint = &finding.hint;
    let is_whole_word = |(start, _): (usize, &str)| {
        !is_word(hint[..start].chars().next_back())
            && !is_word(hint[start + right_answer.len()..].chars().next())
    };
    if hint.match_indices(right_answer).any(is_whole_word) {
        finding.hint = match finding.mistake {
            Some(mistake) => format!("{} Next time, {}.", mistake.remark(), mistake.advice()),
            None => {
                "No usual mistake gives this. Go through the question again, one token at a time."
                    .to_owned()
            }
        };
    }
}
