//! Reads rows that have no clear columns, such as badly aligned text, text from a PDF, or
//! sentences. Each piece of a line is assigned to a column according to its content.

use super::cell::{ValueSeparator, says_end};
use super::grid::{BARS, CellRow};
use super::input::TraceInput;
use super::phrases::{ARROWS, Caption, Phrase, phrases, strip_numbering};
use crate::words::Meanings;

/// The end of the question counts as unread input only if it has at least this many tokens. A
/// shorter piece could just as well be an output.
const MIN_UNREAD_TOKENS: usize = 3;

/// How a line's phrases are split further.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Granularity {
    Phrases,
    /// Each word is separate: `+ -(+ XY` is a token, a stack and an output.
    Words,
    /// In `+ - ( + X Y`, the token comes first, then the stack up to the first operand, and then
    /// the output.
    TokenThenRuns,
    /// The same, but with no token first: `- ( + X Y`.
    Runs,
}

/// Makes rows of five cells: the token, the last and the first phrase that could be the stack, and
/// the last and the first phrase that could be the output.
pub(super) fn rows_by_content(
    lines: &[(usize, &str)],
    granularity: Granularity,
    input: &TraceInput,
) -> Vec<CellRow> {
    // If most lines have bars or brackets, a line without them is not a row, unless it has a colon
    // or a word such as `end`.
    let is_usual = |signs: &[char]| {
        3 * lines.iter().filter(|(_, text)| text.contains(signs)).count() >= 2 * lines.len()
    };
    let frame = [&BARS[..], &['[']].into_iter().find(|signs| is_usual(signs));
    let is_row = |(_, text): &&(usize, &str)| {
        frame.is_none_or(|signs| text.contains(signs)) || says_end(text) || text.contains(':')
    };
    let lines: Vec<(usize, &str)> = lines.iter().filter(is_row).copied().collect();
    let mut records: Vec<(usize, Vec<Phrase>)> = Vec::new();
    for (line, text) in strip_numbering(&lines) {
        let pieces = phrases(text, input);
        let caption = pieces.first().and_then(|first| first.caption);
        let has =
            |phrases: &[Phrase], caption| phrases.iter().any(|phrase| phrase.caption == caption);
        match records.last_mut() {
            // `Read +`, `Stack: +` and `Output: a` may be on separate lines, but form one row.
            Some((_, above))
                if caption.is_some()
                    && !has(above, caption)
                    && !above
                        .iter()
                        .any(|phrase| phrase.caption.is_none() && phrase.text.starts_with('['))
                    && (caption == Some(Caption::Stack)
                        || has(above, Some(Caption::Stack))
                        || pieces.len() == 1
                            && above.len() == 1
                            && above[0].text.contains(' ')
                            && input.token_in(&above[0].text).is_some()
                            && !input.is_output(&above[0].text)) =>
            {
                above.extend(pieces)
            }
            _ if caption == Some(Caption::Output) && pieces.len() == 1 => {}
            _ => records.push((line, pieces)),
        }
    }
    let row = |(line, pieces): (usize, Vec<Phrase>)| {
        Some(CellRow {
            line,
            cells: assign_columns(split_phrases(pieces, granularity, input), input)?,
        })
    };
    records.into_iter().filter_map(row).collect()
}

/// Reads lines that have several states each: `[9] [9, 3] [3]` or `9 → 9 3 → 3`.
pub(super) fn rows_from_lists(lines: &[(usize, &str)], input: &TraceInput) -> Vec<CellRow> {
    let is_list = |text: &str| {
        text.matches(['[', ';']).count()
            + ARROWS.iter().filter(|arrow| text.contains(**arrow)).count()
            > 0
    };
    let row = |&(line, text): &(usize, &str)| {
        let states = phrases(text, input)
            .into_iter()
            .filter(|phrase| input.stack(&phrase.text, ValueSeparator::Any).is_some());
        states.map(move |phrase| CellRow { line, cells: vec![phrase.text] })
    };
    lines.iter().filter(|(_, text)| is_list(text)).flat_map(row).collect()
}

fn split_phrases(
    phrases: Vec<Phrase>,
    granularity: Granularity,
    input: &TraceInput,
) -> Vec<Phrase> {
    let mut all: Vec<Phrase> = Vec::new();
    for phrase in phrases {
        if granularity == Granularity::Phrases
            || phrase.caption.is_some()
            || phrase.text.starts_with('[')
        {
            all.push(phrase);
            continue;
        }
        let words: Vec<&str> = phrase.text.split(' ').collect();
        let remark = remark(&words, input);
        let mut joins = false;
        for (index, word) in words.iter().enumerate() {
            let in_output = |last: &Phrase| input.is_output(&last.text);
            match all.last_mut() {
                Some(last) if remark.contains(&index) && index > remark.start => {
                    last.text.extend([" ", word])
                }
                Some(last)
                    if joins
                        && !remark.contains(&index)
                        && (in_output(last) || !input.is_output(word)) =>
                {
                    last.text.extend([" ", word])
                }
                _ => all.push(Phrase { text: (*word).to_owned(), caption: None }),
            }
            joins = match granularity {
                _ if remark.contains(&index) => false,
                Granularity::Phrases | Granularity::Words => word.ends_with(','),
                Granularity::TokenThenRuns => index > 0 || all.len() > 1,
                Granularity::Runs => true,
            };
        }
    }
    all
}

/// The range of words that form a remark, from the first prose word to the last. If the last is a
/// verb, the token after it may be included too: `pop 3 and 9, push 3`.
fn remark(words: &[&str], input: &TraceInput) -> std::ops::Range<usize> {
    let first = words.iter().position(|word| input.is_prose(word));
    let Some((first, last)) = first.zip(words.iter().rposition(|word| input.is_prose(word))) else {
        return 0..0;
    };
    let is_verb = Meanings::TRACE_VERB.matches(words[last]);
    let has_object = is_verb && words.len() > last + 2 && input.token(words[last + 1]).is_some();
    // In `+ push + a`, the second `+` is the stack, so it is not part of the remark.
    let needs_it =
        || input.converts() && input.is_stack(words[last + 1]) && !input.is_stack(words[last + 2]);
    first..last + 1 + usize::from(has_object && !needs_it())
}

fn assign_columns(mut phrases: Vec<Phrase>, input: &TraceInput) -> Option<Vec<String>> {
    let is_unread = |text: &str| {
        input
            .unread_from(text)
            .is_some_and(|from| from + MIN_UNREAD_TOKENS <= input.tokens.len() + 1)
    };
    phrases.retain(|phrase| phrase.caption.is_some() || !is_unread(&phrase.text));
    let (first, others) = phrases.split_first()?;
    let is_stack = |phrase: &Phrase| {
        input.is_stack(&phrase.text)
            || !input.converts() && input.stack(&phrase.text, ValueSeparator::Any).is_some()
    };
    let is_remark = first.text.split(' ').any(|word| input.is_prose(word));
    let has_token_first = match input.token(&first.text) {
        _ if first.caption.is_some() || first.text.starts_with('[') && first.text.len() > 1 => {
            false
        }
        None => is_remark,
        // An operator goes on the stack when it is read. So if nothing else in the row could be the
        // stack, this operator is the stack, and the row has no token.
        Some(token) if input.converts() && token.op().is_some() => others.iter().any(|phrase| {
            phrase.caption.is_some()
                || input
                    .stack(&phrase.text, ValueSeparator::Any)
                    .is_some_and(|items| !items.iter().any(crate::mark::StackItem::is_operand))
        }),
        Some(token) => !others.is_empty() || token.is_parenthesis(),
    };
    let is_bare =
        others.iter().all(|phrase| phrase.caption.is_none() && !phrase.text.starts_with('['));
    if has_token_first && is_bare && input.token_in(&first.text).is_none() && !says_end(&first.text)
    {
        return None;
    }
    let rest = if has_token_first { others } else { &phrases[..] };
    let ends = |caption: Caption, holds: &dyn Fn(&Phrase) -> bool| {
        let named = rest.iter().rfind(|phrase| phrase.caption == Some(caption));
        let fitting = || rest.iter().filter(|phrase| phrase.caption.is_none() && holds(phrase));
        [named.or_else(|| fitting().next_back()), named.or_else(|| fitting().next())]
            .map(|found| found.map(|phrase| phrase.text.clone()))
    };
    let (stacks, outputs) = (
        ends(Caption::Stack, &is_stack),
        ends(Caption::Output, &|phrase| input.is_output(&phrase.text)),
    );
    let says_nothing = stacks[0].is_none()
        && outputs[0].is_none()
        && (is_remark && !says_end(&first.text)
            || !has_token_first && input.stack(&first.text, ValueSeparator::Any).is_none());
    let token = has_token_first.then(|| first.text.clone());
    (!says_nothing).then(|| {
        [token].into_iter().chain(stacks).chain(outputs).map(Option::unwrap_or_default).collect()
    })
}
