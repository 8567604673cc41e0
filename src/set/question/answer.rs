//! A question's reference answer, and whether a text is that answer.

use crate::expr::{
    Algorithm, Arithmetic, Converter, Direction, Evaluator, Notation, Op, Pairs, Parentheses,
    Reading, Stack, Step, Table, Token, Tree, Written, read_answer, read_truth, read_value,
    says_invalid, spell, trace,
};
use crate::set::{Form, INVALID, Question};

impl Question {
    /// The reference answer: tokens separated by spaces, an integer, a reduced fraction, `true` or
    /// `false`. It is `invalid` for a question that is invalid on purpose.
    pub fn answer(&self) -> String {
        if self.defect.is_some() {
            return INVALID.to_owned();
        }
        match (self.prompt.form, &self.value) {
            (Form::Expression(target), _) => self.spell(&self.tree, target),
            (Form::Stack { .. } | Form::Depth, _) => self.stack_answer().unwrap_or_default(),
            (Form::Value, Some(value)) if self.is_truth => value.is_true().to_string(),
            (Form::Value, Some(value)) => value.to_string(),
            (Form::Value, None) => self
                .arithmetic()
                .value(&self.tree)
                .map(|value| value.to_string())
                .unwrap_or_default(),
        }
    }

    /// Whether its value is `true` or `false`.
    pub(crate) fn is_truth(&self) -> bool {
        self.is_truth
    }

    pub(crate) fn table(&self) -> &Table {
        self.conventions.table()
    }

    pub(crate) fn arithmetic(&self) -> Arithmetic<'_> {
        Arithmetic::new(self.table(), self.rules.division, &self.prompt.values)
    }

    /// The parentheses that its answer must have.
    pub(crate) fn parentheses(&self) -> Parentheses {
        match self.kind().target() {
            Some(Notation::Infix) => self.rules.parentheses_for(self.kind()),
            _ => Parentheses::Fewest,
        }
    }

    pub(crate) fn spell(&self, tree: &Tree, notation: Notation) -> String {
        spell(&tree.write(notation, self.parentheses(), self.table()), notation)
    }

    pub(crate) fn steps(&self) -> Vec<Step> {
        if self.defect.is_some() {
            return Vec::new();
        }
        // The question has been evaluated once, so it cannot fail now.
        let (method, arithmetic) = (&self.conventions.method, self.arithmetic());
        trace(self.kind(), &self.tokens, method, arithmetic, self.parentheses()).unwrap_or_default()
    }

    /// The algorithm whose stack the question may ask about, in its initial state.
    pub(crate) fn algorithm(&self) -> Algorithm<'_> {
        let direction = Direction::of(self.kind());
        match self.kind().source() {
            Notation::Infix => {
                Algorithm::Conversion(Converter::new(&self.conventions.method, direction))
            }
            _ => Algorithm::Evaluation(Evaluator::new(self.arithmetic(), direction)),
        }
    }

    /// Its tokens, in the order in which the algorithm reads them.
    pub(crate) fn input(&self) -> impl Iterator<Item = &Token> {
        Direction::of(self.kind()).order(&self.tokens)
    }

    /// The spelling of each token, in the order in which the algorithm reads them.
    pub(crate) fn tokens_as_read(&self) -> Vec<String> {
        self.input().map(|token| token.spelled(self.kind().source()).to_owned()).collect()
    }

    /// The stack that it asks for, bottom first.
    pub(crate) fn stack(&self) -> Option<Vec<String>> {
        let Form::Stack { after } = self.prompt.form else { return None };
        Some(self.steps().into_iter().nth(after.checked_sub(1)?)?.stack)
    }

    /// The reference answer to a question that asks for the stack or its depth.
    fn stack_answer(&self) -> Option<String> {
        Some(match self.stack() {
            Some(stack) if stack.is_empty() => "empty".to_owned(),
            Some(stack) => stack.join(" "),
            None => self.algorithm().depth(self.input())?.to_string(),
        })
    }

    /// The closest readings of a text in a notation, each with its tree if it has one.
    pub(crate) fn read(&self, text: &str, notation: Notation) -> Vec<(Reading, Option<Tree>)> {
        let with_tree = |reading: Reading| {
            let tree = reading
                .error
                .is_none()
                .then(|| Tree::new(&reading.tokens, notation, &self.conventions.method));
            (reading, tree)
        };
        read_answer(text, notation, self.table(), &self.prompt.vocabulary)
            .into_iter()
            .map(with_tree)
            .collect()
    }

    /// Every way to read a text as a value of this question.
    pub(crate) fn read_value(&self, text: &str) -> Vec<Written> {
        if let Some(truth) = read_truth(text).filter(|_| self.is_truth) {
            return vec![Written::exact(i64::from(truth).into())];
        }
        let mut readings = read_value(text);
        // `2 * 10^3` counts as a value, unless it is just a copy of the question.
        let has_power = |_: &Written| text.contains("10") && !text.contains(['e', 'E']);
        let is_copy = || {
            self.kind().source() == Notation::Infix
                && self.tree.ops().any(|op| op == Op::POWER)
                && self.has_tree(text, Notation::Infix)
        };
        if readings.iter().any(has_power) && is_copy() {
            readings.clear();
        }
        readings
    }

    pub(crate) fn has_value(&self, written: &Written) -> bool {
        self.value.as_ref().is_some_and(|value| written.stands_for(value, self.rules.decimals))
    }

    /// Whether a text in this notation has the same tree as the question. Extra parentheses are
    /// allowed.
    pub(crate) fn has_tree(&self, text: &str, notation: Notation) -> bool {
        self.read(text, notation).iter().any(|(_, tree)| tree.as_ref() == Some(&self.tree))
    }

    pub(crate) fn shows_stack(&self, text: &str, stack: &Stack) -> bool {
        stack.is_written_as(text, self.table(), &self.prompt.vocabulary, self.rules.decimals)
    }

    pub(crate) fn is_answered_by(&self, text: &str) -> bool {
        if self.defect.is_some() {
            return says_invalid(text);
        }
        match self.prompt.form {
            Form::Expression(target) => self.read(text, target).iter().any(|(reading, tree)| {
                let lacks_pair = || {
                    self.parentheses() == Parentheses::Full
                        && Pairs::of(&reading.tokens).shared.is_some()
                };
                tree.as_ref() == Some(&self.tree) && !lacks_pair()
            }),
            Form::Value => self.read_value(text).iter().any(|written| self.has_value(written)),
            Form::Stack { after } => (self.algorithm().stack_after(self.input().take(after)))
                .is_some_and(|stack| self.shows_stack(text, &stack)),
            Form::Depth => self.algorithm().depth(self.input()).is_some_and(|depth| {
                read_value(text).iter().any(|written| written.number == (depth as i64).into())
            }),
        }
    }
}
