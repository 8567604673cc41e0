//! An item's expressions, joined into chains such as `5 + 3 * 2 = 5 + 6 = 11`, each of which
//! offers one candidate for the answer.

use super::{Asked, Form};
use crate::expr::read_value;
use crate::sheet::item::Item;
use crate::sheet::line::{Cue, Line, Part};

/// No one writes more for one question, and every chain is read as an expression.
const MOST_PARTS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// Named as the answer.
    Labelled,
    Plain,
    /// In a sentence, a reason or a trace.
    Aside,
}

#[derive(Debug)]
pub(super) struct Chain<'a> {
    /// Its last link in the form asked, or else its last.
    pub(super) text: String,
    pub(super) form: Form,
    pub(super) line: &'a Line,
    pub(super) standing: Standing,
    /// Whether `or` stands before it.
    pub(super) is_alternative: bool,
    /// Whether `because` or the like does.
    pub(super) is_reason: bool,
    /// Whether it is the first under a line such as `Answer:`.
    pub(super) opens_block: bool,
    /// Whether it is all that its line has.
    pub(super) is_lone: bool,
    /// Whether a sentence carries on after it, so that it may be that sentence's subject.
    pub(super) has_remark: bool,
    /// Whether it works out less than the whole question, and whether it does so from the
    /// question's own operands, as a last step cannot.
    pub(super) is_step: bool,
    pub(super) is_first_step: bool,
    pub(super) has_rival_cell: bool,
}

impl Chain<'_> {
    pub(super) fn is_plain(&self) -> bool {
        self.standing != Standing::Aside
    }
}

pub(super) fn chains<'a>(item: &Item<'a>, asked: &Asked) -> Vec<Chain<'a>> {
    let mut chains = Vec::new();
    let mut skipped = item.parts().count().saturating_sub(MOST_PARTS);
    // What a line that ends in `Answer:` or `Working:` says of the lines below.
    let mut announced: Option<Standing> = None;
    let mut opens_block = false;
    let head = item.lines.iter().position(|line| !line.parts.is_empty());
    for (at, &line) in item.lines.iter().enumerate() {
        let parts = &line.parts[skipped.min(line.parts.len())..];
        skipped -= line.parts.len() - parts.len();
        let is_trace = line.is_entry
            && item.lines.iter().filter(|line| !line.parts.is_empty()).nth(1).is_some()
            || line.is_row && parts.len() > 1 && Some(at) != head
            || parts.first().is_some_and(|part| part.cue == Cue::Working) && line.is_row;
        let has_stack = parts.iter().any(|part| part.cue == Cue::Working)
            && !parts.iter().any(|part| part.cue == Cue::Answer);
        for links in
            parts.chunk_by(|_, next| matches!(next.cue, Cue::Link | Cue::Cell | Cue::About))
        {
            let standing = match standing(links[0].cue, asked) {
                Standing::Labelled if has_stack && (parts[0].cue == Cue::Working || is_trace) => {
                    Standing::Aside
                }
                Standing::Labelled => Standing::Labelled,
                _ if links[0].cue != Cue::Working && asked.is_question(&links[0]) => {
                    Standing::Plain
                }
                Standing::Plain
                    if is_trace || announced == Some(Standing::Aside) && !line.follows_gap =>
                {
                    Standing::Aside
                }
                standing => standing,
            };
            if let Some(chain) = chain(links, line, standing, asked) {
                chains.push(Chain { opens_block: std::mem::take(&mut opens_block), ..chain });
            }
        }
        if let Some(cue) =
            line.tail.filter(|cue| cue.is_naming() || *cue == Cue::Working).filter(|_| {
                line.text.ends_with(':') || parts.is_empty() && line.text.split(' ').count() < 3
            })
        {
            // Working that comes first may end in the answer; working after an answer is only that.
            let has_answer =
                chains.iter().any(|chain: &Chain| chain.is_plain() && chain.form == Form::Whole);
            announced = Some(standing(cue, asked)).filter(|_| cue != Cue::Working || has_answer);
            opens_block = announced == Some(Standing::Labelled);
        }
    }
    chains
}

fn standing(cue: Cue, asked: &Asked) -> Standing {
    match cue {
        Cue::Answer => Standing::Labelled,
        Cue::Value if asked.target.is_none() => Standing::Labelled,
        Cue::Notation(notation) if asked.target == Some(notation) => Standing::Labelled,
        Cue::Notation(_) if asked.target.is_none() => Standing::Plain,
        Cue::Start | Cue::Link | Cue::Cell | Cue::About | Cue::Or => Standing::Plain,
        Cue::Notation(_) | Cue::Value | Cue::Working | Cue::Prose => Standing::Aside,
    }
}

fn chain<'a>(
    links: &[Part],
    line: &'a Line,
    standing: Standing,
    asked: &Asked,
) -> Option<Chain<'a>> {
    if gives_letter(links, asked) {
        return None;
    }
    // In `2/3 ≈ 0.7` the answer is the fraction.
    let is_rounded = |at: usize| {
        links[at].cue == Cue::About
            && at > 0
            && links[at - 1].is_value
            && !asked.is_question(&links[at - 1])
    };
    let is_question = |at: usize| {
        asked.is_question(&links[at]) && (links[at].cue != Cue::Answer || at + 1 < links.len())
    };
    let offers =
        (0..links.len()).rev().filter(|&at| !is_question(at) && !is_rounded(at)).map(|at| {
            let part = &links[at];
            let form = asked.form(&part.text);
            let trimmed = Some(part)
                .filter(|_| {
                    form != Form::Whole || part.text.contains(" (") && !asked.fits(&part.text)
                })
                .and_then(|part| asked.trimmed(part));
            trimmed.map_or((part, part.text.as_str(), form), |text| (part, text, Form::Whole))
        });
    let offers: Vec<(&Part, &str, Form)> = offers.collect();
    let mut wholes = offers.iter().filter(|(_, _, form)| *form == Form::Whole);
    let &(part, text, form) = wholes.next().or(offers.first())?;
    let first = &links[0];
    let is_step = asked.target.is_none()
        && links.len() > 1
        && first.shape.signs != 0
        && first.shape.size < asked.shape.size;
    let ends_in_answer = line.tail.is_some_and(Cue::is_naming)
        && line.parts.last().is_some_and(|last| std::ptr::eq(last, part));
    Some(Chain {
        text: text.to_owned(),
        form,
        line,
        standing,
        is_alternative: first.cue == Cue::Or,
        is_reason: first.cue == Cue::Working,
        opens_block: false,
        is_lone: line.parts.len() == 1 && line.label.is_none(),
        // `-8 = 3 * -3 + 1` does not end in a value.
        has_remark: asked.target.is_none()
            && offers.first().is_some_and(|(last, ..)| !std::ptr::eq(*last, part))
            || part.has_remark && !ends_in_answer && (links.len() == 1 || asked.target.is_some()),
        is_step,
        is_first_step: is_step && first.shape.is_part_of(asked.shape),
        has_rival_cell: part.cue == Cue::Cell
            && standing != Standing::Aside
            && wholes.any(|(_, other, _)| !asked.is_same(text, other)),
    })
}

/// `A = 3, B = 4` repeats what the question gives.
fn gives_letter(links: &[Part], asked: &Asked) -> bool {
    let [.., name, value] = links else { return false };
    let name = name.text.rsplit([' ', ',']).next().unwrap_or_default();
    let mut given = asked.prompt.values.iter().filter(|(own, _)| own.eq_ignore_ascii_case(name));
    let is_bare =
        |link: &Part| link.text.rsplit([' ', ',']).nth(1).is_none() || link.text.contains(',');
    is_bare(&links[links.len() - 2])
        && given.any(|(_, number)| {
            read_value(&value.text).iter().any(|written| written.number == *number)
        })
}
