//! JSON that is harmless where it is shown. `serde_json` escapes only the controls below the space.

use std::io::{self, Write};

use crate::text::is_terminal_control;

/// Passes JSON on, with `\u009b` for U+009B and so on. It reads back the same.
///
/// Each write must be whole characters, as those of `serde_json` are.
pub(super) struct Escaping<W> {
    out: W,
    /// Signs to escape as well. JSON has them only within strings.
    signs: &'static [u8],
}

impl<W: Write> Escaping<W> {
    pub(super) fn for_terminal(out: W) -> Self {
        Self { out, signs: b"" }
    }

    /// No text can then end the `<script>` element that holds it.
    pub(super) fn for_script(out: W) -> Self {
        Self { out, signs: b"<>&" }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let signs = self.signs;
        let is_plain = |byte: u8| byte <= b'~' && !signs.contains(&byte);
        if bytes.iter().copied().all(is_plain) {
            return self.out.write_all(bytes).map(|()| bytes.len());
        }
        for letter in str::from_utf8(bytes).map_err(io::Error::other)?.chars() {
            let is_escaped = if letter.is_ascii() {
                !is_plain(letter as u8)
            } else {
                is_terminal_control(letter)
            };
            match is_escaped {
                true => write!(self.out, "\\u{:04x}", u32::from(letter))?,
                false => write!(self.out, "{letter}")?,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_escaped_and_letters_are_not() {
        let mut out = Vec::new();
        let texts = ["a\u{1b}\u{7f}\u{85}\u{9b}2J\u{202e}é × <名>"];
        serde_json::to_writer_pretty(Escaping::for_terminal(&mut out), &texts).unwrap();
        let expected = "[\n  \"a\\u001b\\u007f\\u0085\\u009b2J\\u202eé × <名>\"\n]";
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }

    #[test]
    fn text_cannot_end_the_script_and_reads_back_whole() {
        let texts = ["</script><!-- a & \"b\"\u{2028}é\u{2029}", ""];
        let mut out = Vec::new();
        serde_json::to_writer(Escaping::for_script(&mut out), &texts).unwrap();
        let json = String::from_utf8(out).unwrap();
        assert!(!json.contains(['<', '>', '&', '\u{2028}', '\u{2029}']), "{json}");
        assert_eq!(serde_json::from_str::<Vec<String>>(&json).unwrap(), texts);
    }
}
