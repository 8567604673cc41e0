//! All questions first, and all answers after.

use crate::sheet::Paper;
use crate::sheet::item::Item;

/// Where several questions are listed and as many answers follow, those are not all the last one's.
pub(super) fn detach_answer_lists<'a>(items: Vec<Item<'a>>, paper: &Paper) -> Vec<Item<'a>> {
    let mut done: Vec<Item> = Vec::with_capacity(items.len());
    let mut listed: Vec<usize> = Vec::new();
    for mut item in items {
        let head = Item { lines: item.lines.iter().take(1).copied().collect(), ..Item::default() };
        let answers: Vec<Item> = if !listed.is_empty() && head.is_only_question(paper) {
            item.loose_lines(1, paper).collect()
        } else {
            Vec::new()
        };
        let is_list = answers.first().and_then(|first| first.parts().next()).is_some_and(|first| {
            let is_listed_value = |at: &usize| paper.target(*at).is_none();
            let has_all = answers.len() == listed.len() + 1
                && answers.iter().all(|answer| answer.parts().count() == 1);
            let is_own = head
                .restated(paper)
                .iter()
                .any(|&own| first.shape.operands == paper.shapes[own].operands);
            has_all
                && (first.is_value && listed.iter().all(is_listed_value)
                    || is_own
                        && listed
                            .iter()
                            .any(|&at| first.shape.operands == paper.shapes[at].operands))
                || !is_own && paper.fitted(first.shape).any(|at| listed.contains(&at))
        });
        if item.is_only_question(paper) {
            listed.extend(item.restated(paper).first());
        } else {
            listed.clear();
        }
        if is_list {
            item.lines.truncate(1);
        }
        done.push(item);
        done.extend(answers.into_iter().filter(|_| is_list));
    }
    done
}
