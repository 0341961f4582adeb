//! What the drawing benchmark is measured against. The feature `baseline` keeps it out of the shipped wasm.

use plotters::prelude::{Color, DrawingBackend, RGBColor, WHITE};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::sieve::{Fate, Window};
use crate::web::run::Run;

/// Draws a 2-D level as one plotters-canvas rectangle for each box, and returns their number.
#[wasm_bindgen(js_name = drawEveryBox)]
pub fn draw_every_box(run: &Run, frame: usize, canvas: HtmlCanvasElement) -> Option<usize> {
    let mut backend = CanvasBackend::with_canvas_object(canvas)?;
    let (width, height) = backend.get_size();
    backend.draw_rect((0, 0), (width as i32, height as i32), &WHITE.filled(), true).ok()?;
    let [across, up] = run.sieve.problem().domain[..] else { return None };
    let pixel = |x: f64, y: f64| {
        let (right, down) = ((x - across.lo) / across.width(), (up.hi - y) / up.width());
        ((right * f64::from(width)) as i32, (down * f64::from(height)) as i32)
    };
    let mut drawn = 0;
    run.sieve.tiles(frame, &Window { axes: [0, 1], bounds: [across, up], grain: [0.0; 2] }, &mut |tile| {
        let [x, y] = tile.sides;
        let color = if tile.fate == Fate::Good { RGBColor(20, 71, 166) } else { RGBColor(220, 228, 238) };
        drawn += usize::from(
            backend.draw_rect(pixel(x.lo, y.hi), pixel(x.hi, y.lo), &color.filled(), true).is_ok(),
        );
    });
    Some(drawn)
}
