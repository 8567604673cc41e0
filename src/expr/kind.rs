//! The three notations, and the ten things that can be asked about them.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Notation {
    Infix,
    Postfix,
    Prefix,
}

impl Notation {
    pub(crate) const ALL: [Self; 3] = [Self::Infix, Self::Postfix, Self::Prefix];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Infix => "infix",
            Self::Postfix => "postfix",
            Self::Prefix => "prefix",
        }
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What a question asks for. It displays as a set spells it, such as `infix-to-postfix`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `2 + 3` gives `2 3 +`.
    InfixToPostfix,
    /// `2 3 +` gives `5`.
    EvaluatePostfix,
    /// `2 3 +` gives `2 + 3`.
    PostfixToInfix,
    /// `2 + 3` gives `+ 2 3`.
    InfixToPrefix,
    /// `+ 2 3` gives `2 + 3`.
    PrefixToInfix,
    /// `+ 2 3` gives `2 3 +`.
    PrefixToPostfix,
    /// `2 3 +` gives `+ 2 3`.
    PostfixToPrefix,
    /// `2 + 3` gives `5`.
    EvaluateInfix,
    /// `+ 2 3` gives `5`.
    EvaluatePrefix,
    /// `2 + 3 * 4` gives `(2 + (3 * 4))`.
    InfixToInfix,
}

impl Kind {
    pub(crate) const ALL: [Self; 10] = [
        Self::InfixToPostfix,
        Self::EvaluatePostfix,
        Self::PostfixToInfix,
        Self::InfixToPrefix,
        Self::PrefixToInfix,
        Self::PrefixToPostfix,
        Self::PostfixToPrefix,
        Self::EvaluateInfix,
        Self::EvaluatePrefix,
        Self::InfixToInfix,
    ];

    /// The kind that a set calls by this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        self.properties().0
    }

    /// The notation of the question.
    pub(crate) fn source(self) -> Notation {
        self.properties().1
    }

    /// The notation of the answer, or `None` if the answer is a value.
    pub(crate) fn target(self) -> Option<Notation> {
        self.properties().2
    }

    /// Whether the question or its answer is in infix.
    pub(crate) fn has_infix(self) -> bool {
        self.source() == Notation::Infix || self.target() == Some(Notation::Infix)
    }

    /// What a section is called when its author gives it no title.
    pub(crate) fn title(self) -> String {
        if self == Self::InfixToInfix {
            return "Full parentheses".to_owned();
        }
        let source = self.source().name();
        let source = source[..1].to_uppercase() + &source[1..];
        match self.target() {
            Some(target) => format!("{source} to {target}"),
            None => format!("{source} evaluation"),
        }
    }

    fn properties(self) -> (&'static str, Notation, Option<Notation>) {
        use Notation::{Infix, Postfix, Prefix};
        match self {
            Self::InfixToPostfix => ("infix-to-postfix", Infix, Some(Postfix)),
            Self::EvaluatePostfix => ("evaluate-postfix", Postfix, None),
            Self::PostfixToInfix => ("postfix-to-infix", Postfix, Some(Infix)),
            Self::InfixToPrefix => ("infix-to-prefix", Infix, Some(Prefix)),
            Self::PrefixToInfix => ("prefix-to-infix", Prefix, Some(Infix)),
            Self::PrefixToPostfix => ("prefix-to-postfix", Prefix, Some(Postfix)),
            Self::PostfixToPrefix => ("postfix-to-prefix", Postfix, Some(Prefix)),
            Self::EvaluateInfix => ("evaluate-infix", Infix, None),
            Self::EvaluatePrefix => ("evaluate-prefix", Prefix, None),
            Self::InfixToInfix => ("infix-to-infix", Infix, Some(Infix)),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// How a question's runs of letters are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Names {
    /// `xy` is one name.
    #[default]
    Words,
    /// `xy` is `x` and `y`.
    Letters,
}

impl Names {
    pub(crate) const ALL: [Self; 2] = [Self::Words, Self::Letters];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Words => "words",
            Self::Letters => "letters",
        }
    }
}

/// Which parentheses an infix answer must have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Parentheses {
    /// Only those that are needed to keep the same tree: `(a + b) * c - d`.
    #[default]
    Fewest,
    /// A pair around every operation: `(((a + b) * c) - d)`.
    Full,
}

impl Parentheses {
    pub(crate) const ALL: [Self; 2] = [Self::Fewest, Self::Full];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Fewest => "fewest",
            Self::Full => "full",
        }
    }
}
