//! Finds where each expression in a line begins and ends. A run is either a whole expression or one
//! other token.
//!
//! Punctuation normally separates expressions, but the questions can overrule it. `//-AB-CD-EF`,
//! `x = a + b` and `ans * +` each stay whole if some question has exactly those operands and
//! operators.

use super::Label;
use super::token::{LineToken, TokenKind, tokens};
use crate::expr::read_value;
use crate::sheet::Paper;
use crate::sheet::shape::Bag;

/// At most this many runs are joined into one expression.
const MAX_PIECES: usize = 48;
/// `split` does not try to split a run that is longer than this.
const MAX_SPLIT_BYTES: usize = 300;
/// A gap that is wider than this normally separates columns, even if the two sides together have a
/// question's tokens. See `is_one_expression`.
const MAX_GAP_BYTES: usize = 4;

/// Returns the line's tokens, with the tokens of each expression joined into one.
pub(super) fn runs(text: &str, label: Option<Label>, paper: &Paper) -> Vec<LineToken> {
    let mut tokens = tokens(text, paper);
    mark_bullet(text, &mut tokens, label);
    let mut runs = rejoin(text, &merge(text, &tokens), paper);
    // The dash in `Ans:- * a b c` is a minus if some question's tokens include it.
    for index in 1..runs.len() {
        let dash = runs[index - 1].range.end.saturating_sub(1);
        if runs[index - 1].kind == TokenKind::Colon
            && text.get(dash..runs[index].range.end).is_some_and(|with_dash| {
                with_dash.starts_with('-') && paper.matches_a_question(with_dash)
            })
        {
            runs[index].range.start = dash;
        }
    }
    runs.into_iter().flat_map(|run| split(text, run, paper)).collect()
}

/// A sign at the start of the text, with a space after it, is a bullet. But after a closed label,
/// as in `B1. - 4`, a dash is a minus.
fn mark_bullet(text: &str, tokens: &mut [LineToken], label: Option<Label>) {
    let mut signs = tokens.iter_mut().filter(|token| token.kind != TokenKind::CellGap);
    let (Some(first), Some(_)) = (signs.next(), signs.next()) else { return };
    let bullets = match label {
        None => "-–—*+•",
        Some(label) if !label.is_closed() => "-–—",
        Some(_) => "•",
    };
    if bullets.contains(&text[first.range.clone()])
        && text[first.range.end..].starts_with([' ', '\t'])
    {
        first.kind = TokenKind::Bullet;
    }
}

/// Joins neighbouring operands and operators into runs. The commas in `4, 5, +`, `3,5` and
/// `max(a, b + c)` stay inside their runs.
fn merge(text: &str, tokens: &[LineToken]) -> Vec<LineToken> {
    let is_math = |token: &LineToken| matches!(token.kind, TokenKind::Math | TokenKind::Comma);
    let mut runs: Vec<LineToken> = Vec::new();
    for group in tokens.chunk_by(|one, next| is_math(one) && is_math(next)) {
        // An element of a list may have two tokens: a sign and its number.
        let is_list = group
            .split(|element| element.kind == TokenKind::Comma)
            .all(|element| element.len() <= 2);
        let mut depth = 0_usize;
        for (index, token) in group.iter().enumerate() {
            let token_text = &text[token.range.clone()];
            depth = (depth + usize::from("([{".contains(token_text)))
                .saturating_sub(")]}".contains(token_text).into());
            let next = group.get(index + 1).filter(|next| next.kind == TokenKind::Math);
            let is_inside =
                |next: &LineToken| is_list || depth > 0 || next.range.start == token.range.end;
            // The comma in `A = 7, B = 3` separates two given values.
            let is_given = |next: &LineToken| {
                group.len() <= 4
                    && text[next.range.start..].starts_with(char::is_alphabetic)
                    && text[next.range.end..].trim_start().starts_with('=')
            };
            let joins = token.kind == TokenKind::Math
                || token_text == ","
                    && index > 0
                    && next.is_some_and(|next| is_inside(next) && !is_given(next));
            // `[5, 6] [11]` is two stacks.
            let is_next_stack = token_text == "[" && text[..token.range.start].ends_with("] ");
            match runs.last_mut().filter(|last| last.kind == TokenKind::Math && index > 0) {
                Some(last) if joins && !is_next_stack => last.range.end = token.range.end,
                _ => runs.push(token.clone()),
            }
        }
    }
    runs
}

/// Joins neighbouring runs, and the signs between them, if together they have exactly the tokens of
/// a question.
fn rejoin(text: &str, runs: &[LineToken], paper: &Paper) -> Vec<LineToken> {
    if runs.len() < 2 {
        return runs.to_vec();
    }
    let bag = |run: &LineToken| {
        paper.shape(&text[run.range.clone()].replace(':', "/").replace("->", "→")).bag()
    };
    let bags: Vec<Bag> = runs.iter().map(bag).collect();
    let is_piece = |index: &usize| {
        !matches!(
            runs[*index].kind,
            TokenKind::Stop | TokenKind::RemarkStart | TokenKind::RemarkEnd
        )
    };
    let is_edge = |index: usize| {
        runs[index].kind == TokenKind::Math
            || runs[index].kind != TokenKind::Colon && bags[index] != Bag::default()
    };
    let mut joined = Vec::with_capacity(runs.len());
    let mut first = 0;
    while first < runs.len() {
        let pieces = (first..runs.len()).take(MAX_PIECES).take_while(is_piece);
        let sums = pieces.scan(Bag::default(), |sum, index| {
            *sum += bags[index];
            Some((index, *sum))
        });
        let is_whole = |(last, sum): &(usize, Bag)| {
            paper.has_bag(*sum)
                && *last > first
                && is_edge(first)
                && is_edge(*last)
                && is_one_expression(text, &runs[first..=*last], paper)
        };
        let last = sums.filter(is_whole).last().map_or(first, |(last, _)| last);
        let kind = if last > first { TokenKind::Math } else { runs[first].kind };
        joined.push(LineToken { range: runs[first].range.start..runs[last].range.end, kind });
        first = last + 1;
    }
    joined
}

/// Whether the runs are one expression and not a row of a trace. Such a row also has all of a
/// question's tokens, spread over its input, stack and output columns. So wide gaps are allowed
/// only if each run is a single token, or if the whole text restates a question.
fn is_one_expression(text: &str, runs: &[LineToken], paper: &Paper) -> bool {
    let text_of = |run: &LineToken| &text[run.range.clone()];
    let is_wide = |run: &LineToken| {
        run.kind == TokenKind::CellGap
            && (text_of(run).contains('\t') || text_of(run).len() > MAX_GAP_BYTES)
    };
    let is_one_token = |run: &LineToken| {
        text_of(run).parse::<u64>().is_ok() || text_of(run).trim().chars().count() <= 1
    };
    let whole = || &text[runs[0].range.start..runs[runs.len() - 1].range.end];
    !runs.iter().any(is_wide)
        || runs.iter().all(is_one_token)
        || !paper.restated(&paper.shape(whole())).is_empty()
}

/// Splits a run that holds two things: a question and its answer (`5 3 2 * + 11`), or an answer and
/// a remark (`11 (5 + 6)`). It also drops the leading dash of `- 4 5 +`.
fn split(text: &str, run: LineToken, paper: &Paper) -> Vec<LineToken> {
    let run_text = &text[run.range.clone()];
    if run.kind != TokenKind::Math
        || run_text.len() > MAX_SPLIT_BYTES
        || !run_text.contains(' ')
        || paper.matches_a_question(run_text)
        || !read_value(run_text).is_empty()
    {
        return vec![run];
    }
    let shares = |text: &str| paper.with_same_operands(&paper.shape(text));
    if let Some(rest) = after_dash(run_text, paper) {
        return vec![LineToken {
            range: run.range.end - rest.len()..run.range.end,
            kind: TokenKind::Math,
        }];
    }
    if !shares(run_text).is_empty() {
        return vec![run];
    }
    let split_at_space = |(space, _): (usize, &str)| {
        let (first, rest) = (run_text[..space].trim_end(), run_text[space..].trim_start());
        let rest = after_dash(rest, paper).unwrap_or(rest);
        let restated = paper.restated(&paper.shape(first));
        let is_value = |text: &str| !read_value(text).is_empty();
        let kind = if rest.starts_with('(')
            && rest.ends_with(')')
            && (is_value(first) || paper.matches_a_question(first) && restated.is_empty())
        {
            TokenKind::CommentStart
        } else if restated.iter().any(|&question| {
            shares(rest).contains(&question)
                || paper.prompts[question].kind.target().is_none() && is_value(rest)
        }) {
            TokenKind::Link
        } else {
            return None;
        };
        let (end, start) = (run.range.start + first.len(), run.range.end - rest.len());
        let parts = [
            (run.range.start..end, TokenKind::Math),
            (end..start, kind),
            (start..run.range.end, TokenKind::Math),
        ];
        Some(parts.map(|(range, kind)| LineToken { range, kind }).to_vec())
    };
    run_text.match_indices(' ').find_map(split_at_space).unwrap_or_else(|| vec![run.clone()])
}

/// Returns the postfix expression after a leading dash, as in `- 4 5 +`. Postfix never begins with
/// a minus, so the dash is only punctuation.
fn after_dash<'t>(text: &'t str, paper: &Paper) -> Option<&'t str> {
    let is_postfix = |rest: &&str| paper.shape(rest).operators_at_ends() == (false, true);
    text.strip_prefix("- ").filter(|rest| paper.matches_a_question(rest)).filter(is_postfix)
}
