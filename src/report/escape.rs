//! Makes JSON safe to show on a terminal or to embed in a page. On its own, `serde_json` escapes
//! only the control characters below U+0020.

use std::io::{self, Write};

use crate::text::is_terminal_control;

/// A writer that escapes more characters in the JSON written to it, such as `\u009b` for U+009B.
/// The JSON still parses to the same value.
///
/// Each write must consist of whole characters. The writes of `serde_json` do.
pub(super) struct Escaping<W> {
    out: W,
    /// More ASCII characters to escape. They must be ones that JSON has only inside strings.
    also_escaped: &'static [u8],
}

impl<W: Write> Escaping<W> {
    pub(super) fn for_terminal(out: W) -> Self {
        Self { out, also_escaped: b"" }
    }

    /// Also escapes `<`, `>` and `&`, so that no text can end the `<script>` element around it.
    pub(super) fn for_script(out: W) -> Self {
        Self { out, also_escaped: b"<>&" }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let also_escaped = self.also_escaped;
        let is_safe = |byte: u8| byte <= b'~' && !also_escaped.contains(&byte);
        if bytes.iter().copied().all(is_safe) {
            return self.out.write_all(bytes).map(|()| bytes.len());
        }
        for character in str::from_utf8(bytes).map_err(io::Error::other)?.chars() {
            let is_escaped = if character.is_ascii() {
                !is_safe(character as u8)
            } else {
                is_terminal_control(character)
            };
            match is_escaped {
                true => write!(self.out, "\\u{:04x}", u32::from(character))?,
                false => write!(self.out, "{character}")?,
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
