//! What lies under the boxes: a quiet contour map of f, and shading where there are no candidates.

use super::palette::{Color, Palette};
use super::plot::Plot;
use super::raster::{Grid, Raster};
use super::sketch::Sheet;
use super::subject::{Kind, Subject, sorted};

/// The map has this many bands, each about an equal share of the view, so poles and plateaus hide nothing.
const BANDS: usize = 9;
/// CSS pixels between samples of f.
const SPACING: f64 = 4.0;

/// The colour of an excluded region, and of its hatching.
pub fn shading(palette: &Palette) -> [Color; 2] {
    [palette.gray(0.2), palette.gray(0.5)]
}

/// One sample. Each field is interpolated between samples, which gives smooth edges from a coarse lattice.
#[derive(Clone, Copy)]
struct Node {
    /// A whole number on each contour.
    height: f32,
    /// Positive where a constraint excludes the point.
    excess: f32,
    /// Positive where f is undefined.
    missing: f32,
}

pub fn paint(subject: &Subject, plot: &Plot, sheet: &Sheet) -> Raster {
    let grid = Grid::over(&plot.area, sheet.ratio);
    let mut raster = Raster::new(grid, sheet.palette.ground);
    let sparsest = (grid.count() as f64 / subject.affordable_samples().max(64) as f64).sqrt();
    let step = (SPACING * sheet.ratio).max(sparsest).ceil() as usize;
    let [columns, rows] = grid.size.map(|pixels| pixels.div_ceil(step) + 1);
    let mut points = Vec::with_capacity(columns * rows);
    for row in 0..rows {
        let up = 1.0 - (row * step) as f64 / grid.size[1] as f64;
        // The last samples overhang the area, and f need not be defined out there.
        let point =
            |column| plot.window.at([((column * step) as f64 / grid.size[0] as f64).min(1.0), up.max(0.0)]);
        points.extend((0..columns).map(point));
    }
    let Some(samples) = subject.sample(&points) else { return raster };

    let sign = subject.sign();
    let mapped = subject.kind == Kind::Plane;
    let contours = if mapped { contours(&samples.values, &samples.excess, sign) } else { Vec::new() };
    let node = |(&value, &excess): (&f64, &f64)| Node {
        height: height(&contours, sign * value),
        excess: excess.clamp(-1e30, 1e30) as f32,
        missing: if value.is_nan() { 1.0 } else { -1.0 },
    };
    let nodes: Vec<_> = samples.values.iter().zip(&samples.excess).map(node).collect();
    let palette = &sheet.palette;
    let band =
        |band| if mapped { palette.heat(1.0 - band as f64 / (BANDS - 1) as f64) } else { palette.ground };
    let brush = Brush { bands: std::array::from_fn(band), palette, step, ratio: sheet.ratio as f32 };
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            let corners = [0, 1, columns, columns + 1].map(|offset| nodes[row * columns + column + offset]);
            brush.cell(&mut raster, [column * step, row * step], corners);
        }
    }
    raster
}

/// The least value, the values of the contours and the greatest, without repeats.
fn contours(values: &[f64], excess: &[f64], sign: f64) -> Vec<f64> {
    let allowed =
        values.iter().zip(excess).step_by(values.len() / 1500 * 2 + 1).filter(|(_, excess)| **excess <= 0.0);
    let values = sorted(&mut allowed.map(|(value, _)| sign * value));
    // Closer together at the good end, where the action is.
    let rank = |band: usize| (values.len().max(1) - 1) * band * (band + 2) / (BANDS * (BANDS + 2));
    let mut contours: Vec<_> = (0..=BANDS).filter_map(|band| values.get(rank(band)).copied()).collect();
    contours.dedup();
    contours
}

fn height(contours: &[f64], value: f64) -> f32 {
    let [_, inner @ .., _] = contours else { return 0.5 };
    let band = inner.iter().filter(|&&contour| contour < value).count();
    let within = (value - contours[band]) / (contours[band + 1] - contours[band]);
    // A plateau at a contour's own value stays just inside its band.
    let height = band as f32 + (within as f32).min(0.999);
    height.clamp(0.01, BANDS as f32 - 0.01)
}

/// A field across one cell of the lattice: top left, top right, bottom left, bottom right.
struct Field([f32; 4]);

impl Field {
    fn at(&self, across: f32, down: f32) -> f32 {
        let [a, b, c, d] = self.0;
        let (left, right) = (a + (c - a) * down, b + (d - b) * down);
        left + (right - left) * across
    }

    /// The pixels it takes to change by one, in a cell `step` wide.
    fn run(&self, step: usize) -> f32 {
        let [a, b, c, d] = self.0;
        let (across, down) = (b + d - a - c, c + d - a - b);
        2.0 * step as f32 / (across * across + down * down + 1e-30).sqrt()
    }

    fn is_ever_positive(&self) -> bool {
        self.0.iter().any(|&corner| corner > 0.0)
    }
}

struct Brush<'a> {
    bands: [Color; BANDS],
    palette: &'a Palette,
    step: usize,
    ratio: f32,
}

impl Brush<'_> {
    fn cell(&self, raster: &mut Raster, [left, top]: [usize; 2], corners: [Node; 4]) {
        let [width, height] = raster.grid.size;
        let heights = Field(corners.map(|node| node.height));
        let excess = Field(corners.map(|node| node.excess));
        let missing = Field(corners.map(|node| node.missing));
        let shaded = excess.is_ever_positive() || missing.is_ever_positive();
        let band = heights.0[0] as usize;
        let plain = !shaded && heights.0.iter().all(|&corner| corner as usize == band);
        let fraction = 1.0 / self.step as f32;
        let run = if plain { 0.0 } else { heights.run(self.step) };
        for y in top..(top + self.step).min(height) {
            let pixels = &mut raster.pixels[y * width..][left..(left + self.step).min(width)];
            if plain {
                pixels.fill(self.bands[band]);
                continue;
            }
            let down = ((y - top) as f32 + 0.5) * fraction;
            for (offset, pixel) in pixels.iter_mut().enumerate() {
                let across = (offset as f32 + 0.5) * fraction;
                let inside = |field: &Field| field.at(across, down);
                *pixel = self.contoured(inside(&heights), run);
                if shaded {
                    let depth = inside(&excess) * excess.run(self.step);
                    let depth = if excess.0.iter().all(|&corner| corner > 0.0) { f32::MAX } else { depth };
                    let outside = excess.is_ever_positive().then_some(depth);
                    *pixel = self.shaded(*pixel, [left + offset, y], outside, inside(&missing) > 0.0);
                }
            }
        }
    }

    /// The band's colour, darkened within a pixel of a contour.
    fn contoured(&self, height: f32, run: f32) -> Color {
        let color = self.bands[(height as usize).min(BANDS - 1)];
        let contour = (height + 0.5).floor().clamp(1.0, BANDS as f32 - 1.0);
        let cover = (1.0 - (height - contour).abs() * run).clamp(0.0, 1.0);
        color.coat(self.palette.muted, (cover * 44.0) as u32)
    }

    /// Hatching `outside` pixels beyond the constraints' edge, with a line along it, or dots where f is undefined.
    fn shaded(&self, color: Color, [x, y]: [usize; 2], outside: Option<f32>, undefined: bool) -> Color {
        let [wash, hatch] = shading(self.palette);
        let (period, thickness) = ((6.0 * self.ratio) as usize + 1, (self.ratio + 0.5) as usize);
        let color = match outside {
            Some(depth) if depth > 0.0 && x % period == y % period => hatch,
            Some(depth) if depth > 0.0 => wash,
            _ if undefined && x % period <= thickness && y % period <= thickness => hatch,
            _ if undefined => self.palette.gray(0.08),
            _ => color,
        };
        let edge = outside.map_or(0.0, |depth| (0.6 * self.ratio + 0.5 - depth.abs()).clamp(0.0, 1.0));
        color.mix(self.palette.ink, f64::from(edge) * 0.8)
    }
}
