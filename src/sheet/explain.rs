//! What each line was taken for, and by which rule.

use super::Place;
use super::evidence::Sureness;
use super::line::Look;
use super::rows::Row;
use super::settle::{Doubt, Settled};
use super::trace::Working;
use super::words::Meanings;

#[derive(Clone, Debug)]
pub(crate) struct Explained {
    pub(crate) place: Place,
    pub(crate) text: String,
    /// Several, where the line has several answers.
    pub(crate) taken_for: Vec<String>,
}

pub(super) fn explain(settled: &Settled) -> Vec<Explained> {
    let Settled { blocks, paper, .. } = settled;
    let mut roles: Vec<Vec<String>> = vec![Vec::new(); blocks.rows.len()];
    for (pick_index, doubt) in settled.chosen.iter().flatten() {
        let pick = &settled.picks[*pick_index];
        let placed = if pick.sureness == Sureness::Guest {
            "the question beside it"
        } else {
            pick.evidence.name()
        };
        let doubt = match doubt {
            _ if settled.asked(pick.question, pick.item).rival(&pick.candidate).is_some() => {
                "; one of two".to_owned()
            }
            Some(Doubt::Twice(_)) => "; answered twice".to_owned(),
            Some(Doubt::Tie(other)) => format!("; tied with {}", paper.prompts[*other].id),
            None => String::new(),
        };
        let (id, text, rule) =
            (&paper.prompts[pick.question].id, &pick.candidate.text, pick.candidate.rule.name());
        roles[blocks.spans[pick.candidate.span].row]
            .push(format!("answer to {id}: `{text}` ({rule}; placed by {placed}{doubt})"));
    }
    for placing in settled.placings {
        let (item, question) = (&blocks.items[placing.item], paper.tasks[placing.task][0]);
        let (id, placed) = (paper.prompts[question].item(), placing.evidence.name());
        let working = settled.asked(question, placing.item).working();
        for index in item.rows.clone() {
            let row = &blocks.rows[index];
            let role = match &working {
                _ if !roles[index].is_empty() || row.readings.usual.is_empty() => continue,
                Working::Trace(trace) if trace.places().contains(&row.place) => {
                    format!("trace of {id}")
                }
                _ if row.readings.usual.iter().any(|line| line.restatement().is_some()) => {
                    format!("question {id}, written again")
                }
                _ if index == item.rows.start => format!("start of {id} (placed by {placed})"),
                _ => format!("{} under {id}", sort(row)),
            };
            roles[index].push(role);
        }
    }
    let mut lines: Vec<Explained> = Vec::new();
    for (row, taken_for) in
        blocks.rows.iter().zip(roles).filter(|(row, _)| !row.text.trim().is_empty())
    {
        match lines.last_mut().filter(|last| last.place == row.place) {
            Some(last) => last.taken_for.extend(taken_for),
            None => lines.push(Explained {
                place: row.place,
                text: row.text.to_owned(),
                taken_for: taken_for,
            }),
        }
    }
    let rows = blocks
        .rows
        .chunk_by(|one, next| one.place == next.place)
        .filter(|group| !group[0].text.trim().is_empty());
    for (line, group) in lines.iter_mut().zip(rows).filter(|(line, _)| line.taken_for.is_empty()) {
        line.taken_for.push(format!("{}, for no question", sort(&group[0])));
    }
    lines
}

fn sort(row: &Row) -> &'static str {
    match row.readings.usual.first() {
        None => "header or border",
        Some(line) if line.look == Look::Code => "code",
        Some(line) if line.restatement().is_some() => "question",
        Some(line)
            if line
                .spans
                .iter()
                .any(|span| span.is_plain() || !line.words.has(Meanings::PROSE)) =>
        {
            "working"
        }
        Some(line)
            if line.look == Look::Title
                || line.label.is_some()
                || line.words.has(Meanings::CUES) && !line.is_sentence() =>
        {
            "heading"
        }
        Some(_) => "prose",
    }
}
