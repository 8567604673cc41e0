//! One question, with its reference answer worked out.

use std::sync::Arc;

use thiserror::Error;

use super::{Conventions, Prompt, Rules};
use crate::expr::{
    Arithmetic, EvalError, Flaw, Kind, Notation, Number, Reading, Role, Span, Step, SyntaxError,
    Table, Token, Tree, Values, Vocabulary, Written, read_answer, read_question, read_value, spell,
    trace,
};

/// A question of a set.
#[derive(Clone, Debug)]
pub struct Question {
    pub(crate) prompt: Prompt,
    pub(crate) rules: Rules,
    pub(crate) conventions: Arc<Conventions>,
    /// The question in its own notation.
    pub(crate) tokens: Vec<Token>,
    pub(crate) tree: Tree,
    /// Where the kind asks for one, and every letter has a value.
    pub(crate) value: Option<Number>,
    points: Number,
}

/// A question before it is checked.
#[derive(Clone)]
pub(crate) struct Draft {
    pub(crate) id: String,
    pub(crate) kind: Kind,
    pub(crate) expression: String,
    pub(crate) points: Number,
    /// A later value of a letter replaces an earlier one.
    pub(crate) values: Values,
    pub(crate) rules: Rules,
    pub(crate) conventions: Arc<Conventions>,
}

/// Why an expression cannot be a question.
#[derive(Debug, Error)]
pub(crate) enum Problem {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Value(#[from] EvalError),
}

impl Draft {
    /// With one point and the default rules.
    pub(crate) fn new(kind: Kind, expression: &str, conventions: Arc<Conventions>) -> Self {
        let (id, expression) = ("A1".to_owned(), expression.to_owned());
        Self {
            id,
            kind,
            expression,
            points: Number::ONE,
            values: Vec::new(),
            rules: Rules::default(),
            conventions,
        }
    }

    pub(crate) fn check(self) -> Result<Question, Problem> {
        let question = self.check_symbolic()?;
        if question.kind().target().is_none() && question.value.is_none() {
            question.arithmetic().evaluate(&question.tree)?;
        }
        Ok(question)
    }

    /// As `check`, but a letter may be without a value.
    pub(crate) fn check_symbolic(self) -> Result<Question, Problem> {
        let Self { id, kind, expression, points, values, rules, conventions } = self;
        let tokens = read_question(&expression, kind.source(), conventions.table())?;
        let tree = Tree::new(&tokens, kind.source(), &conventions.method);
        let values = if kind.target().is_none() { used(&values, &tokens) } else { Vec::new() };
        let arithmetic = Arithmetic { division: rules.division, values: &values };
        let value = match kind.target() {
            Some(_) => None,
            None => arithmetic.simplify(&tree)?.known(),
        };
        let prompt = Prompt { id, kind, expression, values, vocabulary: Vocabulary::new(&tokens) };
        Ok(Question { prompt, rules, conventions, tokens, tree, value, points })
    }
}

/// The values of the question's letters, spelled as the question spells them.
fn used(values: &Values, tokens: &[Token]) -> Values {
    let names = || tokens.iter().filter(|token| token.role == Role::Name).map(|token| &token.text);
    let mut used: Values = Vec::new();
    for name in names() {
        let exact = values.iter().rfind(|(known, _)| known == name);
        let other_case = || {
            values.iter().rfind(|(known, _)| {
                known.eq_ignore_ascii_case(name) && names().all(|own| own != known)
            })
        };
        if let Some((_, value)) =
            exact.or_else(other_case).filter(|_| used.iter().all(|(done, _)| done != name))
        {
            used.push((name.clone(), value.clone()));
        }
    }
    used.sort();
    used
}

impl Question {
    /// Its section's id and its position, such as `A1`.
    pub fn id(&self) -> &str {
        &self.prompt.id
    }

    /// What it asks for.
    pub fn kind(&self) -> Kind {
        self.prompt.kind
    }

    /// The expression as the author wrote it.
    pub fn expression(&self) -> &str {
        &self.prompt.expression
    }

    /// What a right answer earns.
    pub fn points(&self) -> &Number {
        &self.points
    }

    /// The reference answer: tokens parted by spaces, an integer or a reduced fraction.
    pub fn answer(&self) -> String {
        match (self.kind().target(), &self.value) {
            (Some(target), _) => self.spell(&self.tree, target),
            (None, Some(value)) => value.to_string(),
            (None, None) => self
                .arithmetic()
                .simplify(&self.tree)
                .map(|value| value.to_string())
                .unwrap_or_default(),
        }
    }

    pub(crate) fn table(&self) -> &Table {
        self.conventions.table()
    }

    pub(crate) fn arithmetic(&self) -> Arithmetic<'_> {
        Arithmetic { division: self.rules.division, values: &self.prompt.values }
    }

    pub(crate) fn spell(&self, tree: &Tree, notation: Notation) -> String {
        spell(&tree.tokens(notation, self.table()), notation)
    }

    pub(crate) fn steps(&self) -> Vec<Step> {
        // The question has been evaluated once, so it cannot fail now.
        trace(self.kind(), &self.tokens, &self.conventions.method, self.arithmetic())
            .unwrap_or_default()
    }

    /// The closest readings of a text in a notation, each with its tree if it has one.
    pub(crate) fn read(&self, text: &str, notation: Notation) -> Vec<(Reading, Option<Tree>)> {
        let grow = |reading: Reading| {
            let tree = reading
                .error
                .is_none()
                .then(|| Tree::new(&reading.tokens, notation, &self.conventions.method));
            (reading, tree)
        };
        read_answer(text, notation, self.table(), &self.prompt.vocabulary)
            .into_iter()
            .map(grow)
            .collect()
    }

    pub(crate) fn has_value(&self, written: &Written) -> bool {
        self.value.as_ref().is_some_and(|value| written.stands_for(value, self.rules.decimals))
    }

    pub(crate) fn is_answered_by(&self, text: &str) -> bool {
        match self.kind().target() {
            Some(target) => {
                self.read(text, target).iter().any(|(_, tree)| tree.as_ref() == Some(&self.tree))
            }
            None => read_value(text).iter().any(|written| self.has_value(written)),
        }
    }
}

impl Problem {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Syntax(error) => error.span,
            Self::Value(error) => error.span(),
        }
    }

    pub(crate) fn mend(&self) -> String {
        match self {
            Self::Syntax(SyntaxError { flaw: Flaw::Unknown(_), .. }) => {
                "take it out, or add it under [operators]".into()
            }
            Self::Syntax(error) => error.flaw.mend().into(),
            Self::Value(EvalError::ByZero(_)) => "change the divisor".into(),
            Self::Value(EvalError::NoValue(name, _)) => {
                format!("give it one, as in `values = {{ {name} = 3 }}`")
            }
            Self::Value(EvalError::Added(..)) => "use it in conversions only".into(),
            Self::Value(EvalError::NotRational(_)) => {
                "use a whole exponent, or a base with an exact root".into()
            }
            Self::Value(EvalError::TooLong(_) | EvalError::Malformed) => {
                "use smaller numbers".into()
            }
        }
    }
}
