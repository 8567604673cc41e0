//! Tracks how labels and headings nest. This decides whether a label begins a new item or only
//! numbers a step inside the current one.

use crate::sheet::Paper;
use crate::sheet::line::{Label, LineStyle, ParsedLine};
use crate::sheet::path::{NumeralStyle, Ordinal};
use crate::words::Meanings;

/// A label that would be nested deeper than this replaces the deepest level.
const MAX_LEVELS: usize = 12;

/// What the labels and headings above an item say about it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::sheet) struct OutlineContext {
    pub(in crate::sheet) section: SectionHint,
    /// The section whose id matches the nearest label. That label could equally be an ordinary
    /// number in a list.
    pub(in crate::sheet) nearest_section: Option<usize>,
    pub(in crate::sheet) topic: Meanings,
    /// Whether the nearest label introduces a section's questions, judging by its id or its words.
    pub(super) heads_section: bool,
    /// The list that the enclosing label belongs to, and its number in that list.
    pub(super) parent: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::sheet) enum SectionHint {
    #[default]
    Unknown,
    /// The section is named by its id or its title.
    Named(usize),
    /// The section is given by its position, counted from 0: `Part 2`, `II.` and `2.1` all give 1.
    Counted(usize),
    /// The item is under a heading that mentions no notation and no evaluation.
    OtherTopic,
    /// The label looks like the set's section ids, but the set has no section with that id.
    Foreign,
}

/// Whether a label that does not continue a list could number a step of the current item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nesting {
    /// It could not, so it begins a new item.
    Separate,
    /// It is a step if it is indented further, or if it is the first label of a list in a new
    /// style.
    Inside,
    /// It is probably a step, because the item or the line suggests that this is working.
    Working,
}

#[derive(Clone, Copy)]
struct OutlineLevel {
    /// This is `None` for a heading.
    label: Option<Label>,
    /// The label's list, and its number in that list. A list of steps has `None`.
    number: Option<(usize, usize)>,
    indent: usize,
    /// The line's style, and whether the line is mainly words.
    style: (LineStyle, bool),
    /// The context for the items under this level.
    context: OutlineContext,
}

#[derive(Default)]
pub(super) struct Outline {
    levels: Vec<OutlineLevel>,
    lists: usize,
}

impl Outline {
    /// Returns an empty outline for the next file. It keeps the count of lists, so that each list
    /// still has a unique number.
    pub(super) fn for_next_file(&self) -> Self {
        Self { levels: Vec::new(), lists: self.lists }
    }

    pub(super) fn context(&self) -> OutlineContext {
        self.levels.last().map(|level| level.context).unwrap_or_default()
    }

    /// Whether the label could come next in a list that is still open.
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

    /// Records a heading. A heading directly under a label says what that label is about.
    pub(super) fn enter_heading(&mut self, line: &ParsedLine, is_under_label: bool) {
        if !is_under_label {
            let last = self.levels.iter().rposition(|level| level.label.is_none());
            self.levels.truncate(last.unwrap_or(0));
            self.levels.push(OutlineLevel::of(line, None, self.context()));
        }
        // The label could also be the last of a list, left blank, and the new heading could be for
        // the next list. So the previous heading no longer applies.
        if let [.., OutlineLevel { label: None, context, .. }, _] = &mut self.levels[..]
            && is_under_label
        {
            *context = OutlineContext::default();
        }
        if let Some(OutlineLevel { context, .. }) = self.levels.last_mut() {
            context.apply_heading(line, !is_under_label);
        }
    }

    /// Records a label. Returns the context, list and number of the item that it begins, or `None`
    /// if it only numbers a step.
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
            // In Markdown, every label of a list may be `1.`, and the items are numbered
            // automatically.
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
            context.nearest_section =
                label.path.alone().and_then(|ordinal| section_with_id(ordinal, &label, paper));
            context.heads_section =
                context.nearest_section.is_some_and(|nearest| paper.sections[nearest].len() > 1)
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

    /// The depth of the open list that the label continues. If `3.` follows both an outer `2.` and
    /// an inner `2.`, its indent and style decide between them.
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

    /// The depth at which a new list begins. It replaces an open list of the same style, unless
    /// that list's last line introduces it.
    fn depth_of_new_list(&self, label: &Label, line: &ParsedLine) -> usize {
        let new_level = OutlineLevel::of(line, None, OutlineContext::default());
        let ends_here = |level: &OutlineLevel| {
            let is_like =
                level.label.is_some_and(|last| last.has_same_style(label) || last.task.is_some());
            let announces = label.number() == 1
                && level.style != new_level.style
                && level.style != (LineStyle::Text, false);
            // `Question 2` is at a higher level than any earlier list with plain labels such as
            // `a)`.
            let is_outranked = label.keyword.is_some()
                && label.number() > 1
                && level.label.is_some_and(|last| last.keyword.is_none());
            level.number.is_none() && level.label.is_some()
                || is_outranked
                || is_like && level.indent >= new_level.indent && !announces
        };
        self.levels.iter().position(ends_here).unwrap_or(self.levels.len())
    }

    /// Reads a Roman numeral as a letter if an open list expects that letter: after `h)`, `i)` is a
    /// letter. The letters `i`, `v` and `x` are numbers 9, 22 and 24 in the alphabet.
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
    /// Updates the context from one line of a heading. Only the heading's first line can replace a
    /// topic that is already known.
    fn apply_heading(&mut self, line: &ParsedLine, is_first: bool) {
        let is_heading = line.words.has(Meanings::TASK)
            || line.spans.iter().all(|span| !span.is_standalone()) && line.restatement().is_none();
        let topic = line.words.intersection(Meanings::TOPICS);
        if is_heading && !topic.is_empty() && (is_first || self.topic.is_empty()) {
            (self.topic, self.heads_section) = (
                topic,
                line.spans.is_empty() && !line.trailing_cue.has(Meanings::CUES)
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

/// What one numeral of a label says about the section of the items under it.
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

/// The section with this id. A lower-case `a)` on its own numbers an item, but a capital letter can
/// be a section's id.
fn section_with_id(ordinal: Ordinal, label: &Label, paper: &Paper) -> Option<usize> {
    let is_id = ordinal.numeral != NumeralStyle::Lower
        || label.keyword.is_some()
        || label.path.outer.is_some();
    paper.section_with_id(ordinal).filter(|_| is_id)
}
