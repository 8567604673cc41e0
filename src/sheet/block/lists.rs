//! Pairs a list of questions with a list of answers that comes after it or is in another file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Blocks, SectionHint, SheetItem};
use crate::sheet::Paper;
use crate::sheet::line::{AnswerFit, MathSpan};
use crate::sheet::path::Ordinal;
use crate::words::Meanings;

/// Whether the last two items are both questions with no answer or working, and the last has no id.
pub(super) fn ends_in_questions(items: &[SheetItem]) -> bool {
    matches!(
        items,
        [.., one, other]
            if one.is_only_question() && other.is_only_question() && other.id().is_none()
    )
}

pub(super) fn pair<'a>(mut blocks: Blocks<'a>, paper: &Paper) -> Blocks<'a> {
    if blocks.items.iter().any(|item| item.is_only_question() && item.id().is_none()) {
        blocks.items = pair_by_order(&blocks, paper);
        pair_by_label(&mut blocks.items);
    }
    blocks
}

/// Splits the unlabelled answers under the last question of a list into one item each, because they
/// answer the whole list.
fn pair_by_order<'a>(blocks: &Blocks<'a>, paper: &Paper) -> Vec<SheetItem<'a>> {
    let (mut items, mut list): (Vec<SheetItem>, Vec<&MathSpan>) = (Vec::new(), Vec::new());
    for item in &blocks.items {
        list.extend(item.question.filter(|_| item.id().is_none()));
        let answers = blocks.spans[item.spans.clone()].get(1..).unwrap_or_default();
        let is_answer = |span: &MathSpan| {
            let mut asked =
                list.iter().rev().take(answers.len() + 1).flat_map(|question| &question.restates);
            asked.any(|&question| span.fit(question, paper) == AnswerFit::Whole)
        };
        let is_announced = answers.iter().all(|answer| answer.lead.has(Meanings::ANSWER));
        let is_list = item.question.is_some()
            && (2..=list.len()).contains(&answers.len())
            && (is_announced || answers.len() == list.len())
            && answers
                .iter()
                .all(|answer| answer.line.only_span().is_some() && is_answer(answer.span));
        if is_list {
            let first = item.spans.start + 1;
            items.push(SheetItem {
                spans: item.spans.start..first,
                source_lines: item.source_lines.start..answers[0].line_index,
                ..item.clone()
            });
            items.extend(answers.iter().enumerate().map(|(index, answer)| SheetItem {
                head: answer.line,
                number: None,
                context: item.context,
                source_lines: answer.line_index..answer.line_index + 1,
                spans: first + index..first + index + 1,
                question: None,
                paired_question: list.get(index).copied().filter(|_| answers.len() == list.len()),
            }));
        } else {
            items.push(item.clone());
        }
        if !item.is_only_question() {
            list.clear();
        }
    }
    items
}

/// Pairs an answer such as `3. 11` with the question that is alone under another `3.`.
fn pair_by_label<'a>(items: &mut [SheetItem<'a>]) {
    type LabelKey = (Option<usize>, Option<usize>, Ordinal);
    let key = |item: &SheetItem| -> Option<LabelKey> {
        let section = if let SectionHint::Named(section) = item.context.section {
            Some(section)
        } else {
            None
        };
        let path = item.head.label?.path;
        Some((
            section,
            path.outer.map(|outer| outer.number).or(item.context.parent.map(|(_, number)| number)),
            path.last,
        ))
    };
    // A label that is used for several questions cannot identify any of them.
    let mut questions: FxHashMap<LabelKey, Option<(&'a MathSpan, usize)>> = FxHashMap::default();
    for item in items.iter() {
        if let (Some(key), Some(question), Some((list, _))) =
            (key(item), item.question, item.number)
        {
            let entry = item.is_only_question().then_some((question, list));
            questions.entry(key).and_modify(|known| *known = None).or_insert(entry);
        }
    }
    let asked = |item: &SheetItem| *questions.get(&key(item)?)?;
    // A list counts as a list of questions only if it contains no answers.
    let answered: FxHashSet<usize> = items
        .iter()
        .filter(|item| {
            !item.is_only_question() && (!item.spans.is_empty() || item.head.text.is_empty())
        })
        .filter_map(|item| Some(item.number?.0))
        .collect();
    let asking: FxHashSet<usize> = items
        .iter()
        .filter(|item| item.question.is_some())
        .filter_map(|item| Some(item.number?.0))
        .collect();
    let is_answer =
        |item: &&mut SheetItem| item.number.is_some_and(|(list, _)| !asking.contains(&list));
    for item in items.iter_mut().filter(is_answer) {
        item.paired_question =
            asked(item).filter(|(_, list)| !answered.contains(list)).map(|(question, _)| question);
    }
}
