//! How boxes are cut for the next level.

use super::cells::Note;
use crate::formula::{Variables, members};
use crate::numeric::Interval;

/// Minimizers tend to sit on round numbers. A cut just off the middle rarely runs through one,
/// which would keep every box that meets there alive.
const OFF_CENTER: f64 = 0.4921875;

/// What happens to one good box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    /// It goes on to the next level as it is.
    Keep,
    /// It is judged whole.
    Whole,
    /// In two along each of these axes, or along one that is named twice.
    Halves([u8; 2]),
    /// Into this many equal parts along every axis that has a length.
    Grid(u32),
}

impl Cut {
    /// Along the axes that should tell most.
    pub fn steepest(note: &Note) -> Self {
        note.steepest.map_or(Cut::Keep, Cut::Halves)
    }

    fn axes(self, sides: &[Interval]) -> (Variables, usize) {
        match self {
            Cut::Keep | Cut::Whole => (0, 1),
            Cut::Halves([a, b]) => (1 << a | 1 << b, 2),
            Cut::Grid(parts) => (crate::sieve::problem::free_axes(sides), parts as usize),
        }
    }

    /// A double, because it may be beyond any limit.
    pub fn count(self, sides: &[Interval]) -> f64 {
        let (axes, parts) = self.axes(sides);
        members(axes).map(|_| parts as f64).product()
    }

    /// Makes `sides` its child with this number. The children cover the box exactly.
    pub fn apply(self, mut child: usize, sides: &mut [Interval]) {
        let (axes, parts) = self.axes(sides);
        for axis in members(axes) {
            let side = sides[axis];
            let edge = |i: usize| match self {
                _ if i == parts => side.hi,
                Cut::Halves(_) if i == 1 => side.clamp(side.lo + side.width() * OFF_CENTER),
                _ => side.clamp(side.lo + side.width() * (i as f64 / parts as f64)),
            };
            sides[axis] = Interval::new(edge(child % parts), edge(child % parts + 1));
            child /= parts;
        }
    }
}

/// Whether halving a side is worth anything: doubles run out, and near zero patience does.
pub fn can_halve(side: Interval, whole: Interval) -> bool {
    side.width() > (4.0 * f64::EPSILON * side.magnitude()).max(1e-24 * whole.width().min(1.0))
}
