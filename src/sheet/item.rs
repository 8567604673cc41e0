//! Lines are grouped into items: all that a student wrote for one question.

use super::line::{Cue, Label, Line, Numeral, Part, Topic};
use super::{Paper, Shape};

#[derive(Clone, Debug, Default)]
pub(super) struct Item<'a> {
    pub(super) lines: Vec<&'a Line>,
    pub(super) label: Option<&'a Label>,
    pub(super) context: Context,
    /// The questions that it is placed with.
    pub(super) questions: Vec<usize>,
    /// Why its placing is only likely.
    pub(super) doubt: Option<&'static str>,
}

/// What the headings above an item say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Context {
    /// The section whose id or title stands above it.
    pub(super) section: Option<usize>,
    /// The number of the heading above it, where that is no section's id.
    pub(super) number: Option<usize>,
    pub(super) topic: Topic,
    /// Counts up at each heading.
    pub(super) block: usize,
}

impl<'a> Item<'a> {
    pub(super) fn parts(&self) -> impl Iterator<Item = &'a Part> + use<'a, '_> {
        self.lines.iter().flat_map(|line| &line.parts)
    }

    pub(super) fn id(&self) -> Option<usize> {
        self.label?.question
    }

    /// The questions that its first expressions write out again, the leftmost first.
    pub(super) fn restated(&self, paper: &Paper) -> Vec<usize> {
        let first = self.lines.iter().take(8).find(|line| !line.parts.is_empty());
        first.map(|line| restated(line, paper).collect()).unwrap_or_default()
    }

    /// Whether it holds a question and nothing else.
    fn is_only_question(&self, paper: &Paper) -> bool {
        let mut parts = self.parts();
        let is_question =
            parts.next().is_some_and(|part| paper.restated(part.shape).next().is_some());
        is_question
            && parts.next().is_none()
            && self.lines.iter().all(|line| !line.tail.is_some_and(Cue::is_naming))
    }

    /// Each of its lines that could be an answer, as an item by itself.
    pub(super) fn loose_lines(&self, skipped: usize, paper: &Paper) -> impl Iterator<Item = Self> {
        let lines = self.lines.iter().skip(skipped).filter(|line| could_stand_alone(line, paper));
        lines.map(|line| Self { lines: vec![line], context: self.context, ..Self::default() })
    }
}

fn restated<'a>(line: &'a Line, paper: &'a Paper) -> impl Iterator<Item = usize> {
    let parts = line.parts.iter().filter(|part| part.cue != Cue::Working && part.shape.signs != 0);
    parts.take(16).flat_map(|part| paper.restated(part.shape))
}

/// Outside an item, numbers in a sentence are only that.
pub(super) fn could_stand_alone(line: &Line, paper: &Paper) -> bool {
    line.parts.iter().any(|part| match part.cue {
        Cue::Working => false,
        Cue::Start if !part.has_remark => true,
        cue => {
            cue.is_naming() || part.shape.signs != 0 && paper.sharing(&part.shape).next().is_some()
        }
    })
}

pub(super) fn group<'a>(lines: &'a [Line], paper: &Paper) -> Vec<Item<'a>> {
    let mut grouper = Grouper {
        paper,
        items: Vec::new(),
        levels: Vec::new(),
        context: Context::default(),
        open: None,
    };
    for (at, line) in lines.iter().enumerate() {
        if at > 0 && lines[at - 1].place.document != line.place.document {
            grouper.start_block(Topic::default());
        }
        match &line.label {
            Some(label) => grouper.labelled(line, label),
            None if line.parts.is_empty() || is_heading(line, paper) => grouper.wordy(line),
            None => grouper.unlabelled(line),
        }
    }
    detach_answer_lists(grouper.items, paper)
}

fn is_heading(line: &Line, paper: &Paper) -> bool {
    (line.is_heading || line.topic.is_task()) && !could_stand_alone(line, paper)
}

struct Grouper<'a, 'p> {
    paper: &'p Paper<'p>,
    items: Vec<Item<'a>>,
    /// The labels that are in force, outermost first, each with the context that it stands in.
    levels: Vec<(&'a Line, &'a Label, Context)>,
    context: Context,
    /// While the last item takes more lines: the questions that it is known to be about.
    open: Option<Vec<usize>>,
}

impl<'a> Grouper<'a, '_> {
    fn labelled(&mut self, line: &'a Line, label: &'a Label) {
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

    fn wordy(&mut self, line: &'a Line) {
        let is_answered = self.open.is_none()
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
                        && paper.fitted(part.shape).any(could_be)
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

/// Whether two labels are of one list.
fn is_sibling((old_line, old): (&Line, &Label), (line, new): (&Line, &Label)) -> bool {
    if old.question.is_some() || new.question.is_some() {
        return old.question.is_some() && new.question.is_some();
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

/// Where several questions are listed and as many answers follow, those are not all the last one's.
fn detach_answer_lists<'a>(items: Vec<Item<'a>>, paper: &Paper) -> Vec<Item<'a>> {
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
            has_all && (first.is_value && listed.iter().all(is_listed_value) || is_own)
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
