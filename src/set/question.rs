//! One question, with its reference answer worked out.

use std::sync::Arc;

use thiserror::Error;

use super::{Conventions, Draft, Form, INVALID, Prompt, Rules};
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
    /// Empty where the question is malformed on purpose.
    pub(crate) tree: Tree,
    /// Where one is asked for, and every letter has a value.
    pub(crate) value: Option<Number>,
    /// Why the answer is `invalid`, where it is.
    pub(crate) defect: Option<Problem>,
    points: Number,
    /// As the set states it; `trace_points` has what a trace can earn.
    pub(super) trace: Number,
    pub(crate) is_bonus: bool,
}

/// Why an expression cannot be a question.
#[derive(Clone, Debug, Error)]
pub(crate) enum Problem {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Value(#[from] EvalError),
}

impl Draft {
    pub(crate) fn check(self) -> Result<Question, Problem> {
        self.solved(Unvalued::Refused)
    }

    /// As `check`, but a letter may be without a value.
    pub(crate) fn check_symbolic(self) -> Result<Question, Problem> {
        self.solved(Unvalued::Kept)
    }

    fn solved(self, unvalued: Unvalued) -> Result<Question, Problem> {
        let (source, table) = (self.kind.source(), self.conventions.table());
        let may_be_invalid = self.may_be_invalid;
        let excuse = |problem: Problem| match may_be_invalid && problem.is_defect() {
            true => Ok(Some(problem)),
            false => Err(problem),
        };
        let tokens = match read_question(&self.expression, source, table) {
            Ok(tokens) => tokens,
            Err(error) => {
                let defect = excuse(error.into())?;
                let readings = read_answer(&self.expression, source, table, &Vocabulary::new(&[]));
                let tokens = readings.into_iter().next().map(|own| own.tokens).unwrap_or_default();
                return Ok(Question {
                    defect,
                    ..self.posed(tokens, Tree::from_postfix(Vec::new()))
                });
            }
        };
        let tree = Tree::new(&tokens, source, &self.conventions.method);
        let mut question = self.posed(tokens, tree);
        if question.kind().target().is_none() {
            let (arithmetic, tree) = (question.arithmetic(), &question.tree);
            let value = arithmetic.simplify(tree).and_then(|value| match value.known() {
                None if unvalued == Unvalued::Refused => arithmetic.evaluate(tree).map(Some),
                known => Ok(known),
            });
            match value {
                Ok(value) => question.value = value.filter(|_| question.prompt.form == Form::Value),
                Err(error) => question.defect = excuse(error.into())?,
            }
        }
        Ok(question)
    }

    /// The question, with nothing yet worked out.
    fn posed(self, tokens: Vec<Token>, tree: Tree) -> Question {
        let Self { id, is_part, kind, expression, points, trace, is_bonus, rules, .. } = self;
        let prompt = Prompt {
            id,
            is_part,
            kind,
            form: self.ask.unwrap_or(Form::of(kind)),
            expression,
            values: if kind.target().is_none() { used(&self.values, &tokens) } else { Vec::new() },
            vocabulary: Vocabulary::new(&tokens),
            asks_trace: !trace.is_zero(),
            allows_invalid: self.allows_invalid,
        };
        let (conventions, value, defect) = (self.conventions, None, None);
        Question {
            prompt,
            rules,
            conventions,
            tokens,
            tree,
            value,
            defect,
            points,
            trace,
            is_bonus,
        }
    }
}

/// What becomes of a letter without a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unvalued {
    Refused,
    Kept,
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
    /// It is `invalid` for a question that is so on purpose.
    pub fn answer(&self) -> String {
        if self.defect.is_some() {
            return INVALID.to_owned();
        }
        if let Some(answer) = self.stack_answer() {
            return answer;
        }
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

    /// With its expression on one line. Faults are placed before this, in the text as it was typed.
    pub(super) fn tidied(mut self) -> Self {
        self.prompt.expression = self.expression().trim().replace(char::is_control, " ");
        self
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
        if self.defect.is_some() {
            return Vec::new();
        }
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
        match self.prompt.form {
            _ if self.defect.is_some() => text.trim().eq_ignore_ascii_case(INVALID),
            Form::Stack { .. } | Form::Depth => self.is_stack_answer(text),
            Form::Expression(target) => {
                self.read(text, target).iter().any(|(_, tree)| tree.as_ref() == Some(&self.tree))
            }
            Form::Value => read_value(text).iter().any(|written| self.has_value(written)),
        }
    }
}

impl Problem {
    /// Whether a student can find it, as against a limit of this tool or a gap in the set.
    fn is_defect(&self) -> bool {
        match self {
            Self::Syntax(error) => {
                !matches!(error.flaw, Flaw::Empty | Flaw::TooManyTokens | Flaw::TooManyDigits)
            }
            Self::Value(error) => matches!(error, EvalError::ByZero(_)),
        }
    }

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
