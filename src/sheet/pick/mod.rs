//! Picks an item's final answer: the last one that is labelled so, else the last that is just an
//! answer in the form asked, else the last expression that is not the question.

mod chain;
mod form;

pub(super) use form::{Asked, Form};

use super::Paper;
use super::item::Item;
use super::line::{Cue, Line};
use chain::{Chain, Standing, chains};

#[derive(Debug)]
pub(super) struct Pick<'a> {
    pub(super) text: String,
    pub(super) line: &'a Line,
    pub(super) form: Form,
    /// Whether it stands by itself or under a label, and not in a sentence or a trace.
    pub(super) is_plain: bool,
    /// Whether a label such as `Prefix:` stands before it or above it.
    pub(super) is_named: bool,
    pub(super) doubt: Option<Doubt>,
}

#[derive(Debug)]
pub(super) enum Doubt {
    /// The pick stands if it is right.
    Slight(String),
    Grave(String),
}

impl Pick<'_> {
    /// Whether it is an answer in the form asked, to the whole question.
    pub(super) fn is_whole(&self) -> bool {
        self.form == Form::Whole
    }
}

pub(super) fn pick<'a>(item: &Item<'a>, question: usize, paper: &Paper) -> Option<Pick<'a>> {
    let asked = Asked::new(question, paper);
    let all = chains(item, &asked);
    // Under a line that says `Answer:`, what came before is working.
    let block = all
        .iter()
        .rposition(|chain| chain.opens_block)
        .filter(|&at| all[at..].iter().any(Chain::is_plain));
    let chains = &all[block.unwrap_or(0)..];
    let Some((at, doubt)) = labelled(chains, &asked)
        .or_else(|| plain(chains, &asked))
        .or_else(|| last(chains, item.parts().any(|part| asked.is_question(part)), &asked))
    else {
        return question_as_answer(item, &asked);
    };
    let chain = &chains[at];
    let mut pick = Pick {
        text: chain.text.clone(),
        line: chain.line,
        form: chain.form,
        is_plain: chain.is_plain(),
        is_named: block.is_some() || chain.standing == Standing::Labelled,
        doubt: doubt.map(|doubt| Doubt::Slight(doubt.into())),
    };
    if chain.has_rival_cell {
        pick.doubt = Some(Doubt::Slight("several cells of the row could be the answer".into()));
    }
    // `11 and 16`, `11; 16`.
    let is_rival = |other: &&Chain| {
        std::ptr::eq(other.line, chain.line)
            && other.is_plain()
            && other.form == Form::Whole
            && chain.line.parts.len() == 2
            && chain.standing == Standing::Plain
            && chain.line.parts[1].cue == Cue::Start
    };
    if let Some(rival) = chains[..at]
        .last()
        .filter(is_rival)
        .filter(|rival| !asked.is_same(&rival.text, &chain.text))
    {
        pick.doubt = Some(two(&rival.text, &chain.text));
    }
    if !pick.is_whole() {
        unwrap(&mut pick, item, &asked);
    }
    weigh_alternatives(&mut pick, chains, at, &asked);
    Some(pick)
}

/// A chain's position, and why it might not be the answer.
type Choice = Option<(usize, Option<&'static str>)>;

fn labelled(chains: &[Chain], asked: &Asked) -> Choice {
    // `Ans 3` after a conversion heads the next question.
    let has_attempt = chains.iter().any(|chain| asked.is_attempt(&chain.text));
    let is_heading = |chain: &Chain| {
        chain.line.follows_gap
            && chain.is_lone
            && !chain.line.text.contains([':', '=', '|'])
            && chain.text.parse::<u8>().is_ok()
    };
    let is_labelled = |chain: &Chain| {
        chain.standing == Standing::Labelled
            && !chain.is_alternative
            && !(has_attempt && is_heading(chain))
    };
    let at = chains.iter().rposition(is_labelled)?;
    // `Answer: 3 * 2 = 6` and a growing `Postfix: 4 5` are steps, if a whole answer follows.
    let is_step = chains[at].is_step
        || chains[at].form != Form::Whole && chains[..at].iter().any(is_labelled);
    let is_overtaken = is_step
        && chains[at + 1..].iter().any(|chain| chain.is_plain() && chain.form == Form::Whole);
    let is_doubtful = is_heading(&chains[at])
        && chains[at].line.text.split(' ').count() == 2
        && chains[..at].iter().any(is_labelled);
    (!is_overtaken)
        .then_some((at, is_doubtful.then_some("this may be the number of the next question")))
}

fn plain(chains: &[Chain], asked: &Asked) -> Choice {
    let is_answer =
        |chain: &Chain| chain.is_plain() && chain.form == Form::Whole && !chain.is_alternative;
    let at = chains
        .iter()
        .rposition(|chain| is_answer(chain) && !chain.has_remark)
        .or_else(|| chains.iter().rposition(is_answer))?;
    let (first, chain) = (&chains[0], &chains[at]);
    // Working that starts in signs may end in words: `3 * 2 = 6, add 5 to get 11`.
    let carries_on =
        |later: &Chain| later.form == Form::Whole && !later.is_reason && !later.is_alternative;
    let end = chains.iter().rposition(carries_on).filter(|&end| {
        end > at && chain.is_step && first.is_step && !asked.is_same(&chains[end].text, &chain.text)
    });
    if let Some(end) = end {
        return Some((
            if chain.is_first_step { end } else { at },
            Some("the working does not say which value is the answer"),
        ));
    }
    if at == 0 || !is_answer(first) || first.is_step || asked.is_same(&first.text, &chain.text) {
        return Some((at, None));
    }
    // The answer came first and working after it: `-3.5`, and then `2 - 9 = -7`.
    Some(match chain {
        _ if chain.is_step
            && chains[1..=at]
                .iter()
                .any(|step| step.is_step && asked.is_same(&step.text, &first.text)) =>
        {
            (0, None)
        }
        Chain { is_step: true, is_first_step: true, .. } => (0, None),
        Chain { is_step: true, .. } => {
            (at, Some("the working ends in another value than the one given first"))
        }
        // A lone number after a gap may be a page's.
        Chain { is_lone: true, .. } if asked.target.is_none() && chain.line.follows_gap => {
            (at, Some("two values stand under this question"))
        }
        _ => (at, None),
    })
}

/// `is_asked` says whether the item writes out its question.
fn last(chains: &[Chain], is_asked: bool, asked: &Asked) -> Choice {
    let last_plain = chains.iter().rposition(Chain::is_plain);
    let last_whole = chains.iter().rposition(|chain| chain.form == Form::Whole);
    // A malformed answer with a reason after it is still the answer.
    let is_attempt = |chain: &Chain| chain.is_plain() && asked.is_attempt(&chain.text);
    let attempt =
        chains.iter().rposition(is_attempt).filter(|&at| last_whole.is_none_or(|whole| whole < at));
    let at = attempt.or(last_whole).or(last_plain).or(chains.len().checked_sub(1))?;
    let is_sure = match chains[at].standing {
        Standing::Labelled | Standing::Plain => true,
        Standing::Aside => {
            let is_last = at + 1 == chains.len();
            // Words in any language may lead from the question to the only thing after it.
            let is_only = chains.len() == 1
                && is_asked
                && chains[at].form == Form::Whole
                && chains[at].line.has_prose
                && !chains[at].is_reason
                && !chains[at].has_remark;
            is_only
                || is_last
                    && (asked.is_attempt(&chains[at].text)
                        || chains[at].form == Form::Whole && chains[at].line.is_row)
        }
    };
    Some((
        at,
        (!is_sure).then_some("no line is just an answer, so this was taken from the working"),
    ))
}

/// Mends a pick that is no whole answer: it may be wrapped over two lines, or have a remark stuck to it.
fn unwrap<'a>(pick: &mut Pick<'a>, item: &Item<'a>, asked: &Asked) {
    let pairs = item
        .lines
        .windows(2)
        .rev()
        .take(8)
        .filter(|two| two[0].place.line + 1 == two[1].place.line);
    let joined = pairs
        .filter_map(|two| Some((format!("{} {}", two[0].parts.last()?.text, two[1].text), two[0])));
    let mut joined = joined.filter(|(text, _)| {
        asked.fits(text) && asked.form(text) == Form::Whole && !asked.restates(text)
    });
    if let Some((text, line)) = joined.next() {
        (pick.text, pick.line, pick.form) = (text, line, Form::Whole);
    } else if let Some((first, second)) = asked.two_answers(&pick.text) {
        let doubt = (!asked.is_same(first, second)).then(|| two(first, second));
        (pick.text, pick.form, pick.doubt) = (
            if doubt.is_some() { pick.text.clone() } else { first.to_owned() },
            Form::Whole,
            doubt,
        );
    }
}

/// `11 or 16` is for a person; `7/2 or 3.5` is one answer.
fn weigh_alternatives(pick: &mut Pick, chains: &[Chain], at: usize, asked: &Asked) {
    let others = chains[at + 1..].iter().take_while(|chain| {
        chain.is_alternative
            || chain.standing == Standing::Aside && std::ptr::eq(chain.line, pick.line)
    });
    for other in others.filter(|other| {
        other.is_alternative && (other.form == Form::Whole || asked.is_attempt(&other.text))
    }) {
        if !asked.is_same(&pick.text, &other.text) {
            pick.doubt = Some(two(&pick.text, &other.text));
            pick.text = format!("{} or {}", pick.text, other.text);
            return;
        }
        if asked.is_rounding(&pick.text, &other.text) {
            pick.text.clone_from(&other.text);
        }
    }
}

fn two(first: &str, second: &str) -> Doubt {
    Doubt::Grave(format!("there are two answers, {} and {}", quote(first), quote(second)))
}

pub(super) fn quote(text: &str) -> String {
    let end = text.floor_char_boundary(60);
    format!("`{}{}`", &text[..end], if end < text.len() { "…" } else { "" })
}

/// `7/2` is the question `7 / 2` written again, and also its value.
fn question_as_answer<'a>(item: &Item<'a>, asked: &Asked) -> Option<Pick<'a>> {
    let awaits_answer = item.lines.iter().any(|line| line.tail.is_some_and(Cue::is_naming));
    let (line, part) = item
        .lines
        .iter()
        .flat_map(|&line| line.parts.iter().map(move |part| (line, part)))
        .next_back()?;
    let is_only_copied = item.parts().count() == 1
        && part.text == asked.prompt.expression
        && part.text.contains(' ');
    let doubt = is_only_copied.then(|| {
        Doubt::Grave(
            "this is the question as it stands, and may also be meant as its answer".into(),
        )
    });
    let is_answer = !awaits_answer
        && part.cue != Cue::Working
        && asked.is_question(part)
        && asked.form(&part.text) == Form::Whole;
    is_answer.then(|| Pick {
        text: part.text.clone(),
        line,
        form: Form::Whole,
        is_plain: true,
        is_named: false,
        doubt,
    })
}
