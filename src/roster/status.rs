//! The `Status` of Moodle's worksheet: `Submitted for grading - 2 days 3 hours late - Graded`.
//!
//! Every word of it may be translated, so it is read by its structure. The first part is the state,
//! which for a draft ends in brackets. A later part that contains a duration says how late the work
//! is.

use std::time::Duration;

use super::name::words;
use crate::collect::{Lateness, Time};

/// The state of submitted work in each language, normalised as `words` does it.
const SUBMITTED: [&str; 13] = [
    "submitted for grading",
    "zur bewertung abgegeben",
    "remis pour evaluation",
    "enviado para calificar",
    "enviado para avaliacao",
    "submetido para avaliacao",
    "consegnato per la valutazione",
    "opdracht ingestuurd om te beoordelen",
    "ingestuurd om te beoordelen",
    "отправлено для оценивания",
    "ответы для оценки",
    "評定のため提出",
    "已經繳交等待評分",
];
/// The word for a draft in each language, for translations that leave out the brackets.
const DRAFT: &str = "draft entwurf brouillon borrador rascunho bozza concept kladwerk utkast \
    kladde luonnos черновик 草稿";

/// The seconds in each unit of time, and how its name starts in each language. Moodle writes at
/// most two units, which are next to each other in this list.
const UNITS: [(u64, &str); 5] = [
    (365 * 86_400, "year jahr an año jaar jaren år год лет 年"),
    (86_400, "day tag jour día dia giorn dag päiv dni dzie gün ngày дн ден 天 日"),
    (3_600, "hour stund std heure hor ora ore uur uren tim tunti godz saat giờ ч 小时 小時 時間"),
    (60, "min dak phút мин 分"),
    (1, "sec sek seg сек 秒"),
];

/// What the worksheet says of one participant's submission.
#[derive(Debug, Default)]
pub(crate) struct MoodleStatus {
    /// `None` if the roster has no status.
    pub(crate) state: Option<SubmissionState>,
    pub(crate) lateness: Lateness,
    pub(crate) time: Option<Time>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum SubmissionState {
    Submitted,
    /// `Draft` and `Other` hold the state in the worksheet's own words.
    Draft(String),
    Other(String),
}

impl MoodleStatus {
    pub(super) fn read(status: Option<&str>, submitted: Option<&str>) -> Self {
        let time = submitted.and_then(Time::from_words);
        let Some(status) = status else { return Self { time, ..Self::default() } };
        let (state, remarks) = status.split_once(" - ").unwrap_or((status, ""));
        let lateness = remarks.split(" - ").find_map(parse_lateness).unwrap_or(Lateness::OnTime);
        Self { state: Some(parse_state(state.trim())), lateness, time }
    }
}

/// Whether a cell is certainly a status.
pub(super) fn is_status(cell: &str) -> bool {
    let state = words(cell.split(" - ").next().unwrap_or_default());
    is_submitted(&state) || is_draft(&state) && cell.contains(['(', '（'])
}

fn parse_state(state: &str) -> SubmissionState {
    let words = words(state);
    if is_submitted(&words) {
        SubmissionState::Submitted
    } else if state.ends_with([')', '）']) || is_draft(&words) {
        SubmissionState::Draft(state.to_owned())
    } else {
        SubmissionState::Other(state.to_owned())
    }
}

fn is_submitted(state: &[String]) -> bool {
    SUBMITTED.contains(&state.join(" ").as_str())
}

fn is_draft(state: &[String]) -> bool {
    state.first().is_some_and(|first| DRAFT.split(' ').any(|draft| draft == first))
}

/// Reads a remark such as `2 days 3 hours late`. Returns `None` for a remark without numbers, and
/// for the date of an extension, which has a year.
fn parse_lateness(remark: &str) -> Option<Lateness> {
    const YEAR_DIGITS: usize = 4;
    let remark = remark.to_lowercase();
    let mut amounts: Vec<(u64, Option<usize>)> = Vec::new();
    let mut rest = remark.as_str();
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let after = rest[start..].trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &rest[start..rest.len() - after.len()];
        let amount = digits.parse().ok().filter(|_| digits.len() < YEAR_DIGITS)?;
        amounts.push((amount, unit(after.trim_start())));
        rest = after;
    }
    // If only one of the two units is recognised, the other is its neighbour in `UNITS`.
    let first_unit = match amounts[..] {
        [(_, unit)] => unit,
        [(_, first), (_, second)] => first.or_else(|| second?.checked_sub(1)),
        _ => return None,
    };
    let delay = first_unit.map(|first| {
        let seconds = amounts.iter().zip(first..).filter_map(|(&(amount, unit), next)| {
            Some(amount * UNITS.get(unit.unwrap_or(next))?.0)
        });
        Duration::from_secs(seconds.sum())
    });
    Some(Lateness::Late(delay))
}

fn unit(text: &str) -> Option<usize> {
    UNITS.iter().position(|(_, names)| names.split(' ').any(|name| text.starts_with(name)))
}
