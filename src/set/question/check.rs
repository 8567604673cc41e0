//! Turns a draft into a question: reads its expression and calculates its value.

use std::sync::Arc;

use thiserror::Error;

use crate::expr::{
    EvalError, Flaw, Reading, Role, Span, SyntaxError, Token, Tree, Value, Values, Vocabulary,
    read_expression,
};
use crate::set::{Draft, Form, Prompt, Question};

/// Why an expression cannot be a question.
#[derive(Clone, Debug, Error)]
pub(crate) enum QuestionError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Value(#[from] EvalError),
}

impl Draft {
    /// The draft from which this question can be built again.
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

    pub(crate) fn check(self) -> Result<Question, QuestionError> {
        self.solve(LettersWithoutValues::Refused)
    }

    /// Like `check`, but letters do not need values.
    pub(crate) fn check_symbolic(self) -> Result<Question, QuestionError> {
        self.solve(LettersWithoutValues::Kept)
    }

    fn solve(
        self,
        letters_without_values: LettersWithoutValues,
    ) -> Result<Question, QuestionError> {
        let (source, table) = (self.kind.source(), self.conventions.table());
        let may_be_invalid = self.may_be_invalid;
        let allow_defect = |problem: QuestionError| match may_be_invalid && problem.is_defect() {
            true => Ok(Some(problem)),
            false => Err(problem),
        };
        let Reading { tokens, error, .. } =
            read_expression(&self.expression, self.kind, table, self.rules.names);
        if let Some(error) = error {
            let defect = allow_defect(error.into())?;
            return Ok(Question {
                defect,
                ..self.into_question(tokens, Tree::from_postfix(Vec::new()))
            });
        }
        let tree = Tree::new(&tokens, source, &self.conventions.method);
        let mut question = self.into_question(tokens, tree);
        if question.is_evaluation() {
            match question.arithmetic().value(&question.tree) {
                Ok(Value::Symbolic(_, error))
                    if letters_without_values == LettersWithoutValues::Refused =>
                {
                    return Err(error.into());
                }
                Ok(value) if question.prompt.form == Form::Value => {
                    (question.value, question.is_truth) =
                        (value.number(), matches!(value, Value::Truth(_)));
                }
                Ok(_) => {}
                Err(error) => question.defect = allow_defect(error.into())?,
            }
        }
        Ok(question)
    }

    /// The question, before its value is calculated.
    fn into_question(self, tokens: Vec<Token>, tree: Tree) -> Question {
        let Self { id, is_part, kind, expression, points, trace, is_bonus, rules, .. } = self;
        let prompt = Prompt {
            id,
            is_part,
            kind,
            form: self.ask.unwrap_or(Form::of(kind)),
            expression,
            values: if kind.target().is_none() {
                used_values(&self.values, &tokens)
            } else {
                Vec::new()
            },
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

/// What to do with a letter that has no value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LettersWithoutValues {
    Refused,
    Kept,
}

/// The values of the question's letters, spelled as the question spells them.
fn used_values(values: &Values, tokens: &[Token]) -> Values {
    let names = || tokens.iter().filter(|token| token.role == Role::Name).map(|token| &token.text);
    let mut used: Values = Vec::new();
    for name in names() {
        let exact = values.iter().rfind(|(known, _)| known == name);
        let other_case = || {
            values.iter().rfind(|(known, _)| {
                known.eq_ignore_ascii_case(name) && names().all(|other| other != known)
            })
        };
        if let Some((_, value)) =
            exact.or_else(other_case).filter(|_| used.iter().all(|(added, _)| added != name))
        {
            used.push((name.clone(), value.clone()));
        }
    }
    used.sort();
    used
}

impl QuestionError {
    /// Whether it is an error that a student could be asked to find, such as a missing operand. A
    /// limit of this tool, or something that the set failed to define, is not.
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
