//! What stands where on a page. Distances are in points, and `y` grows upwards.

use crate::extract::document::PICTURE;

/// The size given to what has no font: pictures and form fields.
pub(super) const USUAL_SIZE: f64 = 10.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Glyph {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    pub(super) raised: bool,
    /// Whether it is the first of a column in a table that has no ruled lines.
    pub(super) starts_column: bool,
    /// What stands under the bar, where the glyph is a whole fraction.
    pub(super) denominator: Option<String>,
    /// Whether it lies over the page, as a form field or a picture does.
    pub(super) is_overlay: bool,
    pub(super) doubt: Option<&'static str>,
}

impl Glyph {
    /// Text that was not set glyph by glyph, and whose width is a guess.
    pub(super) fn placed(text: &str, left: f64, baseline: f64) -> Self {
        let text = format!(" {text} ");
        Self {
            text,
            left,
            right: left + USUAL_SIZE,
            baseline,
            size: USUAL_SIZE,
            is_overlay: true,
            ..Self::default()
        }
    }

    pub(super) fn is_space(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub(super) fn is_picture(&self) -> bool {
        self.text.trim() == PICTURE
    }

    pub(super) fn middle(&self) -> f64 {
        self.left.midpoint(self.right)
    }
}

/// The box round a shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
    pub(super) top: f64,
}

impl Bounds {
    pub(super) fn between((x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> Self {
        Self { left: x1.min(x2), right: x1.max(x2), bottom: y1.min(y2), top: y1.max(y2) }
    }

    pub(super) fn with(self, other: Self) -> Self {
        let low = (self.left.min(other.left), self.bottom.min(other.bottom));
        Self::between(low, (self.right.max(other.right), self.top.max(other.top)))
    }

    pub(super) fn sides(self) -> [Self; 4] {
        [
            Self { right: self.left, ..self },
            Self { left: self.right, ..self },
            Self { top: self.bottom, ..self },
            Self { bottom: self.top, ..self },
        ]
    }

    pub(super) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(self) -> f64 {
        self.top - self.bottom
    }

    pub(super) fn level(self) -> f64 {
        self.bottom.midpoint(self.top)
    }
}

#[derive(Debug, Default)]
pub(super) struct Page {
    /// In the order in which they are drawn.
    pub(super) glyphs: Vec<Glyph>,
    /// Fraction bars, strike-throughs, and the lines between a table's rows.
    pub(super) bars: Vec<Bounds>,
    /// The lines between a table's columns.
    pub(super) borders: Vec<Bounds>,
    /// The paper's left and right edges.
    pub(super) paper: (f64, f64),
    /// Whether the text is an invisible guess laid over a scan.
    pub(super) is_recognised: bool,
}

impl Page {
    /// Keeps a shape if it is a thin straight line.
    pub(super) fn add_rule(&mut self, shape: Bounds) {
        const THICKEST: f64 = 2.5;
        // Each is compared with every glyph, and only a drawing has more.
        const MAX_RULES: usize = 1000;
        let rules = match (shape.width() > THICKEST, shape.height() > THICKEST) {
            (true, false) => &mut self.bars,
            (false, true) => &mut self.borders,
            _ => return,
        };
        if rules.len() < MAX_RULES {
            rules.push(shape);
        }
    }
}

/// A PDF's `[a b c d e f]`.
#[derive(Clone, Copy)]
pub(super) struct Matrix(pub(super) [f64; 6]);

impl Matrix {
    /// Turns a page as its viewer would.
    pub(super) fn turning(degrees: i64) -> Self {
        let (sine, cosine) = [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)]
            [(degrees / 90).rem_euclid(4) as usize];
        Self([cosine, -sine, sine, cosine, 0.0, 0.0])
    }

    pub(super) fn apply(self, x: f64, y: f64) -> (f64, f64) {
        let [a, b, c, d, e, f] = self.0;
        (a * x + c * y + e, b * x + d * y + f)
    }

    /// First `inner`, then this.
    pub(super) fn after(self, inner: Self) -> Self {
        let ([a, b, c, d, ..], [p, q, r, s, x, y]) = (self.0, inner.0);
        let (e, f) = self.apply(x, y);
        Self([a * p + c * q, b * p + d * q, a * r + c * s, b * r + d * s, e, f])
    }
}
