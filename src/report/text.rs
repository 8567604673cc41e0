//! Text for a terminal: made printable, fitted to a width, and coloured.

use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::expr::Number;
use crate::mark::Verdict;
use crate::text::printable;

/// Everything that is printed fits this many columns.
pub(crate) const WIDTH: usize = 80;

/// A no-break space, which keeps the words around it on one line.
const NO_BREAK_SPACE: &str = "\u{a0}";

/// Whether to write escape codes for colour. Colour never says anything that the words do not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Paint {
    Colour,
    Plain,
}

impl Paint {
    pub(crate) fn bold(self, text: &str) -> String {
        self.apply(Style::new().bold(), text)
    }

    pub(crate) fn verdict(self, verdict: Verdict, text: &str) -> String {
        let colour = match verdict {
            Verdict::Correct => AnsiColor::Green,
            Verdict::Partial | Verdict::Blank => AnsiColor::Yellow,
            Verdict::Wrong => AnsiColor::Red,
            Verdict::Review => AnsiColor::Magenta,
        };
        self.apply(colour.on_default(), text)
    }

    fn apply(self, style: Style, text: &str) -> String {
        if self == Self::Colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}

/// The text without control characters, cut off with `…` if it is wider than `width` columns.
pub(crate) fn clip(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.len() <= width || text.width() <= width {
        return text.into_owned();
    }
    let mut used = 1;
    let fitting = text.chars().take_while(|character| {
        used += character.width().unwrap_or(0);
        used <= width
    });
    fitting.chain(['…']).collect()
}

/// The text without control characters, wrapped to `WIDTH`. The first line starts with `lead`, and
/// the others are indented to match.
pub(crate) fn wrap(lead: &str, text: &str) -> String {
    hang(lead, lead.width().min(WIDTH / 2), text)
}

/// Like `wrap`, but the lines after the first are indented by `indent` columns.
pub(crate) fn hang(lead: &str, indent: usize, text: &str) -> String {
    let text = printable(text);
    if lead.len() + text.len() <= WIDTH {
        return format!("{lead}{text}\n");
    }
    // A short expression in backticks stays on one line.
    let keep_together = |(index, span): (usize, &str)| {
        if index % 2 == 1 && span.len() < 30 {
            span.replace(' ', NO_BREAK_SPACE)
        } else {
            span.to_owned()
        }
    };
    let text = text.split('`').enumerate().map(keep_together).collect::<Vec<_>>().join("`");
    let indent = " ".repeat(indent);
    let options = textwrap::Options::new(WIDTH).initial_indent(lead).subsequent_indent(&indent);
    textwrap::fill(&text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
        .replace(NO_BREAK_SPACE, " ")
        + "\n"
}

/// A whole percentage that reaches 100 only with full marks. Bonus points take it past that.
pub(crate) fn percent(score: &Number, possible: &Number) -> String {
    let share = (score * &Number::from(100)).divide(possible).map(|share| share.round());
    let share = share.map(|share| if score < possible { share.min(99.into()) } else { share });
    share.map_or("-".to_owned(), |share| format!("{share}%"))
}

/// Points that a review may still change: `12?`, or just `?` if there are none so far.
pub(super) fn provisional(points: &Number) -> String {
    if points.is_zero() { "?".to_owned() } else { format!("{}?", points.to_points()) }
}

/// A share between 0 and 1 as a whole percentage. As in `percent`, only a full share gives 100%.
pub(crate) fn share_percent(share: f64) -> String {
    format!("{:.0}%", if share < 1.0 { (share * 100.0).round().min(99.0) } else { 100.0 })
}

/// Turns an id into a file name that is valid on every system and cannot point outside its folder.
/// Unsafe characters are percent-encoded, so that different ids get different names.
pub(crate) fn file_stem(id: &str) -> String {
    const RESERVED: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let is_device = RESERVED.contains(
        &id.split('.')
            .next()
            .unwrap_or(id)
            .trim_end_matches(char::is_numeric)
            .to_lowercase()
            .as_str(),
    );
    let mut stem = String::new();
    for (offset, character) in id.char_indices() {
        let is_safe = character.is_alphanumeric() && !(is_device && offset == 0)
            || "_@+=,'()".contains(character)
            || offset > 0 && "-. ".contains(character);
        match is_safe {
            true => stem.push(character),
            false => stem.extend(character.to_string().bytes().map(|byte| format!("%{byte:02X}"))),
        }
    }
    stem.truncate(stem.floor_char_boundary(200));
    stem
}

/// One file name for each id. Some systems treat `Ada` and `ada` as the same name, so the second
/// one gets a number: `ada~2`.
pub(crate) fn file_names<'a>(ids: impl Iterator<Item = &'a str>, extension: &str) -> Vec<String> {
    let mut seen = std::collections::HashMap::new();
    let name = |id: &str| {
        let stem = file_stem(id);
        let count: &mut usize = seen.entry(stem.to_lowercase()).or_default();
        *count += 1;
        if *count == 1 {
            format!("{stem}.{extension}")
        } else {
            format!("{stem}~{count}.{extension}")
        }
    };
    ids.map(name).collect()
}

#[test]
fn file_names_stay_in_their_folder_and_are_distinct() {
    let ids = ["../x", "a/b", "CON", "Ada", "ada", "zoë@example.edu", "-rf"];
    let expected = [
        "%2E.%2Fx.txt",
        "a%2Fb.txt",
        "%43ON.txt",
        "Ada.txt",
        "ada~2.txt",
        "zoë@example.edu.txt",
        "%2Drf.txt",
    ];
    assert_eq!(file_names(ids.into_iter(), "txt"), expected);
}
