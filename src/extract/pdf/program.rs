//! Reduces a page to a program that only sets text, and notes its rules and pictures on the way.
//!
//! The glyph reader would follow forms without end, misplace them, run pictures as programs, and
//! panic at many colour spaces. It never sees any of those.

use std::collections::HashMap;

use pdf_extract::content::{Content, Operation};
use pdf_extract::{Dictionary, Document, Object, ObjectId};

use super::geometry::{Bounds, Glyph, Matrix, Page};
use super::streams::{Budget, check_size};
use super::{DAMAGED, dictionary, entry, inherited, name, numbers};
use crate::extract::document::PICTURE;
use crate::extract::error::ExtractError;

const MAX_FORM_DEPTH: usize = 8;
const MAX_SAVED_STATES: usize = 1000;
/// So many curves on a page are handwriting, or text turned into outlines.
const CURVES_OF_A_DRAWING: usize = 300;

pub(super) struct Program {
    pub(super) text: Vec<u8>,
    /// The font that the text calls `/0`, then `/1`, and so on.
    pub(super) fonts: Vec<Dictionary>,
    pub(super) page: Page,
}

struct Reducer<'a> {
    document: &'a Document,
    budget: &'a mut Budget,
    program: Program,
    /// Forms may use one name for different fonts, so a font is known by its address.
    font_numbers: HashMap<*const Dictionary, usize>,
    matrix: Matrix,
    saved: Vec<Matrix>,
    pen: (f64, f64),
    /// The path's straight pieces, and its rectangles, until it is painted or dropped.
    pieces: Vec<Bounds>,
    rectangles: Vec<Bounds>,
    curves: usize,
}

pub(super) fn reduce(
    document: &Document,
    id: ObjectId,
    budget: &mut Budget,
) -> Result<Program, ExtractError> {
    let own = document.get_dictionary(id).map_err(|_| DAMAGED)?;
    let mut source = Vec::new();
    for part in document.get_page_contents(id) {
        source.extend(
            budget.unpack(
                document.get_object(part).and_then(Object::as_stream).map_err(|_| DAMAGED)?,
            )?,
        );
        source.push(b'\n');
        check_size(&source)?;
    }
    let matrix = turning(document, own);
    let [x1, y1, x2, y2] = inherited(document, own, "MediaBox")
        .and_then(|media| numbers(media.as_array().ok()?))
        .unwrap_or([0.0, 0.0, 612.0, 792.0]);
    let paper = Bounds::between(matrix.apply(x1, y1), matrix.apply(x2, y2));
    let page = Page { paper: (paper.left, paper.right), ..Page::default() };
    let mut reducer = Reducer {
        document,
        budget,
        program: Program { text: Vec::new(), fonts: Vec::new(), page },
        font_numbers: HashMap::new(),
        matrix: Matrix::turning(0),
        saved: Vec::new(),
        pen: (0.0, 0.0),
        pieces: Vec::new(),
        rectangles: Vec::new(),
        curves: 0,
    };
    reducer.transform(matrix)?;
    let none = Dictionary::new();
    let resources = inherited(document, own, "Resources").and_then(|found| found.as_dict().ok());
    reducer.run(&source, resources.unwrap_or(&none), 0)?;
    if reducer.curves > CURVES_OF_A_DRAWING {
        reducer.program.page.glyphs.push(Glyph::placed(PICTURE, paper.left, paper.bottom));
    }
    Ok(reducer.program)
}

pub(super) fn turning(document: &Document, page: &Dictionary) -> Matrix {
    Matrix::turning(
        inherited(document, page, "Rotate").and_then(|turn| turn.as_i64().ok()).unwrap_or(0),
    )
}

impl Reducer<'_> {
    fn run(
        &mut self,
        source: &[u8],
        resources: &Dictionary,
        depth: usize,
    ) -> Result<(), ExtractError> {
        ExtractError::check(depth, MAX_FORM_DEPTH, "forms within forms in a PDF")?;
        let content = Content::decode_strict(source).map_err(|_| DAMAGED)?;
        for Operation { operator, operands } in content.operations {
            match (operator.as_str(), &operands[..]) {
                ("q", _) => self.save()?,
                ("Q", _) => self.restore()?,
                ("cm", _) => self.transform(Matrix(numbers(&operands).ok_or(DAMAGED)?))?,
                ("Tf", [font, size]) => {
                    let number = self.font(resources, font).ok_or(DAMAGED)?;
                    self.emit(
                        "Tf",
                        vec![Object::Name(number.to_string().into_bytes()), size.clone()],
                    )?;
                }
                ("'" | "\"", [.., text]) => {
                    self.emit("T*", Vec::new())?;
                    self.emit("Tj", vec![text.clone()])?;
                }
                ("Tr", [Object::Integer(3)]) => self.program.page.is_recognised = true,
                (
                    "BT" | "ET" | "Tj" | "TJ" | "Tc" | "Tw" | "Tz" | "TL" | "Ts" | "Tm" | "Td"
                    | "TD" | "T*",
                    _,
                ) => {
                    self.emit(&operator, operands)?;
                }
                ("Do", [object]) => self.object(resources, object, depth)?,
                ("BI", _) => self.picture(),
                _ => self.draw(&operator, &operands),
            }
        }
        Ok(())
    }

    fn emit(&mut self, operator: &str, operands: Vec<Object>) -> Result<(), ExtractError> {
        let content = Content { operations: [Operation::new(operator, operands)] };
        self.program.text.extend(content.encode().map_err(|_| DAMAGED)?);
        self.program.text.push(b'\n');
        check_size(&self.program.text)
    }

    fn save(&mut self) -> Result<(), ExtractError> {
        self.saved.push(self.matrix);
        ExtractError::check(self.saved.len(), MAX_SAVED_STATES, "saved states on a PDF's page")?;
        self.emit("q", Vec::new())
    }

    fn restore(&mut self) -> Result<(), ExtractError> {
        self.matrix = self.saved.pop().unwrap_or(self.matrix);
        self.emit("Q", Vec::new())
    }

    fn transform(&mut self, inner: Matrix) -> Result<(), ExtractError> {
        self.matrix = self.matrix.after(inner);
        self.emit("cm", inner.0.map(|number| Object::Real(number as f32)).to_vec())
    }

    fn font(&mut self, resources: &Dictionary, font: &Object) -> Option<usize> {
        let fonts = dictionary(self.document, resources, "Font")?;
        let font = fonts.get_deref(font.as_name().ok()?, self.document).ok()?.as_dict().ok()?;
        Some(*self.font_numbers.entry(font).or_insert_with(|| {
            self.program.fonts.push(font.clone());
            self.program.fonts.len() - 1
        }))
    }

    fn object(
        &mut self,
        resources: &Dictionary,
        key: &Object,
        depth: usize,
    ) -> Result<(), ExtractError> {
        let document = self.document;
        let objects = dictionary(document, resources, "XObject").ok_or(DAMAGED)?;
        let object = key
            .as_name()
            .and_then(|key| objects.get_deref(key, document)?.as_stream())
            .map_err(|_| DAMAGED)?;
        if name(document, &object.dict, "Subtype") != b"Form" {
            self.picture();
            return Ok(());
        }
        self.save()?;
        if let Some(matrix) = entry(document, &object.dict, "Matrix")
            .and_then(|matrix| numbers(matrix.as_array().ok()?))
        {
            self.transform(Matrix(matrix))?;
        }
        let source = self.budget.unpack(object)?;
        self.run(
            &source,
            dictionary(document, &object.dict, "Resources").unwrap_or(resources),
            depth + 1,
        )?;
        self.restore()
    }

    /// A picture fills the unit square. Some writers draw their rules as thin pictures.
    fn picture(&mut self) {
        let shape = Bounds::between(self.matrix.apply(0.0, 0.0), self.matrix.apply(1.0, 1.0));
        if shape.width().min(shape.height()) < 4.0 {
            self.program.page.add_rule(shape);
        } else {
            self.program.page.glyphs.push(Glyph::placed(PICTURE, shape.left, shape.bottom));
        }
    }

    fn draw(&mut self, operator: &str, operands: &[Object]) {
        match (operator, numbers(operands), numbers(operands)) {
            ("m" | "l", Some([x, y]), _) => {
                let from = std::mem::replace(&mut self.pen, self.matrix.apply(x, y));
                self.pieces.extend((operator == "l").then_some(Bounds::between(from, self.pen)));
            }
            ("re", _, Some([x, y, width, height])) => {
                let corners = (self.matrix.apply(x, y), self.matrix.apply(x + width, y + height));
                self.rectangles.push(Bounds::between(corners.0, corners.1));
            }
            ("c" | "v" | "y", ..) => self.curves += 1,
            ("S" | "s" | "B" | "B*" | "b" | "b*", ..) => {
                let sides = self.rectangles.drain(..).flat_map(Bounds::sides);
                self.pieces
                    .drain(..)
                    .chain(sides)
                    .for_each(|rule| self.program.page.add_rule(rule));
            }
            ("f" | "F" | "f*", ..) => {
                let outline = self.pieces.drain(..).reduce(Bounds::with);
                self.rectangles
                    .drain(..)
                    .chain(outline)
                    .for_each(|rule| self.program.page.add_rule(rule));
            }
            ("n", ..) => {
                self.pieces.clear();
                self.rectangles.clear();
            }
            _ => {}
        }
    }
}
