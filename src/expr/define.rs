//! The values of a set's own operators. Each is checked here, so that evaluating one always ends.

use smol_str::SmolStr;
use thiserror::Error;

use super::evaluate::PARAMETERS;
use super::{Method, Notation, Op, Role, Span, SyntaxError, Table, Token, Tree, read_question};

/// The most tokens that a value may have, with the values that it uses written out. Ten
/// operators that each use the one before twice would otherwise take a thousand steps.
const MOST_TOKENS: usize = 500;

/// Why a `value` cannot stand.
#[derive(Debug, Error)]
pub(crate) enum DefinitionError {
    #[error(transparent)]
    Syntax(SyntaxError),
    #[error("`{}` is not an operand of this operator", .0.text)]
    Foreign(Token, usize),
    #[error("`{}` has no value", .0.text)]
    Valueless(Token),
    #[error("`{0}` is defined in terms of itself")]
    Circular(SmolStr, Span),
    #[error("with the operators that it uses written out, this is over the limit of 500 tokens")]
    TooLong,
}

impl DefinitionError {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Syntax(error) => error.span,
            Self::Foreign(token, _) | Self::Valueless(token) => token.span,
            Self::Circular(_, span) => *span,
            Self::TooLong => Span::default(),
        }
    }

    pub(crate) fn fix(&self) -> String {
        match self {
            Self::Syntax(error) => error.flaw.fix(),
            Self::Foreign(_, 1) => "its operand is `a`; for more, raise `operands`".into(),
            Self::Foreign(_, 2) => {
                "its operands are `a` and `b`; for `c`, add `operands = 3`".into()
            }
            Self::Foreign(..) => "its operands are `a`, `b` and `c`".into(),
            Self::Valueless(_) => "give that one a `value` too, or do without it".into(),
            Self::Circular(..) => {
                "write the value with operators that do not lead back to it".into()
            }
            Self::TooLong => "shorten it".into(),
        }
    }
}

impl Table {
    /// Gives declared operators their values, and returns the faults by position in `values`.
    /// A faulty value stands as `a`, so that its uses are not reported too.
    pub(crate) fn define(&mut self, values: &[(Op, &str)]) -> Vec<(usize, DefinitionError)> {
        values.iter().for_each(|(op, _)| self.set_formula(*op, vec![Token::new(Role::Name, "a")]));
        let method = Method::new(self.clone());
        let (mut waiting, mut faults) = (Vec::new(), Vec::new());
        for (at, &(op, text)) in values.iter().enumerate() {
            match formula(text, op, &method) {
                Ok(tree) => waiting.push(Definition { at, op, tree }),
                Err(error) => faults.push((at, error)),
            }
        }
        let mut sizes = vec![1; self.ops().count()];
        while let Some(next) = waiting.iter().position(|own| own.awaited(&waiting).is_none()) {
            let Definition { at, op, tree } = waiting.remove(next);
            let size =
                tree.operands().count() + tree.ops().map(|used| sizes[used.index()]).sum::<usize>();
            if size > MOST_TOKENS {
                faults.push((at, DefinitionError::TooLong));
            } else {
                sizes[op.index()] = size;
                self.set_formula(op, tree.postfix().to_vec());
            }
        }
        // What still waits is in a circle, or leads to one.
        for own in waiting.iter().filter(|own| own.leads_to_itself(&waiting)) {
            let span = own.awaited(&waiting).map(|(token, _)| token.span).unwrap_or_default();
            faults.push((own.at, DefinitionError::Circular(self.row(own.op).symbol.clone(), span)));
        }
        faults
    }
}

struct Definition {
    at: usize,
    op: Op,
    tree: Tree,
}

impl Definition {
    /// Its first use of an operator that is not yet defined.
    fn awaited<'a>(&self, waiting: &'a [Self]) -> Option<(&Token, &'a Self)> {
        let definition = |op: Op| waiting.iter().find(|other| other.op == op);
        self.tree.postfix().iter().find_map(|token| Some((token, definition(token.op()?)?)))
    }

    fn leads_to_itself(&self, waiting: &[Self]) -> bool {
        let path = std::iter::successors(Some(self), |own| Some(own.awaited(waiting)?.1));
        path.skip(1).take(waiting.len()).any(|other| other.at == self.at)
    }
}

fn formula(text: &str, op: Op, method: &Method) -> Result<Tree, DefinitionError> {
    let table = &method.table;
    let tokens = read_question(text, Notation::Infix, table).map_err(DefinitionError::Syntax)?;
    if tokens.len() > MOST_TOKENS {
        return Err(DefinitionError::TooLong);
    }
    for token in &tokens {
        let is_given = PARAMETERS.iter().take(op.arity()).any(|name| token.text == *name);
        match token.role {
            Role::Name if !is_given && !token.is_truth() => {
                return Err(DefinitionError::Foreign(token.clone(), op.arity()));
            }
            Role::Operator(used) if !table.row(used).has_value() => {
                return Err(DefinitionError::Valueless(token.clone()));
            }
            _ => {}
        }
    }
    Ok(Tree::new(&tokens, Notation::Infix, method))
}
