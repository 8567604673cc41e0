//! Checks whether tokens form an expression, and finds the first error if they do not.

use smol_str::SmolStr;
use thiserror::Error;

use super::{MAX_DIGITS, Notation, Op, Role, Span, Syntax, Token};

/// The most tokens that one expression may have.
pub(crate) const MAX_TOKENS: usize = 2000;

#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{flaw}")]
pub(crate) struct SyntaxError {
    pub(crate) flaw: Flaw,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum Flaw {
    #[error("there is no expression")]
    Empty,
    #[error("`{0}` is neither an operand nor an operator")]
    Unknown(SmolStr),
    #[error("`{0}` is short of an operand")]
    MissingOperand(SmolStr),
    #[error("no operator stands before `{0}`")]
    MissingOperator(SmolStr),
    #[error("`{0}` is never closed")]
    Unclosed(SmolStr),
    #[error("`{0}` closes nothing")]
    Unopened(SmolStr),
    #[error("the parentheses hold nothing")]
    EmptyPair,
    #[error("it has a parenthesis, which only infix may")]
    Parenthesis,
    #[error("{0} operands are left at the end, with no operator to join them")]
    LeftOver(usize),
    #[error("`{name}` takes {}, and is given {given}", operands(*expected))]
    OperandCount { name: SmolStr, expected: usize, given: usize },
    #[error("`{0}` is a function, and has no parentheses")]
    BareFunction(SmolStr),
    #[error("`{0}` has no precedence, which infix needs")]
    NoPrecedence(SmolStr),
    #[error("`{0}` has three operands, and so no infix form")]
    Ternary(SmolStr),
    #[error("the expression is over the limit of 2,000 tokens")]
    TooManyTokens,
    #[error("a number is over the limit of 10,000 digits")]
    TooManyDigits,
}

fn operands(count: usize) -> String {
    if count == 1 { "1 operand".to_owned() } else { format!("{count} operands") }
}

impl Flaw {
    pub(crate) fn fix(&self) -> String {
        let fix = match self {
            Self::Empty => "write one",
            Self::Unknown(_) | Self::Parenthesis => "take it out",
            Self::MissingOperand(_) => "add the operand, or take out the operator",
            Self::MissingOperator(sign) if sign == "!" => {
                "an operator of one operand stands before it; a factorial is `fact(n)`"
            }
            Self::MissingOperator(_) => "put one in, such as `*` for a product",
            Self::Unclosed(_) => "close it, or take it out",
            Self::Unopened(_) => "open it, or take it out",
            Self::EmptyPair => "fill them, or take them out",
            Self::LeftOver(_) => "add an operator, or take out an operand",
            Self::OperandCount { name, expected, .. } => {
                let letters: Vec<String> = ('a'..='z').take(*expected).map(String::from).collect();
                return format!("write it as `{name}({})`", letters.join(", "));
            }
            Self::BareFunction(_) => "put its operands in parentheses after it",
            Self::NoPrecedence(_) => {
                "give it one, as in `precedence = 15`; `+` has 20 and `*` has 30"
            }
            Self::Ternary(_) => "use it in postfix and prefix only",
            Self::TooManyTokens | Self::TooManyDigits => "shorten it",
        };
        fix.to_owned()
    }

    pub(super) fn at(self, span: Span) -> SyntaxError {
        SyntaxError { flaw: self, span }
    }
}

pub(super) fn check(tokens: &[Token], notation: Notation) -> Result<(), SyntaxError> {
    let first = tokens.first().ok_or(Flaw::Empty.at(Span::default()))?;
    if tokens.len() > MAX_TOKENS {
        return Err(Flaw::TooManyTokens.at(first.span));
    }
    for token in tokens {
        let digits = || token.text.bytes().filter(u8::is_ascii_digit).count();
        let flaw = match token.role {
            Role::Unknown => Flaw::Unknown(token.text.chars().take(20).collect()),
            Role::Number if digits() > MAX_DIGITS as usize => Flaw::TooManyDigits,
            _ => continue,
        };
        return Err(flaw.at(token.span));
    }
    match notation {
        Notation::Infix => check_infix(tokens),
        Notation::Postfix => check_depth(tokens.iter()),
        Notation::Prefix => check_depth(tokens.iter().rev()),
    }
}

fn check_depth<'a>(tokens: impl Iterator<Item = &'a Token>) -> Result<(), SyntaxError> {
    let (mut depth, mut bottom) = (0_usize, Span::default());
    for token in tokens {
        if token.is_parenthesis() {
            return Err(Flaw::Parenthesis.at(token.span));
        }
        let missing_operand = || Flaw::MissingOperand(token.text.clone()).at(token.span);
        depth = depth.checked_sub(token.op().map_or(0, Op::arity)).ok_or_else(missing_operand)? + 1;
        if depth == 1 {
            bottom = token.span;
        }
    }
    if depth == 1 { Ok(()) } else { Err(Flaw::LeftOver(depth).at(bottom)) }
}

/// Whether every operator can be written in infix.
pub(super) fn check_infix_forms(tokens: &[Token]) -> Result<(), SyntaxError> {
    tokens.iter().try_for_each(|token| match token.op().map(|op| (op.syntax(), op.arity())) {
        Some((Syntax::PolishOnly, 3)) => fail(Flaw::Ternary, token),
        Some((Syntax::PolishOnly, _)) => fail(Flaw::NoPrecedence, token),
        _ => Ok(()),
    })
}

fn check_infix(tokens: &[Token]) -> Result<(), SyntaxError> {
    check_infix_forms(tokens)?;
    // For each `(` that is still open: the token, the function before it, and its operand count so
    // far.
    let mut open: Vec<(&Token, Option<&Token>, usize)> = Vec::new();
    let mut previous: Option<&Token> = None;
    for token in tokens {
        let function = previous.filter(|last| last.is_function());
        let wants_operand =
            previous.is_none_or(|last| !last.is_operand() && last.role != Role::Close);
        let starts_operand = token.is_operand()
            || token.role == Role::Open
            || token.op().is_some_and(|op| op.syntax() != Syntax::Between);
        match (token.role, previous) {
            (role, Some(last)) if function.is_some() && role != Role::Open => {
                return fail(Flaw::BareFunction, last);
            }
            (Role::Close, _) if open.is_empty() => return fail(Flaw::Unopened, token),
            (Role::Close, Some(last)) if last.role == Role::Open => {
                return Err(Flaw::EmptyPair.at(last.span.to(token.span)));
            }
            (Role::Close | Role::Comma, Some(last)) if wants_operand => {
                return fail(Flaw::MissingOperand, last);
            }
            _ if wants_operand && !starts_operand => return fail(Flaw::MissingOperand, token),
            _ if starts_operand && !wants_operand => return fail(Flaw::MissingOperator, token),
            (Role::Open, _) => open.push((token, function, 1)),
            (Role::Comma, _) => open.last_mut().into_iter().for_each(|(.., given)| *given += 1),
            (Role::Close, _) => {
                if let Some((_, Some(function), given)) = open.pop() {
                    check_call(function, given, token)?;
                }
            }
            _ => {}
        }
        previous = Some(token);
    }
    match (previous.filter(|last| last.op().is_some()), open.pop()) {
        (Some(last), _) => fail(Flaw::MissingOperand, last),
        (None, Some((open, ..))) => fail(Flaw::Unclosed, open),
        (None, None) => Ok(()),
    }
}

fn check_call(function: &Token, given: usize, close: &Token) -> Result<(), SyntaxError> {
    let (name, expected) = (function.text.clone(), function.op().map_or(0, Op::arity));
    if given == expected {
        return Ok(());
    }
    Err(Flaw::OperandCount { name, expected, given }.at(function.span.to(close.span)))
}

fn fail(flaw: fn(SmolStr) -> Flaw, token: &Token) -> Result<(), SyntaxError> {
    Err(flaw(token.text.clone()).at(token.span))
}
