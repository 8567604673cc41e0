//! The conventions that a set's answers depend on.

use std::sync::OnceLock;

use crate::expr::{Division, Kind, Method, Mistake, Names, Number, Parentheses, Table};

/// The rules that each section may override.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rules {
    pub(crate) division: Division,
    /// How many decimal places a rounded value needs in order to be accepted.
    pub(crate) decimals: u32,
    pub(crate) names: Names,
    pub(crate) parentheses: Parentheses,
}

impl Rules {
    /// The parentheses that an infix answer to this kind of question must have.
    pub(crate) fn parentheses_for(self, kind: Kind) -> Parentheses {
        if kind == Kind::InfixToInfix { Parentheses::Full } else { self.parentheses }
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            division: Division::Exact,
            decimals: 2,
            names: Names::Words,
            parentheses: Parentheses::Fewest,
        }
    }
}

/// The settings that apply to a whole set: its operators, and its credits for mistakes.
#[derive(Debug)]
pub(crate) struct Conventions {
    pub(crate) method: Method,
    /// The credits that the set states.
    pub(crate) credits: Vec<(Mistake, Number)>,
    faults: [OnceLock<Vec<(Mistake, Method)>>; Kind::ALL.len()],
}

impl Conventions {
    pub(crate) fn new(table: Table, credits: Vec<(Mistake, Number)>) -> Self {
        Self { method: Method::new(table), credits, faults: Default::default() }
    }

    pub(crate) fn table(&self) -> &Table {
        &self.method.table
    }

    /// The share of the points that an answer with this mistake earns.
    pub(crate) fn credit(&self, mistake: Mistake) -> Number {
        let stated = self.credits.iter().find(|(credited, _)| *credited == mistake);
        stated.map_or(i64::from(mistake.is_cosmetic()).into(), |(_, credit)| credit.clone())
    }

    /// Every faulty way to run the converter on this kind of question.
    pub(crate) fn faults(&self, kind: Kind) -> &[(Mistake, Method)] {
        let methods_for = |mistake: Mistake| {
            mistake.faults(&self.method, kind).into_iter().map(move |method| (mistake, method))
        };
        self.faults[kind as usize].get_or_init(|| Mistake::all().flat_map(methods_for).collect())
    }
}

impl Default for Conventions {
    fn default() -> Self {
        Self::new(Table::default(), Vec::new())
    }
}
