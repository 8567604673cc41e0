//! Signs that can be read in two ways: `-3`, `**`, `u-`, `—` and a closing `=`.
//!
//! In infix, position settles each. In postfix and prefix each has a likelier reading, and the
//! caller tries the others by flipping them.

use smol_str::format_smolstr;

use super::{Piece, Vocabulary};
use crate::expr::{Notation, Op, Role, Table, Token};

#[derive(Clone, Copy)]
pub(super) struct Resolver<'a> {
    pub(super) notation: Notation,
    pub(super) table: &'a Table,
    /// The question, where an answer is being read.
    pub(super) question: Option<&'a Vocabulary>,
    /// Whether a question has neither spaces nor commas.
    pub(super) is_compact: bool,
}

/// Which doubtful signs take their less likely reading: one bit for each, in order.
struct Flips {
    bits: u64,
    met: u32,
}

impl Flips {
    fn choose(&mut self, likely: bool) -> bool {
        self.met += 1;
        likely != (self.bits >> (self.met - 1).min(63) & 1 == 1)
    }
}

impl Resolver<'_> {
    /// Every reading, the likeliest first. Past eight doubtful signs, the rest flip together.
    pub(super) fn readings(self, pieces: &[Piece]) -> impl Iterator<Item = Vec<Token>> {
        let mut flips = Flips { bits: 0, met: 0 };
        let likeliest = match self.notation {
            Notation::Infix => self.infix(pieces),
            _ => self.polish(pieces, &mut flips),
        };
        let mut others: Vec<u64> = (1..1 << flips.met.min(9)).collect();
        others.sort_by_key(|bits| bits.count_ones());
        let others =
            others.into_iter().map(|bits| if bits >> 8 == 1 { bits | !0xff } else { bits });
        std::iter::once(likeliest)
            .chain(others.map(move |bits| self.polish(pieces, &mut Flips { bits, met: 0 })))
    }

    fn polish(self, pieces: &[Piece], flips: &mut Flips) -> Vec<Token> {
        let has = |op: Op| self.question.map(|question| question.count(op) > 0);
        let mut tokens = Vec::with_capacity(pieces.len());
        let mut rest = pieces;
        while let [Piece { token, touches }, after @ ..] = rest {
            let next = after.first().filter(|next| next.touches).map(|next| &next.token);
            let stands_alone = !touches && after.get(1).is_none_or(|third| !third.touches);
            let joined = next.and_then(|next| match (token.text.as_str(), token.op(), next.role) {
                ("*", _, _) if next.text == "*" => {
                    let needs_products =
                        self.question.is_none_or(|question| question.count(Op::MULTIPLY) > 1);
                    let likely = has(Op::POWER) != Some(false) && (stands_alone || !needs_products);
                    flips.choose(likely).then(|| join(token, next, Op::POWER))
                }
                ("u", None, Role::Operator(Op::SUBTRACT)) if has(Op::NEGATE) != Some(false) => {
                    let is_operand =
                        self.question.is_some_and(|question| question.find("u").is_some());
                    flips.choose(stands_alone && !is_operand).then(|| join(token, next, Op::NEGATE))
                }
                (_, Some(Op::SUBTRACT), Role::Number) => match has(Op::NEGATE) {
                    Some(can_be_sign) => can_be_sign && flips.choose(!touches),
                    None if self.is_compact => flips.choose(false),
                    None => !touches,
                }
                .then(|| negative(token, next)),
                _ => None,
            });
            rest = &after[usize::from(joined.is_some())..];
            // A phone turns `--` into one long dash.
            let has_two = self.question.is_some_and(|question| question.count(Op::SUBTRACT) > 1);
            if token.text == "—" && joined.is_none() && has_two && flips.choose(false) {
                tokens.push(token.clone());
            }
            tokens.push(joined.unwrap_or_else(|| token.clone()));
        }
        tokens.pop_if(|last| {
            last.op() == Some(Op::ASSIGN)
                && flips.choose(has(Op::ASSIGN) != Some(true) || self.notation == Notation::Prefix)
        });
        tokens
    }

    fn infix(self, pieces: &[Piece]) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::with_capacity(pieces.len());
        let mut rest = pieces;
        while let [Piece { token, touches }, after @ ..] = rest {
            let next = after.first().filter(|next| next.touches).map(|next| &next.token);
            let last = tokens.last().map(|last| last.role);
            let follows_operand = matches!(last, Some(Role::Number | Role::Name | Role::Close));
            let is_negation = token.op() == Some(Op::SUBTRACT) && !follows_operand;
            let joined = match next {
                Some(next) if token.text == "*" && next.text == "*" => {
                    Some(join(token, next, Op::POWER))
                }
                Some(next)
                    if is_negation && next.role == Role::Number && self.keeps_sign(&after[1..]) =>
                {
                    Some(negative(token, next))
                }
                _ => None,
            };
            // `2(a + b)` and `2a` are products in an answer, but `7 8` and `a b` are not.
            let is_product = token.role == Role::Open
                || token.is_operand() && last == Some(Role::Close)
                || token.role == Role::Name && *touches;
            if self.question.is_some() && follows_operand && is_product {
                tokens.push(Token {
                    span: token.span,
                    ..Token::new(Role::Operator(Op::MULTIPLY), "*")
                });
            }
            rest = &after[usize::from(joined.is_some())..];
            let role = if is_negation { Role::Operator(Op::NEGATE) } else { token.role };
            tokens.push(joined.unwrap_or_else(|| Token { role, ..token.clone() }));
        }
        tokens.pop_if(|last| last.op() == Some(Op::ASSIGN));
        tokens
    }

    /// `-2 * 3` has the number -2, but `-2 ^ 2` negates a power.
    fn keeps_sign(self, after: &[Piece]) -> bool {
        let next = match after {
            [one, two, ..] if one.token.text == "*" && two.token.text == "*" && two.touches => {
                Some(Op::POWER)
            }
            _ => after.first().and_then(|next| next.token.op()),
        };
        next.is_none_or(|next| self.table.goes_first(Op::NEGATE, next))
    }
}

fn join(first: &Token, second: &Token, op: Op) -> Token {
    let text = format_smolstr!("{}{}", first.text, second.text);
    Token { role: Role::Operator(op), text, span: first.span.to(second.span) }
}

fn negative(sign: &Token, number: &Token) -> Token {
    let text = format_smolstr!("-{}", number.text);
    Token { role: Role::Number, text, span: sign.span.to(number.span) }
}
