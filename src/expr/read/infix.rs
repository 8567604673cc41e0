//! Resolves the ambiguities of infix, each by its position: a minus, `**`, a word such as `max`, a
//! comma, and two operands side by side.

use super::{Gap, Piece, Vocabulary, join, negative_number};
use crate::expr::{Op, Role, Span, Syntax, Table, Token};

/// `question` is given when the text is an answer, and is `None` when it is itself a question.
pub(super) fn read_infix(
    pieces: &[Piece],
    table: &Table,
    question: Option<&Vocabulary>,
) -> Vec<Token> {
    let tokens = Vec::with_capacity(pieces.len());
    let mut reader = InfixReader { table, question, tokens, open: Vec::new() };
    let mut rest = pieces;
    while let [piece, after @ ..] = rest {
        reader.push_comma(piece);
        let joined = reader.join_with_next(&piece.token, after);
        rest = &after[usize::from(joined.is_some())..];
        let token = joined.unwrap_or_else(|| reader.resolve_role(&piece.token, after));
        reader.push_implied_product(&token, piece.gap);
        let bare =
            rest.split_first().filter(|(next, _)| reader.takes_bare_operand(&token, &next.token));
        reader.push(token);
        if let Some((Piece { token: operand, .. }, after)) = bare {
            let sign =
                |role: Role, text: &str| Token { span: operand.span, ..Token::new(role, text) };
            reader.tokens.extend([sign(Role::Open, "("), operand.clone(), sign(Role::Close, ")")]);
            rest = after;
        }
    }
    reader.tokens.pop_if(|last| last.op() == Some(Op::ASSIGN));
    reader.tokens
}

struct InfixReader<'a> {
    table: &'a Table,
    question: Option<&'a Vocabulary>,
    tokens: Vec<Token>,
    /// For each `(` that is still open, the function call that it begins, if any.
    open: Vec<Option<Call>>,
}

struct Call {
    function_index: usize,
    operands: u8,
}

impl InfixReader<'_> {
    fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.is_operand() || last.role == Role::Close)
    }

    /// A comma separates a function's operands. Anywhere else it counts as a space.
    fn push_comma(&mut self, piece: &Piece) {
        if let (Gap::Comma, Some(Some(call))) = (piece.gap, self.open.last_mut()) {
            call.operands = call.operands.saturating_add(1);
            self.tokens.push(Token { span: piece.token.span, ..Token::new(Role::Comma, ",") });
        }
    }

    /// Joins this token and the next piece, if together they are `**` or a negative number.
    fn join_with_next(&self, token: &Token, after: &[Piece]) -> Option<Token> {
        let (next, after) = after.split_first().filter(|(next, _)| next.touches())?;
        if token.text == "*" && next.token.text == "*" {
            return Some(join(token, &next.token, Op::POWER));
        }
        let is_sign = token.op() == Some(Op::SUBTRACT) && !self.follows_operand();
        (is_sign && next.token.role == Role::Number && self.keeps_sign(after))
            .then(|| negative_number(token, &next.token))
    }

    /// `-2 * 3` has the number -2, but `-2 ^ 2` negates a power.
    fn keeps_sign(&self, after: &[Piece]) -> bool {
        let next = match after {
            [first, second, ..]
                if first.token.text == "*" && second.token.text == "*" && second.touches() =>
            {
                Some(Op::POWER)
            }
            _ => after.first().and_then(|next| next.token.op()),
        };
        let next = next.filter(|next| next.syntax() == Syntax::Between);
        next.is_none_or(|next| self.table.goes_first(Op::NEGATE, next))
    }

    fn resolve_role(&self, token: &Token, after: &[Piece]) -> Token {
        let op = match token.role {
            Role::Operator(Op::SUBTRACT) if !self.follows_operand() => Some(Op::NEGATE),
            Role::Name => self.operator_for_word(
                &token.text,
                after.first().filter(|next| next.gap != Gap::Comma),
            ),
            _ => None,
        };
        Token { role: op.map_or(token.role, Role::Operator), ..token.clone() }
    }

    /// The operator that a word means, if the word cannot be a name in this position. The words are
    /// operators in `a OR b`, `NOT a` and `max(a, b)`, but names in `OR + NOT` and `max - 1`.
    fn operator_for_word(&self, word: &str, next: Option<&Piece>) -> Option<Op> {
        let is_only_operand = |question: &Vocabulary| {
            question.find(word).is_some() && question.operator_named(word, self.table).is_none()
        };
        if self.question.is_some_and(is_only_operand) {
            return None;
        }
        let next = next.map(|next| &next.token);
        let is_called = next.is_some_and(|next| next.role == Role::Open);
        let precedes_operand = next.is_some_and(|next| {
            next.is_operand() || next.op().is_some_and(|op| op.syntax() != Syntax::Between)
        });
        let listed = self.table.find(word).filter(|op| match op.syntax() {
            Syntax::Between => self.follows_operand(),
            Syntax::Call if precedes_operand => {
                next.is_some_and(|next| !self.is_binary_operator(next))
            }
            _ => is_called || precedes_operand,
        });
        let is_long = word.chars().filter(|character| character.is_alphabetic()).count() > 1;
        listed.or_else(|| (is_called && is_long).then(|| Op::unlisted(word, 0)))
    }

    /// Whether a word goes between two operands, like the `AND` in `max AND min`.
    fn is_binary_operator(&self, word: &Token) -> bool {
        self.table.find(&word.text).is_some_and(|op| op.syntax() == Syntax::Between)
    }

    /// Whether a function's operand may go without parentheses: `√9`, and in an answer `log x`.
    fn takes_bare_operand(&self, function: &Token, next: &Token) -> bool {
        function.is_function()
            && next.is_operand()
            && (self.question.is_some() || !function.text.starts_with(char::is_alphabetic))
    }

    /// Inserts the `*` that is implied in `3a`, `2(a + b)`, `(a + b)c` and `2 log(a)`. None is
    /// implied in `7 8` or `a b`.
    fn push_implied_product(&mut self, token: &Token, gap: Gap) {
        let last = self.tokens.last().map(|last| last.role);
        // `2x3` and `1e5` are not likely to be products with a name.
        let is_unlikely = || last == Some(Role::Number) && token.text.ends_with(char::is_numeric);
        let is_product = token.role == Role::Open
            || token.is_function()
            || token.is_operand() && last == Some(Role::Close)
            || token.role == Role::Name
                && gap == Gap::None
                && (self.question.is_some() || !is_unlikely());
        if is_product && self.follows_operand() && (gap != Gap::Comma || self.question.is_some()) {
            let times = Role::Operator(self.table.find("*").unwrap_or(Op::MULTIPLY));
            let span = Span { start: token.span.start, end: token.span.start };
            self.tokens.push(Token { span, ..Token::new(times, "*") });
        }
    }

    fn push(&mut self, token: Token) {
        if token.role == Role::Open {
            let is_call = self.tokens.last().is_some_and(Token::is_function);
            self.open
                .push(is_call.then(|| Call { function_index: self.tokens.len() - 1, operands: 1 }));
        } else if let Some(Some(call)) = self.open.pop_if(|_| token.role == Role::Close) {
            self.count_operands(&call);
        }
        self.tokens.push(token);
    }

    /// A function that no table lists has as many operands as its first call gives it.
    fn count_operands(&mut self, call: &Call) {
        let function = &self.tokens[call.function_index];
        if function.op().is_some_and(|op| op.arity() == 0) {
            let is_counted = |other: &&Token| {
                other.text.eq_ignore_ascii_case(&function.text)
                    && other.op().is_some_and(|op| op.is_unlisted() && op.arity() > 0)
            };
            let earlier = self.tokens.iter().find(is_counted).and_then(Token::op);
            let op = earlier.unwrap_or(Op::unlisted(&function.text, call.operands));
            self.tokens[call.function_index].role = Role::Operator(op);
        }
    }
}
