//! A list of boxes, each with what has been proved of it.

use crate::numeric::Interval;

#[derive(Clone, Copy, Debug)]
pub struct Note {
    /// Holds the function's values on the box.
    pub values: Interval,
    /// The proven value at one feasible point of the box, or +∞.
    pub sample: f64,
    /// Every point is feasible, and has a value.
    pub is_feasible: bool,
    /// The axes whose halving should tell most, or one twice. `None` if no halving can tell more.
    pub steepest: Option<[u8; 2]>,
    /// The longest side that matters, and its share of the domain's.
    pub widest: (u8, f32),
    /// Generations to go before the costly tests get another try.
    pub wait: u8,
}

impl Note {
    /// Of a box of which nothing is known.
    pub const BLANK: Self = Self {
        values: Interval::ENTIRE,
        sample: f64::INFINITY,
        is_feasible: false,
        steepest: None,
        widest: (0, 1.0),
        wait: 0,
    };
}

#[derive(Clone)]
pub struct Cells {
    pub dimension: usize,
    sides: Vec<Interval>,
    pub notes: Vec<Note>,
}

impl Cells {
    pub fn new(dimension: usize) -> Self {
        Self { dimension, sides: Vec::new(), notes: Vec::new() }
    }

    pub fn bytes_each(dimension: usize) -> usize {
        dimension * size_of::<Interval>() + size_of::<Note>()
    }

    pub fn len(&self) -> usize {
        self.notes.len()
    }

    pub fn sides(&self, index: usize) -> &[Interval] {
        &self.sides[index * self.dimension..][..self.dimension]
    }

    /// False if there is no memory for `more` boxes.
    pub fn reserve(&mut self, more: usize) -> bool {
        self.sides.try_reserve(more * self.dimension).is_ok() && self.notes.try_reserve(more).is_ok()
    }

    pub fn push(&mut self, sides: &[Interval], note: Note) {
        self.sides.extend_from_slice(sides);
        self.notes.push(note);
    }

    /// Drops the boxes whose values are all above `ceiling`.
    pub fn retain_under(&mut self, ceiling: f64) {
        let (n, mut kept) = (self.dimension, 0);
        for i in 0..self.len() {
            if self.notes[i].values.lo <= ceiling {
                self.sides.copy_within(i * n..(i + 1) * n, kept * n);
                self.notes[kept] = self.notes[i];
                kept += 1;
            }
        }
        self.sides.truncate(kept * n);
        self.notes.truncate(kept);
    }

    /// The box with the least lower bound; among equals, that with the best sample.
    pub fn lowest(&self) -> Option<usize> {
        let key = |i: usize| (self.notes[i].values.lo, self.notes[i].sample);
        (0..self.len()).reduce(|best, i| if key(i) < key(best) { i } else { best })
    }

    /// A proven lower bound on the minimum.
    pub fn floor(&self) -> f64 {
        self.lowest().map_or(f64::INFINITY, |i| self.notes[i].values.lo)
    }
}

pub fn center(sides: &[Interval]) -> Vec<f64> {
    sides.iter().map(|side| side.mid()).collect()
}

/// The largest share of its side of the domain that any side of a box takes up.
pub fn share(sides: impl IntoIterator<Item = Interval>, domain: &[Interval]) -> f64 {
    let shares = sides.into_iter().zip(domain).map(|(side, whole)| side.width() / whole.width());
    shares.fold(0.0, crate::numeric::max)
}
