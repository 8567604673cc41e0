//! What questions of a set's kinds and operators could reveal, and its own do not.

use crate::expr::{Division, Kind, Mistake, Op, Token};
use crate::generate::dice::Dice;
use crate::generate::draw::{Source, Taste, signs};
use crate::generate::insight::{Goal, Insight, goals};
use crate::generate::{Style, listed};
use crate::platform::parallel_map;
use crate::set::{Question, Set};

/// How many questions of each kind are drawn to find out what is possible.
const PROBES: usize = 400;

pub(super) fn warnings(set: &Set, questions: &[Question]) -> Vec<String> {
    let own: Vec<Insight> = parallel_map(questions, Insight::of);
    let is_met = |goal: Goal| own.iter().any(|insight| insight.meets(goal));
    // `=` cannot stand just anywhere.
    let signs: Vec<Token> =
        signs(questions).into_iter().filter(|own| own.op() != Some(Op::ASSIGN)).collect();
    let ops: Vec<Op> = signs.iter().filter_map(Token::op).collect();
    let (mut warnings, mut pairs) = (Vec::new(), Vec::new());
    for goal in goals(probes(set, &signs).iter()).into_iter().filter(|&goal| !is_met(goal)) {
        match goal {
            Goal::Show(mistake) => warnings.push(format!(
                "no question shows whether a student {} ({mistake})",
                habit(mistake, &ops)
            )),
            Goal::Separate(one, other) if is_met(Goal::Show(one)) && is_met(Goal::Show(other)) => {
                pairs.push(format!("{one} from {other}"));
            }
            Goal::Separate(..) | Goal::Use(_) | Goal::Give(_) => {}
        }
    }
    warnings.extend((!pairs.is_empty()).then(|| format!("no question tells {}", listed(&pairs))));
    warnings
}

/// What random questions reveal under the set's own table and rules.
fn probes(set: &Set, signs: &[Token]) -> Vec<Insight> {
    let is_asked = |&(kind, division): &(Kind, Division)| {
        set.questions.iter().any(|own| own.kind() == kind && own.rules.division == division)
    };
    let all = Kind::ALL.into_iter().flat_map(|kind| Division::ALL.map(|division| (kind, division)));
    let asked: Vec<(Kind, Division)> = all.filter(is_asked).collect();
    let of_kind = |(kind, division): (Kind, Division)| -> Vec<Insight> {
        let has_letters = kind.target().is_some();
        let style = Style { using: signs.to_vec(), has_letters, division, ..Style::default() };
        let mut dice = Dice::new(0, "probes");
        let source = Source::new(kind, &style, &set.conventions, &mut dice);
        let drawn = (0..PROBES).filter_map(|at| source.draw(2 + at % 3, Taste::Strict, &mut dice));
        drawn.map(|question| Insight::of(&question)).collect()
    };
    parallel_map(asked, of_kind).into_iter().flatten().collect()
}

fn habit(mistake: Mistake, ops: &[Op]) -> &'static str {
    match mistake {
        Mistake::MissingParentheses => "leaves out parentheses that are needed",
        Mistake::IgnoredParentheses => "ignores parentheses",
        Mistake::IgnoredPrecedence => "takes operators from left to right",
        Mistake::ReversedPrecedence if !ops.contains(&Op::MULTIPLY) && ops.contains(&Op::AND) => {
            "takes OR before AND"
        }
        Mistake::ReversedPrecedence => "adds before multiplying",
        Mistake::StrictPemdas => "puts `*` before `/`, or `+` before `-`",
        Mistake::GroupedRight if ops.contains(&Op::SUBTRACT) => "groups `-` from the right",
        Mistake::GroupedRight => "groups equal operators from the right",
        Mistake::PowerGrouping => "groups a chain of powers the other way",
        Mistake::PoppedOnce => "pops only one operator where two are due",
        Mistake::OperatorsLast => "saves every operator for the end",
        Mistake::SwappedOperands => "swaps an operator's operands",
        Mistake::WrongDivision => "divides by another rule",
        _ => "makes this mistake",
    }
}
