//! Records the glyphs, ruled lines and pictures that a page draws.

use hayro_interpret::font::{Glyph as FontGlyph, GlyphRun};
use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::object::{self, Dict};
use hayro_interpret::hayro_syntax::page::Page as SourcePage;
use hayro_interpret::kurbo::{Affine, BezPath, PathEl, Point, Rect};
use hayro_interpret::pattern::Pattern;
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, TransformExt, interpret,
};

use super::geometry::{Glyph, PdfPage};
use super::{characters, file};
use crate::extract::document::PICTURE;

const SLANTED_DOUBT: &str = "the PDF has text here that does not run along the line";
const SCAN_DOUBT: &str = "the PDF is a scan, and its text is a machine's guess";
/// A page with more curves than this has handwriting, or text that was converted to outlines.
const MAX_CURVES_WITHOUT_DRAWING: usize = 300;
/// Glyphs are drawn on a grid in which the font size is this many units.
const UNITS_PER_EM: f64 = 1000.0;
/// A tag that we append to a page's commands. The parser stops at an error, so the page is only
/// intact if the parser reaches this tag.
const END_TAG: &str = "EndOfPage";

#[derive(Default)]
struct Canvas {
    page: PdfPage,
    curves: usize,
    /// For each open span of marked content, the index of its first glyph and its `ActualText`.
    spans: Vec<(usize, Option<String>)>,
}

pub(super) fn draw<'a>(source: &SourcePage<'a>, fonts: &InterpreterCache<'a>) -> PdfPage {
    let (width, height) = source.render_dimensions();
    let paper = Rect::new(0.0, 0.0, width.into(), height.into());
    let page_transform = source.initial_transform(false).to_kurbo();
    let settings = InterpreterSettings::default();
    let mut context = Context::new(page_transform, paper, fonts, source.xref(), settings);
    let commands = match file::commands(source) {
        Some(whole) => [&whole, format!("\n/{END_TAG} BMC").as_bytes()].concat(),
        None => source.page_stream().unwrap_or_default().to_vec(),
    };
    let mut canvas = Canvas::default();
    interpret(TypedIter::new(&commands), source.resources(), &mut context, &mut canvas);
    if canvas.curves > MAX_CURVES_WITHOUT_DRAWING {
        canvas.page.glyphs.push(Glyph::overlay(PICTURE, 0.0, 0.0));
    }
    PdfPage { width: paper.width(), ..canvas.page }
}

impl Canvas {
    /// Records a picture. A thin one is a ruled line, because some programs draw lines that way.
    fn picture(&mut self, frame: Rect) {
        const MIN_PICTURE_SIDE: f64 = 4.0;
        if frame.size().min_side() < MIN_PICTURE_SIDE {
            self.page.add_rule(frame);
        } else {
            self.page.glyphs.push(Glyph::overlay(PICTURE, frame.x0, frame.y0));
        }
    }
}

impl<'a> Device<'a> for Canvas {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        // When a missing font is replaced by another, each glyph's width is scaled differently.
        let is_scaled_per_glyph = run
            .glyphs()
            .array_windows()
            .any(|[last, next]| last.transform().as_coeffs()[0] != next.transform().as_coeffs()[0]);
        for shape in run.glyphs() {
            let [a, b, c, d, left, baseline] = (props.transform * shape.transform()).as_coeffs();
            let advance = match &**shape {
                FontGlyph::Outline(outline) => outline.advance_width(),
                FontGlyph::Type3(drawn) => drawn.advance_width(),
            };
            let size = (c * c + d * d).sqrt() * UNITS_PER_EM;
            let scale = if is_scaled_per_glyph { d } else { a };
            let right = left + (advance.map_or(UNITS_PER_EM / 2.0, f64::from) * scale).abs();
            let doubt = match mode {
                DrawMode::Invisible => Some(SCAN_DOUBT),
                _ => (b.abs() > a.abs() / 10.0).then_some(SLANTED_DOUBT),
            };
            if (left + right + baseline + size).is_finite() && size > 0.0 {
                let text = characters::of_glyph(shape);
                let glyph = Glyph { text, left, right, baseline, size, doubt, ..Glyph::default() };
                self.page.glyphs.push(glyph);
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let is_tiled = matches!(&props.paint, Paint::Pattern(pattern) if matches!(**pattern, Pattern::Tiling(_)));
        for figure in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let is_curve = |step: &&PathEl| -> bool { matches!(step, PathEl::CurveTo(..)) };
            let curves = figure.iter().filter(is_curve).count();
            self.curves += curves;
            let corners =
                || figure.iter().filter_map(PathEl::end_point).map(|point| props.transform * point);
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
        self.page.is_intact |= tag == END_TAG.as_bytes();
        let actual_text =
            properties.and_then(|properties| properties.get::<object::String>("ActualText"));
        self.spans.push((
            self.page.glyphs.len(),
            actual_text.map(|string| characters::of_string(&string)),
        ));
    }

    /// Replaces a short span's glyphs with its `ActualText`. An accented letter or a ligature may
    /// be drawn as several glyphs that mean nothing on their own.
    fn end_marked_content(&mut self) {
        const MAX_GLYPHS: usize = 4;
        let Some((start, Some(actual_text))) = self.spans.pop() else { return };
        if let Some([first, others @ ..]) = self.page.glyphs.get_mut(start..)
            && others.len() < MAX_GLYPHS
            && !first.is_overlay
            && !actual_text.trim().is_empty()
        {
            first.right = others.iter().map(|glyph| glyph.right).fold(first.right, f64::max);
            first.text = characters::readable(&actual_text);
            self.page.glyphs.truncate(start + 1);
        }
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_clip_rect(&mut self, _: &Rect) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
