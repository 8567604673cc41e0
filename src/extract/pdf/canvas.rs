//! Notes the glyphs, ruled lines and pictures that a page draws.

use hayro_interpret::font::{Glyph as Shape, GlyphRun};
use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::object::{self, Dict};
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_interpret::kurbo::{Affine, BezPath, PathEl, Point, Rect};
use hayro_interpret::pattern::Pattern;
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, TransformExt, interpret,
};

use super::geometry::{Glyph, Page};
use super::{characters, file};
use crate::extract::document::PICTURE;

const SLANTED: &str = "the PDF has text here that does not run along the line";
const RECOGNISED: &str = "the PDF is a scan, and its text is a machine's guess";
/// So many curves on a page are handwriting, or text turned into outlines.
const CURVES_OF_A_DRAWING: usize = 300;
/// A glyph is drawn on a grid of this many units to its font's size.
const UNITS: f64 = 1000.0;
/// A tag that is put after a page's commands. The parser stops short of it at a fault.
const END: &str = "EndOfPage";

#[derive(Default)]
struct Canvas {
    page: Page,
    curves: usize,
    /// For each open span of marked content, its first glyph and the text that it says it shows.
    spans: Vec<(usize, Option<String>)>,
}

pub(super) fn draw<'a>(source: &Source<'a>, fonts: &InterpreterCache<'a>) -> Page {
    let (width, height) = source.render_dimensions();
    let paper = Rect::new(0.0, 0.0, width.into(), height.into());
    let turning = source.initial_transform(false).to_kurbo();
    let settings = InterpreterSettings::default();
    let mut context = Context::new(turning, paper, fonts, source.xref(), settings);
    let commands = match file::commands(source) {
        Some(whole) => [&whole, format!("\n/{END} BMC").as_bytes()].concat(),
        None => source.page_stream().unwrap_or_default().to_vec(),
    };
    let mut canvas = Canvas::default();
    interpret(TypedIter::new(&commands), source.resources(), &mut context, &mut canvas);
    if canvas.curves > CURVES_OF_A_DRAWING {
        canvas.page.glyphs.push(Glyph::placed(PICTURE, 0.0, 0.0));
    }
    Page { width: paper.width(), ..canvas.page }
}

impl Canvas {
    /// Some writers draw their rules as thin pictures.
    fn picture(&mut self, frame: Rect) {
        const SMALLEST: f64 = 4.0;
        if frame.size().min_side() < SMALLEST {
            self.page.add_rule(frame);
        } else {
            self.page.glyphs.push(Glyph::placed(PICTURE, frame.x0, frame.y0));
        }
    }
}

impl<'a> Device<'a> for Canvas {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        // A font that stands in for a missing one has each glyph stretched in its own way.
        let is_stretched = run
            .glyphs()
            .array_windows()
            .any(|[last, next]| last.transform().as_coeffs()[0] != next.transform().as_coeffs()[0]);
        for shape in run.glyphs() {
            let [a, b, c, d, left, baseline] = (props.transform * shape.transform()).as_coeffs();
            let advance = match &**shape {
                Shape::Outline(outline) => outline.advance_width(),
                Shape::Type3(drawn) => drawn.advance_width(),
            };
            let size = (c * c + d * d).sqrt() * UNITS;
            let scale = if is_stretched { d } else { a };
            let right = left + (advance.map_or(UNITS / 2.0, f64::from) * scale).abs();
            let doubt = match mode {
                DrawMode::Invisible => Some(RECOGNISED),
                _ => (b.abs() > a.abs() / 10.0).then_some(SLANTED),
            };
            if (left + right + baseline + size).is_finite() && size > 0.0 {
                let text = characters::of_glyph(shape);
                let glyph = Glyph { text, left, right, baseline, size, doubt, ..Glyph::default() };
                self.page.glyphs.push(glyph);
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let is_tiled =
            matches!(&props.paint, Paint::Pattern(it) if matches!(**it, Pattern::Tiling(_)));
        for figure in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let is_curve = |step: &&PathEl| -> bool { matches!(step, PathEl::CurveTo(..)) };
            let curves = figure.iter().filter(is_curve).count();
            self.curves += curves;
            let corners =
                || figure.iter().filter_map(PathEl::end_point).map(|at| props.transform * at);
            let side = |(from, to): (Point, Point)| -> Rect { Rect::from_points(from, to) };
            let is_closed = figure.last() == Some(&PathEl::ClosePath);
            let ends = corners().skip(1).chain(corners().take(is_closed.into()));
            let sides = corners().zip(ends).map(side);
            match mode {
                DrawMode::Fill(_) => match sides.reduce(|all, next| all.union(next)) {
                    Some(frame) if is_tiled => self.picture(frame),
                    Some(frame) => self.page.add_rule(frame),
                    None => {}
                },
                _ if curves == 0 => sides.for_each(|rule| self.page.add_rule(rule)),
                _ => {}
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Affine::scale_non_uniform(image.width().into(), image.height().into());
        self.picture((props.transform * pixels).transform_rect_bbox(Rect::new(0.0, 0.0, 1.0, 1.0)));
    }

    fn begin_marked_content(&mut self, tag: &[u8], properties: Option<&Dict<'_>>) {
        self.page.is_whole |= tag == END.as_bytes();
        let said = properties.and_then(|all| all.get::<object::String>("ActualText"));
        self.spans.push((self.page.glyphs.len(), said.map(|it| characters::of_string(&it))));
    }

    /// A letter with accents, or a ligature, may be glyphs that mean nothing one by one.
    fn end_marked_content(&mut self) {
        const MOST_GLYPHS: usize = 4;
        let Some((start, Some(said))) = self.spans.pop() else { return };
        if let Some([first, others @ ..]) = self.page.glyphs.get_mut(start..)
            && others.len() < MOST_GLYPHS
            && !first.is_overlay
            && !said.trim().is_empty()
        {
            first.right = others.iter().map(|glyph| glyph.right).fold(first.right, f64::max);
            first.text = characters::readable(&said);
            self.page.glyphs.truncate(start + 1);
        }
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_clip_rect(&mut self, _: &Rect) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
