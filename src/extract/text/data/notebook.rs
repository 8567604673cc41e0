//! A Jupyter notebook: its Markdown cells as typed, its code cells as programs, and their output.

use super::Value;
use crate::extract::document::{Body, PICTURE};
use crate::extract::text::plain;
use crate::extract::text::source::{self, PYTHON};

/// Gives nothing for JSON that is no notebook.
pub(super) fn read(notebook: &Value) -> Option<Body> {
    let Value::List(cells) = notebook.get(&["cells"])? else { return None };
    let mut body = Body::default();
    for cell in cells {
        let source = cell.get(&["source"]).map(joined).unwrap_or_default() + "\n";
        let mut own = match cell.get(&["cell_type"])?.text() {
            Some("code") => source::read(&source, PYTHON),
            _ => plain(source),
        };
        if cell.get(&["attachments"]).is_some_and(|pictures| !pictures.texts().is_empty()) {
            own.text += PICTURE;
        }
        if let Some(Value::List(outputs)) = cell.get(&["outputs"]) {
            outputs.iter().for_each(|output| add_output(output, &mut own));
        }
        own.text.push('\n');
        body.append(own);
    }
    Some(body)
}

/// Output stands on the blank line after its cell.
fn add_output(output: &Value, cell: &mut Body) {
    let line = cell.text.matches('\n').count() + 1;
    let forms = match output.get(&["data"]) {
        Some(Value::Map(forms)) => &forms[..],
        _ => &[],
    };
    if forms.iter().any(|(kind, _)| kind.starts_with("image/")) {
        cell.text += PICTURE;
    }
    let texts = forms.iter().filter(|(kind, _)| kind.starts_with("text/")).map(|(_, text)| text);
    texts.chain(output.get(&["text"])).for_each(|text| cell.add_asides(line, &joined(text)));
}

/// A notebook keeps a text whole, or as a list of its lines.
fn joined(text: &Value) -> String {
    text.texts().concat().replace('\r', "")
}
