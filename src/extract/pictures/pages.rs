//! A PDF's pages, drawn with their annotations.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings, render};

use crate::extract::pdf::open;

/// About 170 dots to the inch on ordinary paper, at which small handwriting can be read.
const LONGER_SIDE_PIXELS: f32 = 2000.0;

pub(super) fn count(bytes: &[u8]) -> usize {
    open(bytes).map_or(0, |pdf| pdf.pages().len())
}

/// As PNG.
pub(super) fn draw(bytes: &[u8], index: usize) -> Option<Vec<u8>> {
    let pdf = open(bytes).ok()?;
    let page = pdf.pages().get(index)?;
    let (width, height) = page.render_dimensions();
    let scale = LONGER_SIDE_PIXELS / width.max(height);
    let size = PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE };
    let (fonts, look) = (InterpreterSettings::default(), RenderSettings::default());
    render(page, &RenderCache::new(), &fonts, &look, &size).into_png().ok()
}
