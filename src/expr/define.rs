//! The formulas that give values to the operators a set declares. Each formula is checked here, so
//! that evaluating it always terminates.

use smol_str::SmolStr;
use thiserror::Error;

use super::evaluate::PARAMETERS;
use super::{Method, Notation, Op, Role, Span, SyntaxError, Table, Token, Tree, read_question};

/// The limit on a formula's tokens, counted with the formulas that it uses expanded. Without it,
/// ten operators that each use the previous one twice would take a thousand steps.
const MAX_FORMULA_TOKENS: usize = 500;

/// Why an operator's `value` is not accepted.
#[derive(Debug, Error)]
pub(crate) enum DefinitionError {
    #[error(transparent)]
    Syntax(SyntaxError),
    #[error("`{}` is not an operand of this operator", .0.text)]
    UnknownOperand(Token, usize),
    #[error("`{}` has no value", .0.text)]
    NoValue(Token),
    #[error("`{0}` is defined in terms of itself")]
    Circular(SmolStr, Span),
    #[error("with the operators that it uses written out, this is over the limit of 500 tokens")]
    TooLong,
}

impl DefinitionError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Syntax(error) => error.span,
            Self::UnknownOperand(token, _) | Self::NoValue(token) => token.span,
            Self::Circular(_, span) => *span,
            Self::TooLong => Span::default(),
        }
    }

    pub(crate) fn fix(&self) -> String {
        match self {
            Self::Syntax(error) => error.flaw.fix(),
            Self::UnknownOperand(_, 1) => "its operand is `a`; for more, raise `operands`".into(),
            Self::UnknownOperand(_, 2) => {
                "its operands are `a` and `b`; for `c`, add `operands = 3`".into()
            }
            Self::UnknownOperand(..) => "its operands are `a`, `b` and `c`".into(),
            Self::NoValue(_) => "give that one a `value` too, or do without it".into(),
            Self::Circular(..) => {
                "write the value with operators that do not lead back to it".into()
            }
            Self::TooLong => "shorten it".into(),
        }
    }
}

impl Table {
    /// Gives declared operators their formulas, and returns each error with its index in `values`.
    /// A faulty formula is replaced by `a`, so that its uses are not reported as errors too.
    pub(crate) fn define(&mut self, values: &[(Op, &str)]) -> Vec<(usize, DefinitionError)> {
        values.iter().for_each(|(op, _)| self.set_formula(*op, vec![Token::new(Role::Name, "a")]));
        let method = Method::new(self.clone());
        let (mut waiting, mut faults) = (Vec::new(), Vec::new());
        for (index, &(op, text)) in values.iter().enumerate() {
            match read_formula(text, op, &method) {
                Ok(tree) => waiting.push(Definition { index, op, tree }),
                Err(error) => faults.push((index, error)),
            }
        }
        let mut sizes = vec![1; self.ops().count()];
        while let Some(next) =
            waiting.iter().position(|definition| definition.first_dependency(&waiting).is_none())
        {
            let Definition { index, op, tree } = waiting.remove(next);
            let size =
                tree.operands().count() + tree.ops().map(|used| sizes[used.index()]).sum::<usize>();
            if size > MAX_FORMULA_TOKENS {
                faults.push((index, DefinitionError::TooLong));
            } else {
                sizes[op.index()] = size;
                self.set_formula(op, tree.postfix().to_vec());
            }
        }
        // Each definition that is still waiting is part of a cycle, or depends on one that is.
        for definition in waiting.iter().filter(|definition| definition.depends_on_itself(&waiting))
        {
            let span = definition
                .first_dependency(&waiting)
                .map(|(token, _)| token.span)
                .unwrap_or_default();
            faults.push((
                definition.index,
                DefinitionError::Circular(self.row(definition.op).symbol.clone(), span),
            ));
        }
        faults
    }
}

struct Definition {
    index: usize,
    op: Op,
    tree: Tree,
}

impl Definition {
    /// Its first use of an operator that is not yet defined.
    fn first_dependency<'a>(&self, waiting: &'a [Self]) -> Option<(&Token, &'a Self)> {
        let definition_of = |op: Op| waiting.iter().find(|other| other.op == op);
        self.tree.postfix().iter().find_map(|token| Some((token, definition_of(token.op()?)?)))
    }

    fn depends_on_itself(&self, waiting: &[Self]) -> bool {
        let path = std::iter::successors(Some(self), |definition| {
            Some(definition.first_dependency(waiting)?.1)
        });
        path.skip(1).take(waiting.len()).any(|other| other.index == self.index)
    }
}

fn read_formula(text: &str, op: Op, method: &Method) -> Result<Tree, DefinitionError> {
    let table = &method.table;
    let tokens = read_question(text, Notation::Infix, table).map_err(DefinitionError::Syntax)?;
    if tokens.len() > MAX_FORMULA_TOKENS {
        return Err(DefinitionError::TooLong);
    }
    for token in &tokens {
        let is_parameter = PARAMETERS.iter().take(op.arity()).any(|name| token.text == *name);
        match token.role {
            Role::Name if !is_parameter && !token.is_truth() => {
                return Err(DefinitionError::UnknownOperand(token.clone(), op.arity()));
            }
            Role::Operator(used) if !table.row(used).has_value() => {
                return Err(DefinitionError::NoValue(token.clone()));
            }
            _ => {}
        }
    }
    Ok(Tree::new(&tokens, Notation::Infix, method))
}
