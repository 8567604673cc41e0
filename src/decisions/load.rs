//! Reads a file of `[[override]]` entries.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use thiserror::Error;

use super::entry::{Decision, Judged, Override, Subject, Who, single_spaced};
use super::files::{Overrides, Stated};
use super::fingerprint::Fingerprint;
use crate::collect::{DAY, Lateness};
use crate::expr::{Mistake, Number};
use crate::set::Set;
use crate::set::source::{self, Checker, Fault, Item, Refusal};

const MAX_DAYS_LATE: i64 = 1_000;

#[derive(Debug, Error)]
pub(crate) enum OverridesError {
    #[error("cannot read the overrides {}: {}", .0.display(), .1)]
    Unreadable(PathBuf, io::Error),
    #[error(transparent)]
    Refused(#[from] Refusal),
}

impl Overrides {
    /// Adds a file's decisions.
    pub(crate) fn load(&mut self, path: &Path, set: &Set) -> Result<(), OverridesError> {
        let text = crate::load::read_text(path)
            .map_err(|cause| OverridesError::Unreadable(path.to_owned(), cause))?;
        Ok(self.parse(&path.display().to_string(), &text, set)?)
    }

    /// Like `load`, for text that is already read. `name` is the file's name.
    pub(crate) fn parse(&mut self, name: &str, text: &str, set: &Set) -> Result<(), Refusal> {
        let file = self.files.len();
        let read = |checker: &mut Checker, top: Item| {
            let [list] = checker.fields(top, ["override"]);
            let fix = "start each with `[[override]]`, in double brackets";
            let tables = list.map(|list| checker.list(list, fix)).unwrap_or_default();
            let mut stated = Vec::new();
            for item in tables {
                let values = item.get_ref().as_table().into_iter().flat_map(|table| table.values());
                let end = values.map(|value| value.span().end).fold(item.span().end, usize::max);
                let table = item.span().start..end;
                for (entry, name) in entries(checker, item, set).unwrap_or_default() {
                    let (entry, span) = (Arc::new(entry), name.span());
                    stated.push(Stated { entry, file, table: table.clone(), line: 0, span });
                }
            }
            stated
        };
        let (mut stated, text) = source::parse(name, text, read)?;
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(offset, _)| offset).collect();
        for entry in &mut stated {
            entry.line = 1 + line_ends.partition_point(|&end| end < entry.span.start);
        }
        self.entries.append(&mut stated);
        let faults = self.contradictions();
        if !faults.is_empty() {
            return Err(Refusal::new(name, text, faults));
        }
        self.files.push((name.to_owned(), text));
        Ok(())
    }

    /// A fault for each entry that contradicts an earlier one. An entry is compared only with those
    /// that have the same `given` or none, so that thousands of entries for `*` stay quick.
    fn contradictions(&self) -> Vec<Fault> {
        type ByGiven<'a> = FxHashMap<Option<&'a str>, Vec<&'a Stated>>;
        let mut seen: FxHashMap<(&Who, Subject), ByGiven> = FxHashMap::default();
        let mut faults = Vec::new();
        for stated in &self.entries {
            let Override { who, decision, judged, .. } = &*stated.entry;
            let by_given = seen.entry((who, decision.subject())).or_default();
            let given = judged.given.as_deref();
            let comparable: Vec<&Stated> = match given {
                Some(_) => [given, None]
                    .iter()
                    .flat_map(|key| by_given.get(key))
                    .flatten()
                    .copied()
                    .collect(),
                None => by_given.values().flatten().copied().collect(),
            };
            let conflicting = comparable.iter().filter(|earlier| {
                earlier.entry.decision != *decision && earlier.entry.judged.overlaps(judged)
            });
            if let Some(earlier) = conflicting.min_by_key(|earlier| (earlier.file, earlier.line)) {
                let (place, other) = (self.place(earlier), &earlier.entry.decision);
                let message = format!("another override ({place}) decides this otherwise: {other}");
                let fix = match who {
                    Who::Everyone => "take one of them out, or name the students that one is for",
                    Who::Named(_) => "take one of them out",
                };
                faults.push(Fault::new(stated.span.clone(), message, fix));
            } else if comparable.iter().all(|earlier| earlier.entry.judged != *judged) {
                by_given.entry(given).or_default().push(stated);
            }
        }
        faults
    }
}

/// An override for each student that the table names, together with the TOML value of that name.
fn entries<'a>(
    checker: &mut Checker,
    table: Item<'a>,
    set: &Set,
) -> Option<Vec<(Override, Item<'a>)>> {
    let [student, reason, given, asked, files, decision_fields @ ..] = checker.fields(
        table,
        [
            "student",
            "reason",
            "given",
            "asked",
            "files",
            "question",
            "points",
            "answer",
            "roster_id",
            "late",
            "days_late",
            "mistake",
            "credit",
        ],
    );
    let names = match student {
        Some(item) => item.get_ref().as_array().map_or(std::slice::from_ref(item), |list| list),
        None => &[],
    };
    if names.is_empty() {
        let fix = "add the id from the score table, a team's name, or \"*\" for everyone";
        return checker.fault(table.span(), "the override names no `student`", fix);
    }
    let decision = decision(checker, table, decision_fields, set)?;
    if let Some(given) = given.filter(|_| decision.question().is_none()) {
        let fix = "add the `question` that it answers, or take `given` out";
        return checker.fault(given.span(), "`given` needs a `question`", fix);
    }
    let judged = Judged {
        given: given.and_then(|item| checker.text(item)).map(|text| single_spaced(text).into()),
        asked: asked.and_then(|item| fingerprint(checker, item)),
        files: files.and_then(|item| fingerprint(checker, item)),
    };
    let reason = reason.and_then(|item| checker.text(item)).unwrap_or_default().trim();
    let entry = |name: Item<'a>| {
        let who = match (checker.text(name)?, &decision) {
            ("*", Decision::RosterId(_)) => {
                let fix = "give the id of the one submission that is this student's";
                return checker.fault(name.span(), "`roster_id` cannot be for everyone", fix);
            }
            ("*", _) => Who::Everyone,
            (name, _) => Who::Named(name.to_owned()),
        };
        let (decision, judged) = (decision.clone(), judged.clone());
        Some((Override { who, decision, judged, reason: reason.to_owned() }, name))
    };
    Some(names.iter().filter_map(entry).collect())
}

fn decision(
    checker: &mut Checker,
    table: Item,
    fields: [Option<Item>; 8],
    set: &Set,
) -> Option<Decision> {
    let [question, points, answer, roster_id, late, days_late, mistake, credit] = fields;
    let question = match question {
        Some(item) => Some(question_index(checker, item, set)?),
        None => None,
    };
    Some(match (fields.iter().flatten().count(), question) {
        (1, _) if let Some(points) = points => {
            Decision::Total(points_up_to(checker, points, &(&set.possible() + &set.bonus()))?)
        }
        (2, Some(index)) if let Some(points) = points => {
            Decision::Points(index, points_up_to(checker, points, set.questions[index].points())?)
        }
        (2, Some(index)) if let Some(answer) = answer => {
            Decision::Answer(index, checker.text(answer)?.to_owned())
        }
        (1, _) if let Some(id) = roster_id => Decision::RosterId(checker.text(id)?.to_owned()),
        (1, _) if let Some(late) = late => Decision::Late(match checker.flag(late)? {
            true => Lateness::Late(None),
            false => Lateness::OnTime,
        }),
        (1, _) if let Some(days) = days_late => {
            Decision::Late(match checker.integer(days, "days_late", 0..=MAX_DAYS_LATE)? {
                0 => Lateness::OnTime,
                days => Lateness::Late(Some(DAY * days as u32)),
            })
        }
        (2, _) if let Some((mistake, credit)) = mistake.zip(credit) => {
            let names = Mistake::all().map(|mistake| (mistake.name(), mistake));
            let mistake = checker.named(mistake, "mistake", names)?;
            Decision::Credit(mistake, points_up_to(checker, credit, &Number::ONE)?)
        }
        _ => {
            let fix = "give one of: `points`; a `question` with its `points` or its `answer`; \
                        `late`; `days_late`; `roster_id`; a `mistake` with its `credit`";
            return checker.fault(table.span(), "the override must decide exactly one thing", fix);
        }
    })
}

fn fingerprint(checker: &mut Checker, item: Item) -> Option<Fingerprint> {
    Fingerprint::parse(checker.text(item)?).or_else(|| {
        let fix = "copy it as the review file has it, or take the line out";
        checker.fault(item.span(), "this is not a fingerprint of what was judged", fix)
    })
}

fn question_index(checker: &mut Checker, item: Item, set: &Set) -> Option<usize> {
    let id = checker.text(item)?;
    let ids = set.questions.iter().enumerate().map(|(index, question)| (question.id(), index));
    ids.clone()
        .find(|(known, _)| known.eq_ignore_ascii_case(id))
        .map(|(_, index)| index)
        .or_else(|| checker.named(item, "question", ids))
}

fn points_up_to(checker: &mut Checker, item: Item, maximum: &Number) -> Option<Number> {
    let points = checker.number(item)?;
    // The rounded maximum that we show, such as 0.67 for two thirds, means the exact maximum.
    if points.to_points() == maximum.to_points() {
        return Some(maximum.clone());
    }
    if points.is_negative() || points > *maximum {
        return checker.fault(
            item.span(),
            "the points are out of range",
            format!("give from 0 to {}", maximum.to_points()),
        );
    }
    Some(points)
}
