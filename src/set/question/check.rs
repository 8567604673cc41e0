//! A draft becomes a question: its expression is read, and its value worked out.

use std::sync::Arc;

use thiserror::Error;

use crate::expr::{
    EvalError, Flaw, Reading, Role, Span, SyntaxError, Token, Tree, Value, Values, Vocabulary,
    read_expression,
};
use crate::set::{Draft, Form, Prompt, Question};

/// Why an expression cannot be a question.
#[derive(Clone, Debug, Error)]
pub(crate) enum Problem {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Value(#[from] EvalError),
}

impl Draft {
    /// The draft that makes this question again.
    pub(crate) fn of(question: &Question) -> Self {
        let prompt = &question.prompt;
        Self {
            id: prompt.id.clone(),
            is_part: prompt.is_part,
            kind: prompt.kind,
            expression: prompt.expression.clone(),
            ask: Some(prompt.form).filter(|form| form.is_about_stack()),
            points: question.points().clone(),
            trace: question.trace.clone(),
            is_bonus: question.is_bonus,
            values: prompt.values.clone(),
            rules: question.rules,
            conventions: Arc::clone(&question.conventions),
            allows_invalid: prompt.allows_invalid,
            may_be_invalid: question.defect.is_some(),
        }
    }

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
        let Reading { tokens, error, .. } =
            read_expression(&self.expression, self.kind, table, self.rules.names);
        if let Some(error) = error {
            let defect = excuse(error.into())?;
            return Ok(Question { defect, ..self.posed(tokens, Tree::from_postfix(Vec::new())) });
        }
        let tree = Tree::new(&tokens, source, &self.conventions.method);
        let mut question = self.posed(tokens, tree);
        if question.is_evaluation() {
            match question.arithmetic().value(&question.tree) {
                Ok(Value::Symbolic(_, error)) if unvalued == Unvalued::Refused => {
                    return Err(error.into());
                }
                Ok(value) if question.prompt.form == Form::Value => {
                    (question.value, question.is_truth) =
                        (value.number(), matches!(value, Value::Truth(_)));
                }
                Ok(_) => {}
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
            is_truth: false,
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

impl Problem {
    /// Whether a student can find it, as against a limit of this tool or a gap in the set.
    fn is_defect(&self) -> bool {
        match self {
            Self::Syntax(error) => !matches!(
                error.flaw,
                Flaw::Empty
                    | Flaw::TooManyTokens
                    | Flaw::TooManyDigits
                    | Flaw::NoPrecedence(_)
                    | Flaw::Ternary(_)
            ),
            Self::Value(error) => matches!(error, EvalError::ByZero(_)),
        }
    }

    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Syntax(error) => error.span,
            Self::Value(error) => error.span(),
        }
    }

    pub(crate) fn fix(&self) -> String {
        match self {
            Self::Syntax(SyntaxError { flaw: Flaw::Unknown(_), .. }) => {
                "take it out, or add it under [operators]".into()
            }
            Self::Syntax(error) => error.flaw.fix(),
            Self::Value(error) => error.fix(),
        }
    }
}
