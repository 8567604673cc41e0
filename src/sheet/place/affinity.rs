//! How well an item suits a question, going by shapes and headings alone.

use crate::sheet::Paper;
use crate::sheet::item::{Context, Item};
use crate::sheet::line::Cue;

/// It writes the question out.
pub(super) const RESTATES: i32 = 8;
/// It has the question's operands and operators.
pub(super) const FITS: i32 = 4;
/// It has the question's operands.
pub(super) const SHARES: i32 = 3;
/// It is the sort of thing that the question asks for.
pub(super) const PLAUSIBLE: i32 = 1;
const IMPLAUSIBLE: i32 = -1;
/// It belongs to another question.
pub(super) const CONTRADICTS: i32 = -4;

pub(super) fn affinity(item: &Item, question: usize, paper: &Paper) -> i32 {
    let own = &paper.shapes[question];
    let parts = || item.parts().take(64);
    let first = parts().next().filter(|part| part.shape.signs != 0 && part.cue != Cue::Working);
    if first.is_some_and(|part| part.shape.spelling == own.spelling) {
        // Alone, it may as well be the answer to the opposite conversion.
        return if parts().nth(1).is_some() { RESTATES } else { SHARES };
    }
    let has_value = parts().any(|part| part.is_value);
    let best = match paper.target(question) {
        Some(target) => parts()
            .filter_map(|part| {
                let bonus = i32::from(part.shape.suggests(target));
                match part.shape {
                    shape if shape.fits(own) => Some(FITS + bonus),
                    shape if shape.operands == own.operands && !part.is_value => Some(SHARES),
                    shape if shape.resembles(own) && paper.fitted(shape).next().is_none() => {
                        Some(PLAUSIBLE)
                    }
                    _ => None,
                }
            })
            .max(),
        None if has_value
            && parts().any(|part| part.shape.operands == own.operands && !part.is_value) =>
        {
            Some(SHARES)
        }
        // `1 / 2` is a value, and may also be a conversion's answer.
        None => (has_value
            && first.is_none_or(|part| {
                part.is_value
                    || paper.sharing(&part.shape).next().is_none()
                    || part.shape.is_part_of(own)
            }))
        .then_some(PLAUSIBLE),
    };
    match best {
        Some(best) => best,
        None if parts().next().is_none() => 0,
        None if parts()
            .any(|part| part.shape.signs != 0 && paper.sharing(&part.shape).next().is_some()) =>
        {
            CONTRADICTS
        }
        None => IMPLAUSIBLE,
    }
}

/// What the headings say for or against a section.
pub(super) fn suits(context: &Context, section: usize, paper: &Paper) -> i32 {
    let has_numbered_ids =
        paper.sections.iter().all(|section| section.id.starts_with(char::is_numeric));
    let by_heading = match (context.section, context.number) {
        (Some(named), _) if named == section => 5,
        (Some(_), _) => -3,
        // Under `Question 3` of a set whose sections are 4 and 5 stands other homework.
        (None, Some(_)) if has_numbered_ids => -6,
        (None, Some(number)) if number == section + 1 => 1,
        (None, Some(_)) => -2,
        (None, None) => 0,
    };
    by_heading
        + context
            .topic
            .describes(paper.sections[section].kind)
            .map_or(0, |fits| if fits { 3 } else { -3 })
}
