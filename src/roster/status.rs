//! The `Status` of Moodle's worksheet: `Submitted for grading - 2 days 3 hours late - Graded`.
//!
//! Every word of it is translated, so it is read by its shape. The first part is the state, and
//! a draft's ends in brackets. A later part with a span of time in it is the late mark.

use std::time::Duration;

use super::name::words;
use crate::collect::{Lateness, Time};

/// The state of handed-in work, in the form that `words` gives.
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
/// For a translation that leaves out the brackets.
const DRAFT: &str = "draft entwurf brouillon borrador rascunho bozza concept kladwerk utkast \
    kladde luonnos черновик 草稿";

/// The seconds in each unit, and how its name starts. Moodle writes two neighbours at most.
const UNITS: [(u64, &str); 5] = [
    (365 * 86_400, "year jahr an año jaar jaren år год лет 年"),
    (86_400, "day tag jour día dia giorn dag päiv dni dzie gün ngày дн ден 天 日"),
    (3_600, "hour stund std heure hor ora ore uur uren tim tunti godz saat giờ ч 小时 小時 時間"),
    (60, "min dak phút мин 分"),
    (1, "sec sek seg сек 秒"),
];

/// What the worksheet says of one participant's submission.
#[derive(Debug, Default)]
pub(crate) struct Standing {
    /// None where the roster has no status.
    pub(crate) progress: Option<Progress>,
    pub(crate) lateness: Lateness,
    pub(crate) time: Option<Time>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Submitted,
    /// In the worksheet's words, as is the next.
    Draft(String),
    Other(String),
}

impl Standing {
    pub(super) fn read(status: Option<&str>, submitted: Option<&str>) -> Self {
        let time = submitted.and_then(Time::from_words);
        let Some(status) = status else { return Self { time, ..Self::default() } };
        let (state, remarks) = status.split_once(" - ").unwrap_or((status, ""));
        let lateness = remarks.split(" - ").find_map(late_mark).unwrap_or(Lateness::OnTime);
        Self { progress: Some(progress(state.trim())), lateness, time }
    }
}

/// Whether a cell can be nothing but a status.
pub(super) fn is_status(cell: &str) -> bool {
    let state = words(cell.split(" - ").next().unwrap_or_default());
    is_submitted(&state) || is_draft(&state) && cell.contains(['(', '（'])
}

fn progress(state: &str) -> Progress {
    let words = words(state);
    if is_submitted(&words) {
        Progress::Submitted
    } else if state.ends_with([')', '）']) || is_draft(&words) {
        Progress::Draft(state.to_owned())
    } else {
        Progress::Other(state.to_owned())
    }
}

fn is_submitted(state: &[String]) -> bool {
    SUBMITTED.contains(&state.join(" ").as_str())
}

fn is_draft(state: &[String]) -> bool {
    state.first().is_some_and(|first| DRAFT.split(' ').any(|draft| draft == first))
}

/// None for a remark without numbers, and for the date of an extension, which has a year.
fn late_mark(remark: &str) -> Option<Lateness> {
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
    // One unit that is known tells the other.
    let first_unit = match amounts[..] {
        [(_, unit)] => unit,
        [(_, first), (_, second)] => first.or_else(|| second?.checked_sub(1)),
        _ => return None,
    };
    let delay = first_unit.map(|first| {
        let seconds = amounts
            .iter()
            .zip(first..)
            .filter_map(|(&(amount, own), next)| Some(amount * UNITS.get(own.unwrap_or(next))?.0));
        Duration::from_secs(seconds.sum())
    });
    Some(Lateness::Late(delay))
}

fn unit(text: &str) -> Option<usize> {
    UNITS.iter().position(|(_, names)| names.split(' ').any(|name| text.starts_with(name)))
}
