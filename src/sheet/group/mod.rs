//! Lines are grouped into items, each with what the headings above it say.

mod answer_list;
mod outline;

use super::item::{Context, Item, could_stand_alone};
use super::line::{Cue, Label, Line, Topic, label_key};
use super::{Paper, Shape};
use answer_list::detach_answer_lists;

pub(super) fn group<'a>(lines: &'a [Line], paper: &Paper) -> Vec<Item<'a>> {
    let mut grouper = Grouper {
        paper,
        items: Vec::new(),
        levels: Vec::new(),
        context: Context::default(),
        open: None,
        is_in_appendix: false,
    };
    for (at, line) in lines.iter().enumerate() {
        if at > 0 && lines[at - 1].place.document != line.place.document {
            grouper.start_block(Topic::default());
        }
        grouper.open.take_if(|about| {
            line.opens_item
                && !about.is_empty()
                && grouper.items.last().is_some_and(|item| item.parts().next().is_some())
        });
        grouper.is_in_appendix &= line.label.is_none();
        match &line.label {
            None if is_appendix(line, paper) => {
                (grouper.open, grouper.is_in_appendix) = (None, true)
            }
            Some(label) => grouper.labelled(line, label),
            None if line.parts.is_empty() || is_heading(line, paper) => grouper.wordy(
                line,
                lines[at + 1..]
                    .iter()
                    .take(4)
                    .find(|next| next.label.is_some() || !next.parts.is_empty()),
            ),
            None => grouper.unlabelled(line),
        }
    }
    detach_answer_lists(grouper.items, paper)
}

fn is_heading(line: &Line, paper: &Paper) -> bool {
    (line.is_heading || line.topic.is_task()) && !could_stand_alone(line, paper)
}

/// `Working for A1`, after the answers.
fn is_appendix(line: &Line, paper: &Paper) -> bool {
    let [part] = &line.parts[..] else { return false };
    part.cue == Cue::Working
        && !part.has_remark
        && paper.question_by_key(&label_key(&part.text)).is_some()
}

struct Grouper<'a, 'p> {
    paper: &'p Paper<'p>,
    items: Vec<Item<'a>>,
    /// The labels that are in force, outermost first, each with the context that it stands in.
    levels: Vec<(&'a Line, &'a Label, Context)>,
    context: Context,
    /// While the last item takes more lines: the questions that it is known to be about.
    open: Option<Vec<usize>>,
    is_in_appendix: bool,
}

impl<'a> Grouper<'a, '_> {
    /// `next` is the first line after it that is more than words.
    fn wordy(&mut self, line: &'a Line, next: Option<&Line>) {
        self.is_in_appendix &= !line.is_heading && !line.topic.is_task();
        let is_answered = self.open.is_none()
            || next.is_some_and(|next| next.label.is_some())
            || self.items.last().is_none_or(|item| {
                item.parts().nth(1).is_some()
                    || item.restated(self.paper).is_empty() && item.parts().next().is_some()
            });
        let is_title = line.topic.is_task()
            && (line.is_heading || line.text.split(' ').count() <= 8)
            || line.is_heading && line.tail == Some(Cue::Prose);
        let follows_label = self.open.is_some()
            && self.items.last().is_some_and(|item| item.parts().next().is_none());
        if line.topic.lists_answers && !follows_label {
            self.open = None;
            self.context.block = self.items.len() + 1;
        } else if is_title && (is_answered || line.topic.section.is_some() && !follows_label) {
            self.start_block(line.topic);
        } else if self.open.is_some() {
            self.context.topic =
                if follows_label { line.topic.or(self.context.topic) } else { self.context.topic };
            self.attach(line);
        } else {
            self.context.topic = self.context.topic.or(line.topic);
        }
    }

    /// A heading without a label. Straight after `Part A`, it only adds to that.
    fn start_block(&mut self, topic: Topic) {
        let block = self.items.len() + 1;
        let last = if self.context.block == block { self.context } else { Context::default() };
        if self.context.block != block {
            self.levels.clear();
        }
        self.context = Context {
            section: last.section.or(topic.section),
            number: last.number,
            topic: topic.or(last.topic),
            block,
        };
        self.open = None;
    }

    fn unlabelled(&mut self, line: &'a Line) {
        // A row of a table of answers that opens with words of its own, such as `Total`, is no working.
        let is_own_row = line.is_row
            && line.text.starts_with(char::is_alphabetic)
            && line.parts.iter().all(|part| part.cue.is_naming());
        self.open.take_if(|_| {
            is_own_row
                && self
                    .items
                    .last()
                    .is_some_and(|item| item.lines[0].parts.iter().any(|part| part.cue.is_naming()))
        });
        if self.is_in_appendix && !line.parts.iter().any(|part| part.cue.is_naming()) {
            return;
        }
        if self.open.is_some() && !self.is_about_another(line) {
            self.attach(line);
        } else if could_stand_alone(line, self.paper) {
            self.start(
                line,
                None,
                Context { topic: line.topic.or(self.context.topic), ..self.context },
            );
        }
    }

    /// Whether a line leaves the open item's question for another one.
    fn is_about_another(&self, line: &Line) -> bool {
        let (Some(about), Some(item), paper) = (&self.open, self.items.last(), self.paper) else {
            return false;
        };
        let Some(&own) = about.first() else { return false };
        let is_own = |shape: &Shape| {
            about.iter().any(|&at| {
                shape.operands == paper.shapes[at].operands || shape.is_part_of(&paper.shapes[at])
            })
        };
        let is_due =
            |other: usize| !about.contains(&other) && (item.label.is_none() || other > own);
        line.parts
            .iter()
            .take(4)
            .filter(|part| part.cue != Cue::Working && part.shape.signs != 0)
            .any(|part| {
                if part.is_value && item.label.is_some() && paper.target(own).is_none() {
                    return false;
                }
                let is_same_kind = |other: usize| {
                    paper.prompts[other].kind == paper.prompts[own].kind
                        && (other > own || !part.shape.is_part_of(&paper.shapes[own]))
                };
                let is_again =
                    about.iter().any(|&at| paper.shapes[at].spelling == part.shape.spelling);
                // Working out `1 2 3 + -` passes through `2 + 3`, which may be a question too.
                let is_sum = paper.target(own).is_none()
                    && line.parts.len() > 1
                    && line.parts.last().is_some_and(|last| last.is_value);
                let could_be =
                    |other: usize| is_due(other) && !(is_sum && paper.target(other).is_some());
                !is_again
                    && paper.restated(part.shape).any(|other| {
                        could_be(other) && (is_same_kind(other) || !is_own(&part.shape))
                    })
                    || !is_own(&part.shape)
                        && !part.cue.is_naming()
                        && (paper.fitted(part.shape).any(could_be)
                            || part.shape.size > 3 && paper.sharing(&part.shape).any(could_be))
            })
    }

    fn start(&mut self, line: &'a Line, label: Option<&'a Label>, context: Context) {
        self.items.push(Item { label, context, ..Item::default() });
        self.open = Some(label.and_then(|label| label.question).into_iter().collect());
        self.attach(line);
        // A bare answer has nothing to show that the next line belongs to it.
        self.open.take_if(|about| label.is_none() && about.is_empty());
    }

    fn attach(&mut self, line: &'a Line) {
        let (Some(about), Some(item)) = (&mut self.open, self.items.last_mut()) else { return };
        item.lines.push(line);
        if about.is_empty() && item.lines.len() <= 8 {
            *about = item.restated(self.paper);
        }
    }
}
