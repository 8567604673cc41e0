//! How labels and headings nest. Only a label of the same style and depth ends an item.

use crate::sheet::Paper;
use crate::sheet::line::{Label, LineStyle, ParsedLine};
use crate::sheet::path::{NumeralStyle, Ordinal};
use crate::words::Meanings;

/// Deeper labels take the place of the deepest.
const MAX_LEVELS: usize = 12;

/// What the labels and headings above an item say of it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::sheet) struct OutlineContext {
    pub(in crate::sheet) section: SectionHint,
    /// The section whose id is the nearest label, which may as well be a number in a list.
    pub(in crate::sheet) nearest: Option<usize>,
    pub(in crate::sheet) topic: Meanings,
    /// Whether the nearest label stands over a section's questions, by its id or its words.
    pub(super) heads_section: bool,
    /// The list and the number of the label above.
    pub(super) parent: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::sheet) enum SectionHint {
    #[default]
    Unknown,
    /// By its id or its title.
    Named(usize),
    /// By its position: `Part 2`, `II.`, `2.1`.
    Counted(usize),
    /// A heading whose words say nothing of notation.
    OtherTopic,
    /// An id of the set's own style that the set does not have.
    Foreign,
}

/// Whether a label that goes on no list could number the steps of the open item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nesting {
    Separate,
    /// If it has another style, or is indented.
    Inside,
    Working,
}

#[derive(Clone, Copy)]
struct OutlineLevel {
    /// None for a heading.
    label: Option<Label>,
    /// Its list, and its number there. A list of steps has none.
    number: Option<(usize, usize)>,
    indent: usize,
    style: (LineStyle, bool),
    /// For what stands under it.
    context: OutlineContext,
}

#[derive(Default)]
pub(super) struct Outline {
    levels: Vec<OutlineLevel>,
    lists: usize,
}

impl Outline {
    /// For the next file.
    pub(super) fn for_next_file(&self) -> Self {
        Self { levels: Vec::new(), lists: self.lists }
    }

    pub(super) fn context(&self) -> OutlineContext {
        self.levels.last().map(|level| level.context).unwrap_or_default()
    }

    /// Whether the label is the next of an open list.
    pub(super) fn expects(&self, label: &Label) -> bool {
        let mut lists = self.levels.iter().filter(|level| level.number.is_some());
        lists.any(|level| level.label.is_some_and(|last| last.leads_to(label)))
    }

    pub(super) fn enter_id(
        &mut self,
        label: Label,
        line: &ParsedLine,
        paper: &Paper,
    ) -> OutlineContext {
        let section = label
            .task
            .map_or(SectionHint::Unknown, |task| SectionHint::Named(paper.section_of(task)));
        let context = OutlineContext { section, ..OutlineContext::default() };
        self.levels.clear();
        self.levels.push(OutlineLevel::of(line, None, context));
        context
    }

    /// A heading straight under a label says what that label is about.
    pub(super) fn enter_heading(&mut self, line: &ParsedLine, is_under_label: bool) {
        if !is_under_label {
            let last = self.levels.iter().rposition(|level| level.label.is_none());
            self.levels.truncate(last.unwrap_or(0));
            self.levels.push(OutlineLevel::of(line, None, self.context()));
        }
        // The label may as well be the last of a list, left blank, and the heading for the next.
        if let [.., OutlineLevel { label: None, context, .. }, _] = &mut self.levels[..]
            && is_under_label
        {
            *context = OutlineContext::default();
        }
        if let Some(OutlineLevel { context, .. }) = self.levels.last_mut() {
            context.apply_heading(line, !is_under_label);
        }
    }

    /// The context, list and number of the item that the label begins. None if it numbers a step.
    pub(super) fn enter(
        &mut self,
        label: Label,
        line: &ParsedLine,
        nesting: Nesting,
        is_next_line: bool,
        paper: &Paper,
    ) -> Option<(OutlineContext, (usize, usize))> {
        let label = self.as_letter(label).unwrap_or(label);
        let like = |level: &OutlineLevel| {
            level.label.filter(|last| last.has_same_style(&label) && last.task.is_none())
        };
        let sibling = self.sibling(&label, line, nesting);
        let top = self.levels.last().filter(|top| like(top).is_some() && top.indent >= line.indent);
        let is_deeper = self.levels.last().is_some_and(|top| line.indent > top.indent);
        let is_step = match nesting {
            Nesting::Separate => false,
            Nesting::Inside => {
                is_deeper
                    || label.number() == 1 && !self.levels.iter().any(|level| like(level).is_some())
            }
            Nesting::Working => {
                is_deeper
                    || label.number() == 1
                    || line.words.has(Meanings::WORKING)
                    || label.closer == '\t'
            }
        };
        let (depth, number) = match (sibling, top.and_then(|top| top.number.zip(top.label))) {
            (Some(depth), _) => {
                (depth, self.levels[depth].number.map(|(list, _)| (list, label.number())))
            }
            _ if is_step && label.keyword.is_none() && label.path.outer.is_none() => {
                (self.levels.len(), None)
            }
            // Markdown numbers a list whose every label is `1.`.
            (_, Some(((list, count), last)))
                if is_next_line && last.path == label.path && label.number() == 1 =>
            {
                (self.levels.len() - 1, Some((list, count + 1)))
            }
            _ => {
                self.lists += 1;
                (self.depth_of_new_list(&label, line), Some((self.lists, label.number())))
            }
        };
        self.levels.truncate(depth.min(MAX_LEVELS));
        let mut context = self.context();
        if number.is_some() {
            label
                .path
                .outer
                .into_iter()
                .for_each(|outer| context.section = section_hint(outer, &label, context, paper));
            context.nearest =
                label.path.alone().and_then(|ordinal| section_with_id(ordinal, &label, paper));
            context.heads_section =
                context.nearest.is_some_and(|nearest| paper.sections[nearest].len() > 1)
                    && !matches!(context.section, SectionHint::Named(_));
        }
        let mut inner = OutlineContext { parent: number, ..context };
        if number.is_some() {
            inner.section = label
                .path
                .alone()
                .map_or(context.section, |ordinal| section_hint(ordinal, &label, context, paper));
            inner.apply_heading(line, true);
        }
        self.levels
            .push(OutlineLevel { label: Some(label), ..OutlineLevel::of(line, number, inner) });
        let section = if line.section.is_some() || inner.section == SectionHint::OtherTopic {
            inner.section
        } else {
            context.section
        };
        Some((OutlineContext { parent: context.parent, section, ..inner }, number?))
    }

    /// The open list that the label goes on. `3.` after an outer `2.` and an inner `2.` goes by its look.
    fn sibling(&self, label: &Label, line: &ParsedLine, nesting: Nesting) -> Option<usize> {
        let new_level = OutlineLevel::of(line, None, OutlineContext::default());
        let likeness = |(depth, level): (usize, &OutlineLevel)| {
            let last = level.label.filter(|last| {
                last.has_same_style(label)
                    && last.task.is_none()
                    && last.path.outer == label.path.outer
            })?;
            let is_alike = last.closer == label.closer
                || nesting != Nesting::Working && new_level.indent <= level.indent;
            let is_open = level.number.is_some() || nesting != Nesting::Separate;
            let rank = (
                level.indent == new_level.indent,
                last.number() + 1 == label.number(),
                level.style == new_level.style,
                depth,
            );
            (last.number() < label.number() && is_alike && is_open).then_some(rank)
        };
        self.levels.iter().enumerate().filter_map(likeness).max().map(|(.., depth)| depth)
    }

    /// A new list takes the place of one of its style, unless that one's last line announces it.
    fn depth_of_new_list(&self, label: &Label, line: &ParsedLine) -> usize {
        let new_level = OutlineLevel::of(line, None, OutlineContext::default());
        let ends_here = |level: &OutlineLevel| {
            let is_like =
                level.label.is_some_and(|last| last.has_same_style(label) || last.task.is_some());
            let announces = label.number() == 1
                && level.style != new_level.style
                && level.style != (LineStyle::Text, false);
            // `Question 2` stands over any list that began before it with a bare `a)`.
            let is_outranked = label.keyword.is_some()
                && label.number() > 1
                && level.label.is_some_and(|last| last.keyword.is_none());
            level.number.is_none() && level.label.is_some()
                || is_outranked
                || is_like && level.indent >= new_level.indent && !announces
        };
        self.levels.iter().position(ends_here).unwrap_or(self.levels.len())
    }

    /// After `h)`, `i)` is a letter.
    fn as_letter(&self, mut label: Label) -> Option<Label> {
        let number =
            [(1, 9), (5, 22), (10, 24)].into_iter().find(|(roman, _)| *roman == label.number())?.1;
        let numeral = match label.path.last.numeral {
            NumeralStyle::Roman => NumeralStyle::Lower,
            NumeralStyle::UpperRoman => NumeralStyle::Upper,
            _ => return None,
        };
        label.path.last = Ordinal { numeral, number };
        self.expects(&label).then_some(label)
    }
}

impl OutlineLevel {
    fn of(line: &ParsedLine, number: Option<(usize, usize)>, context: OutlineContext) -> Self {
        let is_words = line.spans.is_empty() && !line.words.is_empty() || line.is_sentence();
        Self {
            label: line.label,
            number,
            indent: line.indent,
            style: (line.style, is_words),
            context,
        }
    }
}

impl OutlineContext {
    /// Takes in what a heading says. Only the first line of one replaces what was known.
    fn apply_heading(&mut self, line: &ParsedLine, is_first: bool) {
        let is_heading = line.words.has(Meanings::TASK)
            || line.spans.iter().all(|span| !span.is_standalone()) && line.restatement().is_none();
        let topic = line.words.intersection(Meanings::TOPICS);
        if is_heading && !topic.is_empty() && (is_first || self.topic.is_empty()) {
            (self.topic, self.heads_section) = (
                topic,
                line.spans.is_empty() && !line.tail.has(Meanings::CUES)
                    || line.words.has(Meanings::TASK)
                    || topic.count() > 1,
            );
        }
        self.section = match (line.section, self.section) {
            (Some(section), _) => SectionHint::Named(section),
            (_, SectionHint::OtherTopic | SectionHint::Foreign) if !topic.is_empty() => {
                SectionHint::Unknown
            }
            (_, SectionHint::Unknown)
                if (line.label.is_some() || line.words.has(Meanings::TASK))
                    && is_heading
                    && topic.is_empty()
                    && line.words.has(Meanings::PROSE) =>
            {
                SectionHint::OtherTopic
            }
            (_, section) => section,
        };
    }
}

/// What a label's mark says of the section of the items under it.
fn section_hint(
    ordinal: Ordinal,
    label: &Label,
    above: OutlineContext,
    paper: &Paper,
) -> SectionHint {
    let is_part = label.is_part();
    let has_style = |section_id: &Ordinal| {
        section_id.numeral == ordinal.numeral
            && (is_part || ordinal.numeral == NumeralStyle::Digits || label.path.outer.is_some())
    };
    match (section_with_id(ordinal, label, paper), above.section) {
        (_, SectionHint::Named(section)) if label.path.outer.is_none() => {
            SectionHint::Named(section)
        }
        (Some(section), _) => SectionHint::Named(section),
        _ if paper.section_ordinals.iter().flatten().any(has_style) => SectionHint::Foreign,
        _ if is_part
            || ordinal.numeral == NumeralStyle::UpperRoman
            || label.path.outer.is_some() =>
        {
            SectionHint::Counted(ordinal.number.saturating_sub(1))
        }
        (_, section) => section,
    }
}

/// The section with this id. A small `a)` numbers an item, where a capital is a section's id.
fn section_with_id(ordinal: Ordinal, label: &Label, paper: &Paper) -> Option<usize> {
    let is_id = ordinal.numeral != NumeralStyle::Lower
        || label.keyword.is_some()
        || label.path.outer.is_some();
    paper.section_with_id(ordinal).filter(|_| is_id)
}
