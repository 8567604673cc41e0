//! Splits RTF into groups, control words and text.

pub(super) enum RtfToken<'a> {
    Open,
    Close,
    /// A control word or symbol, with its number.
    Control(&'a str, Option<i32>),
    /// A byte of text in the current font's code page.
    Byte(u8),
    /// A picture's or an object's data.
    Binary(&'a [u8]),
}

pub(super) struct RtfTokens<'a>(pub(super) &'a [u8]);

impl<'a> RtfTokens<'a> {
    fn take(&mut self, count: usize) -> &'a str {
        let (taken, rest) = self.0.split_at(count.min(self.0.len()));
        self.0 = rest;
        str::from_utf8(taken).unwrap_or_default()
    }

    fn control(&mut self) -> RtfToken<'a> {
        let letters = self.0.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        if letters == 0 {
            return match self.take(1) {
                "'" => RtfToken::Byte(u8::from_str_radix(self.take(2), 16).unwrap_or(b'?')),
                "\n" | "\r" => RtfToken::Control("par", None),
                sign @ ("\\" | "{" | "}") => RtfToken::Byte(sign.as_bytes()[0]),
                sign => RtfToken::Control(sign, None),
            };
        }
        let word = self.take(letters);
        let sign = usize::from(matches!(self.0, [b'-', b'0'..=b'9', ..]));
        let digits = self.0[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let number: Option<i32> = self.take(sign + digits).parse().ok();
        self.0 = self.0.strip_prefix(b" ").unwrap_or(self.0);
        if word == "bin" {
            let length = number.and_then(|length| length.try_into().ok()).unwrap_or(0);
            return RtfToken::Binary(
                self.0.split_off(..length.min(self.0.len())).unwrap_or_default(),
            );
        }
        RtfToken::Control(word, number)
    }
}

impl<'a> Iterator for RtfTokens<'a> {
    type Item = RtfToken<'a>;

    fn next(&mut self) -> Option<RtfToken<'a>> {
        loop {
            return Some(match *self.0.split_off_first()? {
                b'\r' | b'\n' => continue,
                b'{' => RtfToken::Open,
                b'}' => RtfToken::Close,
                b'\\' => self.control(),
                byte => RtfToken::Byte(byte),
            });
        }
    }
}
