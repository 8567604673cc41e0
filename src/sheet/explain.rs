//! Explains how each line of a sheet was read, and which rule decided that.

use super::Place;
use super::evidence::Confidence;
use super::line::LineStyle;
use super::settle::{Doubt, Settled};
use super::source::SourceLine;
use super::trace::Working;
use crate::words::Meanings;

#[derive(Clone, Debug)]
pub(crate) struct Explained {
    pub(crate) place: Place,
    pub(crate) text: String,
    /// What the line was read as. There are several entries if it has several answers.
    pub(crate) taken_for: Vec<String>,
}

pub(super) fn explain(settled: &Settled) -> Vec<Explained> {
    let Settled { blocks, paper, .. } = settled;
    let mut roles: Vec<Vec<String>> = vec![Vec::new(); blocks.source_lines.len()];
    for (pick_index, doubt) in settled.chosen.iter().flatten() {
        let pick = &settled.picks[*pick_index];
        let placed = if pick.confidence == Confidence::Sibling {
            "the question beside it"
        } else {
            pick.evidence.name()
        };
        let doubt = match doubt {
            _ if settled.search(pick.question, pick.item).rival(&pick.candidate).is_some() => {
                "; one of two".to_owned()
            }
            Some(Doubt::Twice(_)) => "; answered twice".to_owned(),
            Some(Doubt::Tie(other)) => format!("; tied with {}", paper.prompts[*other].id),
            None => String::new(),
        };
        let (id, text, rule) =
            (&paper.prompts[pick.question].id, &pick.candidate.text, pick.candidate.rule.name());
        roles[blocks.spans[pick.candidate.span].line_index]
            .push(format!("answer to {id}: `{text}` ({rule}; placed by {placed}{doubt})"));
    }
    for placement in settled.placements {
        let (item, question) = (&blocks.items[placement.item], paper.tasks[placement.task][0]);
        let (id, placed) = (paper.prompts[question].item(), placement.evidence.name());
        let working = settled.search(question, placement.item).working();
        for index in item.source_lines.clone() {
            let source = &blocks.source_lines[index];
            let role = match &working {
                _ if !roles[index].is_empty() || source.readings.usual.is_empty() => continue,
                Working::Trace(trace) if trace.places().contains(&source.place) => {
                    format!("trace of {id}")
                }
                _ if source.readings.usual.iter().any(|line| line.restatement().is_some()) => {
                    format!("question {id}, written again")
                }
                _ if index == item.source_lines.start => {
                    format!("start of {id} (placed by {placed})")
                }
                _ => format!("{} under {id}", line_kind(source)),
            };
            roles[index].push(role);
        }
    }
    let mut lines: Vec<Explained> = Vec::new();
    for (source, taken_for) in
        blocks.source_lines.iter().zip(roles).filter(|(source, _)| !source.text.trim().is_empty())
    {
        match lines.last_mut().filter(|last| last.place == source.place) {
            Some(last) => last.taken_for.extend(taken_for),
            None => lines.push(Explained {
                place: source.place,
                text: source.text.to_owned(),
                taken_for,
            }),
        }
    }
    let groups = blocks
        .source_lines
        .chunk_by(|one, next| one.place == next.place)
        .filter(|group| !group[0].text.trim().is_empty());
    for (line, group) in lines.iter_mut().zip(groups).filter(|(line, _)| line.taken_for.is_empty())
    {
        line.taken_for.push(format!("{}, for no question", line_kind(&group[0])));
    }
    lines
}

fn line_kind(source: &SourceLine) -> &'static str {
    match source.readings.usual.first() {
        None => "header or border",
        Some(line) if line.style == LineStyle::Code => "code",
        Some(line) if line.restatement().is_some() => "question",
        Some(line)
            if line
                .spans
                .iter()
                .any(|span| span.is_standalone() || !line.words.has(Meanings::PROSE)) =>
        {
            "working"
        }
        Some(line)
            if line.style == LineStyle::Title
                || line.label.is_some()
                || line.words.has(Meanings::CUES) && !line.is_sentence() =>
        {
            "heading"
        }
        Some(_) => "prose",
    }
}
