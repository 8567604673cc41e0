//! Splits LaTeX into commands, characters and arguments.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LatexToken<'a> {
    /// The command's name without the backslash. It is either a word or one non-letter character.
    Command(&'a str),
    Character(char),
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub(super) rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (consumed, rest) = self.rest.split_at(length);
        self.rest = rest;
        consumed
    }

    /// Returns the text before `end`, and skips `end` too. If there is no `end`, it returns all the
    /// remaining text.
    pub(super) fn until(&mut self, end: &str) -> &'a str {
        let consumed = self.advance(self.rest.find(end).unwrap_or(self.rest.len()));
        self.eat(end);
        consumed
    }

    /// Reads the rest of the line, but not the line break.
    pub(super) fn line(&mut self) -> &'a str {
        self.advance(self.rest.find('\n').unwrap_or(self.rest.len()))
    }

    /// Reads the contents of the next `{…}`, or the next token if there are no braces.
    pub(super) fn argument(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches(' ');
        if self.rest.starts_with('}') {
            return "";
        }
        let braced = self.eat("{");
        let start = self.rest;
        let mut depth = usize::from(braced);
        while let Some(token) = self.next() {
            match token {
                LatexToken::Character('{') => depth += 1,
                LatexToken::Character('}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                return &start[..start.len() - self.rest.len() - usize::from(braced)];
            }
        }
        start
    }

    /// Reads the contents of `[…]`, if it comes next and is closed within `MAX_OPTION_BYTES`.
    pub(super) fn option(&mut self) -> Option<&'a str> {
        const MAX_OPTION_BYTES: usize = 300;
        let inside = self.rest.strip_prefix(' ').unwrap_or(self.rest).strip_prefix('[')?;
        let length = inside.bytes().take(MAX_OPTION_BYTES).position(|byte| byte == b']')?;
        self.rest = &inside[length + 1..];
        Some(&inside[..length])
    }

    /// Skips `count` arguments, and any star or `[…]` option before each of them.
    pub(super) fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.eat("*");
            self.option();
            self.argument();
        }
    }

    /// Skips the `[2ex]` after a line break, but not an `[a + b]` that starts the next line.
    pub(super) fn skip_length(&mut self) {
        let mut ahead = *self;
        let is_length = |text: &str| -> bool {
            ["pt", "ex", "em", "mm", "cm", "in", "skip"].iter().any(|unit| text.ends_with(unit))
        };
        if ahead.option().is_some_and(is_length) {
            *self = ahead;
        }
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = LatexToken<'a>;

    fn next(&mut self) -> Option<LatexToken<'a>> {
        let first = self.rest.chars().next()?;
        self.advance(first.len_utf8());
        if first != '\\' {
            return Some(LatexToken::Character(first));
        }
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        Some(LatexToken::Command(self.advance(self.rest.ceil_char_boundary(letters.max(1)))))
    }
}
