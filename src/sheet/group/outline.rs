//! Labels make an outline: each opens an item, heads a list, or numbers a step of some working.

use super::Grouper;
use crate::sheet::item::{Context, Item, could_stand_alone};
use crate::sheet::line::{Cue, Label, Line, Numeral};

impl<'a> Grouper<'a, '_> {
    pub(super) fn labelled(&mut self, line: &'a Line, label: &'a Label) {
        let level = self
            .levels
            .iter()
            .rposition(|&(old_line, old, _)| is_sibling((old_line, old), (line, label)));
        let section = self.section_named(line, label);
        if level.is_none() && section.is_none() && self.is_step(line, label) {
            return self.attach(line);
        }
        if let Some(level) = level {
            // An instruction between two items holds for the second.
            let topic = if level + 1 == self.levels.len() {
                self.context.topic
            } else {
                self.levels[level].2.topic
            };
            let is_same_block =
                level + 1 == self.levels.len() && self.context.block == self.levels[level].2.block;
            self.context = Context {
                topic,
                ..if is_same_block || level + 1 < self.levels.len() {
                    self.levels[level].2
                } else {
                    self.context
                }
            };
            self.levels.truncate(level);
        } else if let Some(&(parent_line, parent, _)) = self.levels.last() {
            self.nest_under(parent_line, parent);
        }
        // No outline is this deep, and a file of mixed labels must not make it so.
        self.levels.truncate(8);
        self.levels.push((line, label, self.context));
        if section.is_some()
            || line.topic.is_task()
                && !could_stand_alone(line, self.paper)
                && label.question.is_none()
                && label.keyword == Some('p')
        {
            let number = Some(label.number).filter(|_| section.is_none());
            self.context = Context {
                section: section.or(line.topic.section),
                number,
                topic: line.topic,
                block: self.items.len() + 1,
            };
            self.open = None;
            return self.unlabelled(line);
        }
        let mut context = self.context;
        if let Some((key, number)) = &label.outer {
            context.section = self.paper.section_by_key(key);
            context.number = Some(*number).filter(|_| context.section.is_none());
        }
        self.start(line, Some(label), context);
    }

    /// The section of several questions that a label such as `Part B` names.
    fn section_named(&self, line: &Line, label: &Label) -> Option<usize> {
        let is_bare = line.parts.iter().all(|part| part.cue != Cue::Start);
        let could_name = label.keyword.is_some()
            || line.is_heading
            || is_bare && label.numeral != Numeral::Lower;
        let by_id =
            self.paper.section_by_key(&label.key).filter(|_| could_name && label.outer.is_none());
        // `Part 1:` under `Question 5` is an item, even where a section has the id 1.
        let is_inner =
            self.levels.first().is_some_and(|(_, outer, _)| {
                outer.keyword.is_some() && outer.keyword != label.keyword
            }) && self.context.section.is_some();
        let by_title = line.topic.section.filter(|_| line.parts.is_empty());
        by_id
            .filter(|_| !is_inner)
            .or(by_title)
            .filter(|&at| label.question.is_none() && self.paper.sections[at].range.len() > 1)
    }

    /// Whether a label only numbers a step of the open item's working.
    fn is_step(&self, line: &Line, label: &Label) -> bool {
        let (Some(about), Some(item)) = (&self.open, self.items.last()) else { return false };
        let Some(own) = item.label.filter(|_| {
            label.question.is_none() && label.keyword.is_none() && label.outer.is_none()
        }) else {
            return false;
        };
        let is_next = own.numeral == label.numeral
            && label.number == own.number + 1
            && item.lines.iter().skip(1).rev().take(20).all(|line| line.label.is_none());
        !about.is_empty() && !is_next && !line.topic.is_task() && !self.is_about_another(line)
    }

    /// A label of a new style opens a list under the last label, which so turns out to be a heading.
    fn nest_under(&mut self, line: &Line, parent: &Label) {
        let is_own =
            |item: &mut Item| item.lines.first().is_some_and(|first| std::ptr::eq(*first, line));
        let was_item = self.items.last_mut().is_some_and(is_own);
        let is_heading = self
            .items
            .pop_if(|item| {
                is_own(item) && item.lines.iter().all(|line| !could_stand_alone(line, self.paper))
            })
            .is_some();
        if let Some(question) = parent.question.filter(|_| was_item) {
            self.context.section = Some(self.paper.section_of(question));
        } else if is_heading {
            let section = self.paper.section_by_key(&parent.key).or(line.topic.section);
            let number = Some(parent.number).filter(|_| section.is_none());
            self.context = Context {
                section,
                number,
                topic: line.topic.or(self.context.topic),
                block: self.items.len() + 1,
            };
        }
    }
}

/// Whether two labels are of one list.
fn is_sibling((old_line, old): (&Line, &Label), (line, new): (&Line, &Label)) -> bool {
    if old.question.is_some() || new.question.is_some() {
        return old.question.is_some() && new.question.is_some()
            || old.keyword.is_some() && old.keyword == new.keyword;
    }
    let is_alike = old.numeral == new.numeral && old.outer.is_some() == new.outer.is_some();
    let is_titled = |line: &Line| line.is_heading || line.topic.is_task() && line.parts.is_empty();
    let is_same_style = old.keyword == new.keyword
        && old.closer == new.closer
        && line.indent < old_line.indent + 2
        && is_titled(line) == is_titled(old_line);
    is_alike
        && (is_same_style
            || new.number == old.number + 1
                && (old.keyword.is_some() == new.keyword.is_some() || !old_line.parts.is_empty()))
}
