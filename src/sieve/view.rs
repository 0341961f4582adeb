//! A level as a picture sees it.

use crate::numeric::Interval;

/// A part of the plane of two axes. A function of one variable has `axes: [0, 0]`.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub axes: [usize; 2],
    pub bounds: [Interval; 2],
    /// The size of a pixel.
    pub grain: [f64; 2],
}

impl Window {
    pub(super) fn meets(&self, sides: [Interval; 2]) -> bool {
        self.bounds[0].meets(sides[0]) && self.bounds[1].meets(sides[1])
    }
}

/// A box seen along all but the window's axes.
///
/// A certified box that shrank comes twice: whole, with the reason it lost ground, then what is left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tile {
    pub sides: [Interval; 2],
    pub fate: Fate,
    /// `None` for several boxes merged, which are good if any of them is.
    pub id: Option<usize>,
}

/// Whether a box was kept, or why it went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Good,
    /// Its values are too high.
    Bound,
    /// The function slopes or curves down out of it.
    Slope,
    /// The constraints exclude it.
    Constraint,
    /// The function is undefined on it.
    Undefined,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Inspection {
    pub sides: Vec<Interval>,
    /// Its center, or the point that stands in for an excluded center.
    pub point: Option<Vec<f64>>,
    pub value: Option<f64>,
    /// The certified method's proven bound on the box.
    pub bound: Option<f64>,
    pub fate: Fate,
}
