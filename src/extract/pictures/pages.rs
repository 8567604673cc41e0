//! Draws a PDF's pages, including their annotations.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings, render};

use crate::extract::pdf::open;

/// This is about 170 dots per inch on ordinary paper, which is enough to read small handwriting.
const LONGER_SIDE_PIXELS: f32 = 2000.0;

pub(super) fn count(bytes: &[u8]) -> usize {
    open(bytes).map_or(0, |pdf| pdf.pages().len())
}

/// Draws one page as a PNG.
pub(super) fn draw(bytes: &[u8], index: usize) -> Option<Vec<u8>> {
    let pdf = open(bytes).ok()?;
    let page = pdf.pages().get(index)?;
    let (width, height) = page.render_dimensions();
    let scale = LONGER_SIDE_PIXELS / width.max(height);
    let size = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    let (interpreter, rendering) = (InterpreterSettings::default(), RenderSettings::default());
    render(page, &RenderCache::new(), &interpreter, &rendering, &size).into_png().ok()
}
