//! A Jupyter notebook's Markdown cells, and the comments of its code cells.

use super::value::Value;
use crate::extract::document::PICTURE;
use crate::extract::text::source::{self, PYTHON};

/// Gives nothing for JSON that is no notebook.
pub(super) fn text(notebook: &Value) -> Option<String> {
    let Value::List(cells) = notebook.get(&["cells"])? else { return None };
    let mut text = String::new();
    for cell in cells {
        let source: String = match cell.get(&["source"]) {
            Some(Value::List(lines)) => lines.iter().filter_map(Value::text).collect(),
            whole => whole.and_then(Value::text).unwrap_or_default().to_owned(),
        };
        if cell.get(&["cell_type"])?.text() == Some("code") {
            text += &source::comments(&source, PYTHON).unwrap_or_else(|| source::answers(&source));
        } else {
            text += &source;
        }
        text.push('\n');
        if matches!(cell.get(&["attachments"]), Some(Value::Map(pictures)) if !pictures.is_empty())
        {
            text += PICTURE;
        }
        text.push('\n');
    }
    Some(text.replace('\r', ""))
}
