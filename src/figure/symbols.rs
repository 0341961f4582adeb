//! The marks that the figures and their legend share. Each differs in shape as well as colour.

use super::geometry::{Point, Rect};
use super::palette::Color;
use super::sketch::Sketch;
use crate::sieve::Fate;

/// The line that strikes out a dropped box and says why: from corner to corner, or a sign in its middle.
pub fn strike(rect: &Rect, fate: Fate) -> Vec<Point> {
    let sign = Rect::around(rect.center(), (rect.shortest_side() / 4.0).min(8.0));
    let (frame, path): (_, &[Point]) = match fate {
        Fate::Good => (rect, &[]),
        Fate::Bound => (rect, &[[0.0, 1.0], [1.0, 0.0]]),
        Fate::Constraint => (rect, &[[0.0, 0.0], [1.0, 1.0], [0.5, 0.5], [0.0, 1.0], [1.0, 0.0]]),
        Fate::Slope => (&sign, &[[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]]),
        Fate::Undefined => (&sign, &[[0.5, 0.0], [1.0, 0.5], [0.5, 1.0], [0.0, 0.5], [0.5, 0.0]]),
    };
    path.iter().map(|&at| frame.at(at)).collect()
}

pub fn draw_strike(sketch: &mut Sketch, rect: &Rect, fate: Fate, width: f64) {
    sketch.line(&strike(rect, fate), sketch.sheet.palette.reason(fate), width);
}

/// The value at a center: solid red if good, hollow blue if bad, gray while the verdict is hidden.
pub fn center_value(sketch: &mut Sketch, at: Point, radius: f64, good: Option<bool>) {
    let palette = sketch.sheet.palette;
    let color = good.map_or(palette.muted, |good| if good { palette.red } else { palette.blue() });
    sketch.diamond(at, radius + 1.0, palette.ground);
    sketch.diamond(at, radius, color);
    if good == Some(false) {
        sketch.diamond(at, radius * 0.42, palette.ground);
    }
}

/// A star.
pub fn minimizer(sketch: &mut Sketch, [x, y]: Point, radius: f64) {
    let palette = sketch.sheet.palette;
    for (radius, color) in [(radius + 2.5, palette.ink), (radius, palette.ground)] {
        let corner = |index: usize| {
            let angle = index as f64 * std::f64::consts::PI / 5.0;
            let reach = if index.is_multiple_of(2) { radius } else { radius * 0.45 };
            [x + reach * libm::sin(angle), y - reach * libm::cos(angle)]
        };
        sketch.polygon(&std::array::from_fn::<_, 10, _>(corner), color, 1.0);
    }
}

/// A ring round survivors too small to catch the eye.
pub fn speck(sketch: &mut Sketch, at: Point) {
    sketch.ring(at, 8.0, sketch.sheet.palette.blue(), 1.25);
}

fn cross(sketch: &mut Sketch, [x, y]: Point, reach: f64, color: Color) {
    sketch.line(&[[x - reach, y - reach], [x + reach, y + reach]], color, 1.8);
    sketch.line(&[[x - reach, y + reach], [x + reach, y - reach]], color, 1.8);
}

/// A minimizer that the paper's method discarded.
pub fn lost(sketch: &mut Sketch, at: Point) {
    let palette = sketch.sheet.palette;
    sketch.disc(at, 7.0, palette.ground);
    sketch.ring(at, 7.0, palette.red, 1.8);
    cross(sketch, at, 3.2, palette.red);
}

/// What a student made of a box.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Picked,
    Right,
    Wrong,
    Missed,
}

pub fn answer(sketch: &mut Sketch, at: Point, answer: Answer) {
    let (palette, [x, y]) = (sketch.sheet.palette, at);
    let color = match answer {
        Answer::Picked => palette.blue(),
        Answer::Right => palette.reason(Fate::Slope),
        Answer::Wrong | Answer::Missed => palette.red,
    };
    sketch.disc(at, 8.0, palette.ground);
    sketch.disc(at, 7.0, color);
    match answer {
        Answer::Wrong => cross(sketch, at, 2.8, palette.ground),
        Answer::Missed => sketch.disc(at, 5.0, palette.ground),
        _ => sketch.line(&[[x - 3.5, y], [x - 1.0, y + 2.7], [x + 3.5, y - 2.7]], palette.ground, 1.8),
    }
}
