//! Reads a Jupyter notebook. Markdown cells are kept as typed, code cells are read as programs, and
//! their output becomes asides.

use super::DataValue;
use crate::extract::document::{Body, PICTURE};
use crate::extract::text::plain;
use crate::extract::text::source::{self, PYTHON};

/// Returns `None` if the JSON is not a notebook.
pub(super) fn read(notebook: &DataValue) -> Option<Body> {
    let DataValue::List(cells) = notebook.get(&["cells"])? else { return None };
    let mut body = Body::default();
    for cell in cells {
        let source = cell.get(&["source"]).map(joined).unwrap_or_default() + "\n";
        let mut cell_body = match cell.get(&["cell_type"])?.text() {
            Some("code") => source::read(&source, PYTHON),
            _ => plain(source),
        };
        if cell.get(&["attachments"]).is_some_and(|pictures| !pictures.texts().is_empty()) {
            cell_body.text += PICTURE;
        }
        if let Some(DataValue::List(outputs)) = cell.get(&["outputs"]) {
            outputs.iter().for_each(|output| add_output(output, &mut cell_body));
        }
        cell_body.text.push('\n');
        body.append(cell_body);
    }
    Some(body)
}

/// Attaches a cell's output to the blank line after the cell.
fn add_output(output: &DataValue, cell: &mut Body) {
    let line = cell.text.matches('\n').count() + 1;
    let representations = match output.get(&["data"]) {
        Some(DataValue::Map(representations)) => &representations[..],
        _ => &[],
    };
    if representations.iter().any(|(kind, _)| kind.starts_with("image/")) {
        cell.text += PICTURE;
    }
    let texts =
        representations.iter().filter(|(kind, _)| kind.starts_with("text/")).map(|(_, text)| text);
    texts.chain(output.get(&["text"])).for_each(|text| cell.add_asides(line, &joined(text)));
}

/// A notebook stores text either as one string or as a list of lines.
fn joined(text: &DataValue) -> String {
    text.texts().concat().replace('\r', "")
}
