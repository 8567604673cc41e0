//! The text file that Blackboard writes for each attempt, in the instructor's language.

pub(super) struct Receipt {
    /// The name and the username.
    pub(super) student: Option<(String, String)>,
    /// What the student typed into the submission field, as HTML.
    pub(super) typed: Option<String>,
    pub(super) has_comment: bool,
}

const COLONS: [char; 2] = [':', '：'];

impl Receipt {
    pub(super) fn parse(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
        let student = lines.iter().find(|line| !line.is_empty()).and_then(|line| student(line));
        let [field, comments] = english_parts(&lines).unwrap_or_else(|| translated_parts(&lines));
        Self { student, typed: field.map(as_html), has_comment: comments.is_some() }
    }
}

/// Reads the name and the username from a line such as `Name: Zoë (Zo) Quillfeather (zquill)`.
fn student(line: &str) -> Option<(String, String)> {
    let (_, name_and_username) = line.split_once(COLONS)?;
    let (name, username) = name_and_username.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?;
    (!username.is_empty()).then(|| (name.trim().to_owned(), username.to_owned()))
}

/// The submission field and the comments, where the student filled them.
fn english_parts(lines: &[&str]) -> Option<[Option<String>; 2]> {
    // What a student types may contain these headings too, so the later ones are searched for from
    // the end.
    let files = lines.iter().rposition(|line| *line == "Files:").unwrap_or(lines.len());
    let comments = lines[..files].iter().rposition(|line| *line == "Comments:");
    let field = lines.iter().position(|line| *line == "Submission Field:");
    let headings = [field.or(comments)?, comments.unwrap_or(files), files];
    Some(parts(lines, headings, |line| {
        ["There is no", "There are no", "No files"].iter().any(|start| line.starts_with(start))
    }))
}

/// Like `english_parts`, for any language, going by the layout alone. A heading follows a blank
/// line and ends in a colon. A part counts as empty if it is one line without a tag, a digit or an
/// operator.
fn translated_parts(lines: &[&str]) -> [Option<String>; 2] {
    let is_heading = |&index: &usize| lines[index - 1].is_empty() && lines[index].ends_with(COLONS);
    let headings = match (1..lines.len()).filter(is_heading).collect::<Vec<usize>>()[..] {
        [field, .., comments, files] => [field, comments, files],
        [field, files] => [field, files, files],
        _ => return [None, None],
    };
    parts(lines, headings, |line| !line.contains(|c: char| c.is_numeric() || "<+*/^=".contains(c)))
}

/// The text between each heading and the next, unless it is one line that says that it is empty.
fn parts(
    lines: &[&str],
    headings: [usize; 3],
    says_empty: fn(&str) -> bool,
) -> [Option<String>; 2] {
    [0, 1].map(|part| {
        let text = lines.get(headings[part] + 1..headings[part + 1])?.join("\n").trim().to_owned();
        (text.contains('\n') || !text.is_empty() && !says_empty(&text)).then_some(text)
    })
}

/// Adds line breaks to text that has no tags, since HTML would join its lines.
fn as_html(typed: String) -> String {
    let has_tags = ["</", "<br", "<p>"].iter().any(|tag| typed.to_ascii_lowercase().contains(tag));
    let body = if has_tags { typed } else { typed.replace('<', "&lt;").replace('\n', "<br>\n") };
    format!("<html><body>{body}</body></html>")
}
